#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "programs/eqdoc-tree/search/folding.h"
#include "programs/eqdoc-tree/search/key_table.h"
#include "programs/eqdoc-tree/search/page_words.h"
#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/sources/entry.h"

namespace eqd::site {

// Builds the search index of one language. assets/search/index.js reads it, and describes its
// files.
class LanguageIndex {
 public:
  LanguageIndex(const Settings& settings, std::string_view language, IndexWriter writer)
      : settings_(settings), language_(language), writer_(std::move(writer)) {}

  void add(const Entry& page, std::span<const Entry* const> aliases, const PageWords& words);
  void finish();

 private:
  void add_word(std::string_view word, std::string_view detail);
  size_t add_names(const Entry& page, std::span<const Entry* const> aliases);
  void add_terms(const PageWords& words);
  size_t add_text(const Entry& page, const PageWords& words);
  void add_row(const Entry& page);
  void write_rows();

  const Settings& settings_;
  const std::string language_;
  const IndexWriter writer_;
  WordSplitter splitter_;
  KeyTable words_;
  KeyTable reversed_words_;
  KeyTable terms_;
  KeyTable text_;
  uint32_t pages_ = 0;
  uint32_t pieces_ = 0;
  std::string traits_;        // of each page
  std::string piece_counts_;  // of each page
  std::string rows_;          // of the block in hand
  std::string key_;
};

}  // namespace eqd::site
