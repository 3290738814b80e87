#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "out_term/setter/paragraph.h"

namespace eqd::term {

// Where a tag points in terminal output. Lines count from 1, within this document.
struct TagLine {
  std::string_view term;
  size_t line;
  // The whole entry that the term is in: all its tags, and what is said of them.
  size_t first_line = line;
  size_t last_line = line;
};

// Finds the lines of tags and of their entries, as paragraphs are set. An entry goes on for as
// long as the text is indented further than its first tag.
class TagLines {
 public:
  explicit TagLines(std::vector<TagLine>& found) : found_(found) {}

  // Each takes the number of the line that comes next.
  // `tags` are the paragraph's that are left. Returns how many of them were the passage's.
  size_t start_passage(const Paragraph& paragraph, size_t index, std::span<const PassageTag> tags,
                       size_t line);
  // Ends the entries that text at this indent, with these tags, is no part of.
  void start_lines(std::span<const PassageTag> tags, size_t indent, size_t line);
  // For a line that shows something.
  void note_text(size_t line) { last_text_ = line; }
  // Ends all entries.
  void finish();

 private:
  struct OpenTag {
    size_t index;  // in what is found; SIZE_MAX if it has no term
    EntryNumber entry;
    size_t indent;
    size_t first_line;
  };

  void add(const PassageTag& tag, size_t line);
  void close_last();

  std::vector<TagLine>& found_;
  std::vector<OpenTag> open_;  // by rising indent
  size_t last_text_ = 0;
  size_t indent_ = 0;  // of the lines in hand
};

}  // namespace eqd::term
