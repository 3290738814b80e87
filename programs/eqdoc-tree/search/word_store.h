#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>

#include "programs/eqdoc-tree/output/output_folder.h"
#include "programs/eqdoc-tree/sources/entry.h"
#include "programs/eqdoc-tree/support/spool.h"

// The file .eqdoc-tree/words keeps the words of each page, so that a change to one page does not
// make a run read all the others. docs/eqdoc-tree.md gives the format. It is a cache: what it
// lacks, or has in a format that is not known, is read from the source again.
namespace eqd::site {

// The file as the last run left it.
class StoredWords {
 public:
  explicit StoredWords(const OutputFolder& folder);

  // Whether it has the words of the page as its record describes it, with or without its text.
  bool has(const Entry& page, bool with_text) const;
  // Replaces `words`, and returns whether there are any.
  bool read(const Entry& page, std::string& words) const;

 private:
  struct Item {
    Spooled place;
    bool has_text = false;
  };

  const Item* find(const Entry& page) const;

  Spool file_;
  std::unordered_map<uint64_t, Item> items_;  // by the hash of key and recipe
};

// The file for the next run.
class NewWords {
 public:
  explicit NewWords(const OutputFolder& folder);

  void add(const Entry& page, std::string_view words, bool has_text);
  // If anything could not be written, the old file stays.
  void commit();

 private:
  void flush();

  const OutputFolder& folder_;
  Descriptor file_;
  std::string pending_;
  bool is_whole_ = true;
};

}  // namespace eqd::site
