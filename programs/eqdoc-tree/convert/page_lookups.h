#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "api/include/eqdoc.hpp"
#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/sources/catalog.h"

namespace eqd::site {

// All that the library may ask about the trees while it formats one page. It notes the
// questions: the page is out of date once any of them has another answer.
class PageLookups final : public eqdoc::ManualIndex {
 public:
  PageLookups(const Settings& settings, const Catalog& catalog)
      : settings_(settings), catalog_(catalog) {}

  // Forgets the questions so far. Unless it `includes`, every .so file seems to be empty.
  // Links lead to the files with that extension.
  void begin(const Entry& page, bool includes, std::string_view extension);
  // As the lines of SourceRecord::includes.
  const std::vector<std::string>& requests() const { return requests_; }
  void note_lookups(SourceRecord& record);

  // The hash of the settings, the source and today's answers to the questions in the record.
  uint64_t recipe_of_text(const Entry& page, const SourceRecord& record) const;
  // The hash of that, and of all that the frame says of other pages.
  uint64_t recipe_of_page(const Entry& page, uint64_t recipe_of_text) const;

  Inclusion find_include(std::string_view name, std::string_view including);
  std::string find(std::string_view name, std::string_view section) const override;

 private:
  const Settings& settings_;
  const Catalog& catalog_;
  const Entry* page_ = nullptr;
  bool includes_ = false;
  std::string_view extension_;
  std::vector<std::string> requests_;
  mutable std::vector<std::string> references_;
};

}  // namespace eqd::site
