#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "core/memory/arena.h"
#include "core/memory/buffer.h"

// A man(7) page as records. They say what indent and spacing each line wants, and not which
// macros bring that about.
namespace eqd::man_writer {

// One step to the right of `outer`, where null is the page's margin. Two indents of the same
// width are still two: a line cannot pass from one to the other without .RE and .RS.
struct Indent {
  const Indent* outer = nullptr;
  size_t depth = 1;
  std::string_view argument;  // all that follows ".RS"
};

// What a line wants above it.
struct Spacing {
  bool has_break = false;     // filled text does not run on
  bool has_blank = false;     // an empty line
  bool is_paragraph = false;  // it is no part of the tagged or hanging paragraph before it

  constexpr Spacing operator|(Spacing other) const {
    return {has_break || other.has_break, has_blank || other.has_blank,
            is_paragraph || other.is_paragraph};
  }
};

inline constexpr Spacing kBreak{.has_break = true};
inline constexpr Spacing kBlank{.has_blank = true};
inline constexpr Spacing kTightParagraph{.is_paragraph = true};
inline constexpr Spacing kParagraph = kBlank | kTightParagraph;

enum class RecordKind : uint8_t {
  // Lines
  Line,       // text, or a request that starts no paragraph
  Paragraph,  // .SH .SS .HP: it stands for the .PP that its spacing may ask for
  Item,       // as Paragraph, and it stands for a .br too
  Skip,       // .sp, whose place a .PP takes where one is wanted

  // What has no line of its own
  Indent,      // only wants its indent, which may hold nothing else; its text ends the .RS or .RE
  Space,       // adds to the spacing of the next line
  FreshSpace,  // replaces what has been asked for that line so far
};

struct Record {
  RecordKind kind = RecordKind::Line;
  Spacing spacing;  // of a Space or FreshSpace
  const Indent* indent = nullptr;
  std::optional<int> tag_columns;  // for the tag of a .TP, the room up to the item's text
  size_t length = 0;               // of its words and their gaps, without changes of font
  size_t begin = 0;                // its bytes in the page's text
  size_t end = 0;
  Record* next = nullptr;
};

// Appends roff text in ASCII, which is all that older formatters read. A control byte, such as
// that of an equation's mark, becomes '?'.
void append_roff(std::string_view text, Buffer& out);

// The records of a page, in order. Each new one has the indent of the last.
class RecordList {
 public:
  // Throws LimitExceeded past `most_bytes` of text, or the arena's limit, and stays fit to set.
  RecordList(Arena& arena, size_t most_bytes);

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

// Writes the lines of a page, and between them the .RS, .RE, .PD, .PP, .sp and .br that lead
// from what one has to what the next wants. It starts by ending the line that `out` ends in.
// Not every reader of man(7) honours space at the start of an inset, so it may go before that.
void set_page(const RecordList& page, bool spaces_before_insets, Buffer& out);

}  // namespace eqd::man_writer
