#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "api/include/eqdoc.hpp"
#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/sources/catalog.h"

// A page's diagnostics, as SourceRecord::messages holds them.
namespace eqd::site {

// `own_file` is left out of each, to save room.
std::string pack_messages(std::span<const eqdoc::Diagnostic> diagnostics,
                          std::string_view own_file);
std::vector<eqdoc::Diagnostic> unpack_messages(std::string_view packed, std::string_view own_file);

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

// What formatting gives. The text is valid until the PageReader's next call.
struct FormattedPage {
  SourceRecord record;  // its recipe is that of the text alone
  std::string_view text;
  std::string contents;        // the items of the list of its headings
  std::string failure;         // why there is no page, if so
  bool is_other_text = false;  // it failed because it is no roff, as a log is not
};

// One thread's use of the library. It changes no entry, and writes nothing.
class PageReader {
 public:
  PageReader(const Settings& settings, const Catalog& catalog)
      : settings_(settings), catalog_(catalog), lookups_(settings, catalog) {}

  // Reads the entry's file for the functions below, and gives the hash of its bytes.
  std::error_code read(const Entry& entry, uint64_t& hash);

  FormattedPage format(const Entry& entry, uint64_t source_hash);
  // What the search knows of the page that format() has just given; see search/page_words.h.
  std::string_view words(bool with_text);
  // Nothing if it cannot be made whole.
  std::optional<std::string_view> format_as(const Entry& entry, const PageForm& form);

  const PageLookups& lookups() const { return lookups_; }
  // Gives back the buffers, which are as large as the largest page so far.
  void release_memory();

 private:
  void prepare_formatter(const Entry& entry);
  bool load(const Entry& entry, SourceRecord& record);
  bool is_mere_alias(const Entry& entry) const;
  std::string failure_of(const Entry& entry) const;

  const Settings& settings_;
  const Catalog& catalog_;
  PageLookups lookups_;
  std::unique_ptr<eqdoc::Formatter> formatter_;  // made for the first page that needs it
  std::string source_;
  std::string words_;
};

}  // namespace eqd::site
