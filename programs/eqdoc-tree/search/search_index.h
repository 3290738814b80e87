#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "programs/eqdoc-tree/convert/converter.h"
#include "programs/eqdoc-tree/output/manifest.h"
#include "programs/eqdoc-tree/output/publisher.h"
#include "programs/eqdoc-tree/search/page_words.h"
#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/sources/catalog.h"
#include "programs/eqdoc-tree/sources/entry.h"

// The index that the search box loads.
namespace eqd::site {

// How names and text become keys. assets/search/folding.js does the same to a query.

// In lower case, with one hyphen for each run of separators, and none at either end: both
// "--Dry_Run=" and "dry run" give "dry-run".
std::string folded_name(std::string_view name);

// The letters of the scripts that have no spaces, as ranges for the script's regular expressions.
std::string unspaced_ranges();

// Its characters in the opposite order.
std::string reversed(std::string_view text);

// Finds the runs of letters and digits in some text, in lower case. A script that has no spaces
// gives each pair of neighbours instead, and the last character alone.
class WordSplitter {
 public:
  // The views are valid until the next call.
  const std::vector<std::string_view>& split(std::string_view text);

 private:
  std::string letters_;
  std::vector<std::string_view> words_;
};

// Takes a file of the index: its name without ".js", and the JSON value that it holds.
using IndexWriter = std::function<void(const std::string& name, std::string_view json)>;

// Keys, each with the rising numbers of the pages or pieces of text that have it. They are
// written in order, in shards that are small enough to load one for each word of a query.
class KeyTable {
 public:
  // A number is never less than the last for this key. Adding that again raises its count.
  void add(std::string_view key, uint32_t number);

  // Writes NAME-0 and so on, each an array of keys and their numbers in turn. A key with more
  // than `most_numbers` gets "*" in their place. Returns a JSON array with a string for each shard,
  // which is above all keys of the shard before and above none of its own.
  std::string write(const std::string& name, size_t most_numbers, const IndexWriter& writer);

 private:
  // "3,1*4,a" stands for 3, for 4 four times, and for 14: each step is in base 36.
  struct Numbers {
    void end_last();

    std::string steps;
    uint32_t last = 0;
    uint32_t repeats = 0;  // of the last, which the steps do not show yet
    uint32_t size = 0;
  };

  struct KeyHash {
    using is_transparent = void;  // NOLINT(readability-identifier-naming): the standard's name
    size_t operator()(std::string_view key) const;
  };

  std::unordered_map<std::string, Numbers, KeyHash, std::equal_to<>> keys_;
};

void append_base36(size_t number, std::string& out);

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
  std::string rows_;          // of the block that is being filled
  std::string key_;
};

// Whether the search of this catalog covers the whole text.
bool searches_text(const Settings& settings, const Catalog& catalog);

// What the index is made from and with.
struct IndexSources {
  const Catalog& catalog;
  ConverterPool& pool;  // reads the pages whose words are neither spooled nor stored
  const Spool& spool;
};

// Brings search-index.js and search-index/ up to date, once the catalog is final. The files are
// scripts, since a page that is opened from a file may not fetch JSON.
void write_search_index(const Settings& settings, IndexSources sources, Manifest& manifest,
                        Results& results);

}  // namespace eqd::site
