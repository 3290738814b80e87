#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "api/include/eqdoc.hpp"
#include "programs/eqdoc-tree/output/output_folder.h"
#include "programs/eqdoc-tree/output/spool.h"
#include "programs/eqdoc-tree/sources/entry.h"

// What the search knows of one page beyond its record, as lines of text. With tabs between
// the fields, each is one of:
//
//   t KIND ANCHOR NAME   a term; KIND is the first letter of its kind, and x for "other"
//   T                    the page's whole text follows
//   p ANCHOR TEXT        a passage, and the anchor that it stands under
namespace eqd::site {

void append_terms(std::span<const eqdoc::Term> terms, std::string& words);
void append_passages(std::span<const eqdoc::Part> parts, std::string& words);

// Those lines, taken apart. The views point into them.
struct PageWords {
  struct Term {
    char kind;
    std::string_view anchor;
    std::string_view name;
  };
  struct Passage {
    std::string_view anchor;
    std::string_view text;
  };

  explicit PageWords(std::string_view lines);

  std::vector<Term> terms;
  std::vector<Passage> passages;
  bool has_text = false;
};

// The file .eqdoc-tree/words keeps the words of each page, so that a change to one page does not
// make a run read all the others. docs/eqdoc-tree.md gives the format. It is a cache: what it
// lacks, or has in a format that is not known, is read from the source again.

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
  const OutputFolder& folder_;
  Descriptor file_;
  Output output_;
};

}  // namespace eqd::site
