#pragma once

#include <cstddef>
#include <string_view>

#include "core/memory/arena.h"
#include "core/memory/buffer.h"
#include "out_man/setter/records.h"

namespace eqd::man_writer {

// Appends roff text in ASCII, which is all that older formatters read. A control byte, such as
// that of an equation's mark, becomes '?'.
void append_roff(std::string_view text, Buffer& out);

// The records of a page, in order. Each new one has the indent of the last.
class Page {
 public:
  // Throws LimitExceeded past `most_bytes` of text, or the arena's limit, and stays fit to set.
  Page(Arena& arena, size_t most_bytes);

  void add_line(RecordKind kind = RecordKind::Line);
  void add_tag_line(int columns);
  void add_space(Spacing spacing) { add(RecordKind::Space).spacing = spacing; }
  void add_fresh_space(Spacing spacing) { add(RecordKind::FreshSpace).spacing = spacing; }
  void add_indent(std::string_view argument);
  void add_outdent();

  // Each of these adds to the last line, even if spacing has been asked for since.
  void append_word(std::string_view text);
  void append_uncounted(std::string_view text);

  // A line that is complete takes no more words, but for those that close something.
  void complete_line() { complete_line_ = line_; }
  bool is_line_complete() const { return complete_line_ == line_; }
  bool ends_in_space() const { return last_ != line_; }

  const Record* first() const { return head_.next; }
  std::string_view text_of(const Record& record) const {
    return text_.view().substr(record.begin, record.end - record.begin);
  }

 private:
  Record& add(RecordKind kind);

  Arena& arena_;
  Buffer text_;
  Record head_;  // before the first
  Record* last_ = &head_;
  Record* line_ = &head_;  // the last that can have text
  const Record* complete_line_ = &head_;
};

}  // namespace eqd::man_writer
