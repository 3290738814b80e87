#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "api/include/eqdoc.hpp"
#include "programs/eqdoc-tree/convert/page_lookups.h"
#include "programs/eqdoc-tree/sources/catalog.h"

namespace eqd::site {

// One thread's use of the library. It changes no entry, and writes nothing.
class PageReader {
 public:
  PageReader(const Settings& settings, const Catalog& catalog)
      : settings_(settings), catalog_(catalog), lookups_(settings, catalog) {}

  // Makes the entry's file the source in hand, and gives the hash of its bytes.
  std::error_code read(const Entry& entry, uint64_t& hash);

  // What formatting gives. The text is valid until the next call of any function here.
  struct Page {
    SourceRecord record;  // its recipe is that of the text alone
    std::string_view text;
    std::string contents;        // the items of the list of its headings
    std::string failure;         // why there is no page, if so
    bool is_other_text = false;  // such as a log, which then is the failure
  };

  // Each of these takes the source in hand.
  Page format(const Entry& entry, uint64_t source_hash);
  // What the search knows of the page that format() has just given; see search/page_words.h.
  std::string_view words(bool with_text);
  // Nothing if it cannot be made whole.
  std::optional<std::string_view> format_as(const Entry& entry, const Form& form);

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
