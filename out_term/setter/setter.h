#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/memory/record_buffer.h"
#include "core/settings/context.h"
#include "out_term/setter/line_breaks.h"
#include "out_term/setter/paragraph.h"
#include "out_term/setter/text.h"

namespace eqd::term {

// Appends lines to `out` as the bytes that a terminal or a pager reads. `links` are the targets
// that the text's link numbers count through.
std::unique_ptr<LineSink> make_encoder(const Options& options,
                                       const std::vector<std::string>& links, Buffer& out);

// A line that is set but not yet placed.
struct StoredLine {
  const Text* text = nullptr;
  Range range{};
  size_t indent = 0;
  size_t width = 0;  // of the range alone
};

// Keeps lines with their styles, so that they can be measured and put side by side.
class LineStore final : public LineSink {
 public:
  explicit LineStore(Arena& account) : text(account), lines(account) {}
  LineStore(const LineStore&) = delete;
  LineStore& operator=(const LineStore&) = delete;

  void put(size_t blanks, const Text& from, Range range) override {
    text.bytes.append(blanks, ' ');
    text.append(from, range);
  }
  void end_line() override {
    const Range line = open_line();
    lines.push_back({&text, line, 0, columns_of(text.view(line))});
  }
  // For a caller that has appended to `text` itself.
  void end_line(size_t indent, size_t width) {
    lines.push_back({&text, open_line(), indent, width});
  }

  void clear() {
    text.clear();
    lines.clear();
  }

  Text text;
  RecordBuffer<StoredLine> lines;

 private:
  Range open_line() const { return {lines.empty() ? 0 : lines.back().range.end, text.size()}; }
};

// Whose rules say which lines get a note, and where.
enum class MarginRules : uint8_t { Mandoc, Groff };

// What .mc puts to the right of each line.
class MarginNote {
 public:
  MarginNote(Arena& account, MarginRules rules)
      : account_(account), rules_(rules), note_(account) {}

  MarginRules rules() const { return rules_; }
  bool is_idle() const { return life_ == Life::None; }
  const Text& note() const { return note_; }

  // An empty note cancels the one in force.
  void change(const Text& text, Range note);
  // Takes note that a line ends in `column`. Returns the blanks before its note, if it has one.
  std::optional<size_t> end_line(size_t column, size_t page_edge);

 private:
  // A line on which a note is cancelled shows only a note that also began on it, and is the last
  // to show any.
  enum class Life : uint8_t { None, New, Lasting, Cancelled, LastLine };

  Arena& account_;
  MarginRules rules_;
  Text note_;
  Life life_ = Life::None;
};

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

  // In each of these, `line` is the number of the line that comes next.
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
  size_t indent_ = 0;  // of the current lines
};

// Whether text is kept that mandoc loses beside a gap.
inline bool keeps_text_beside_gaps(const Context& context) {
  return context.repairs(Repair::OverlongGaps);
}

// Whether a paragraph's last line had room for more, because it ends in a label that fits.
enum class LastLine : uint8_t { Complete, Unfinished };

// Makes lines of paragraphs. It knows nothing of roff or its macros.
class Setter {
 public:
  // `tags` may be null. They count lines as if `lines_before` had been written.
  Setter(const Context& context, LineSink& sink, std::vector<TagLine>* tags = nullptr,
         size_t lines_before = 0);

  LastLine set(const Paragraph& paragraph);
  void blank_line() {
    ++lines_;
    sink_.end_line();
  }
  // For a line that is laid out already, as those of a table are.
  void copy_line(const Text& line, size_t width);

  // Ends the entries that tags have begun.
  void finish() {
    if (tags_) tags_->finish();
  }

  size_t lines() const { return lines_; }
  MarginNote& margin() { return margin_; }

 private:
  // How a label leaves its line to the next passage.
  struct Opening {
    size_t column = 0;  // past the last glyph
    size_t gap = 0;
    bool overrides_indent = false;
  };

  // The changes of a paragraph's margin note that are still to come.
  struct PendingNotes {
    const Text* notes = nullptr;
    std::span<const NoteChange> changes;
    size_t origin = 0;  // of the current text, in the paragraph's
  };

  static size_t start_of(const Passage& passage, Opening opening);
  Opening set_passage(const Paragraph& paragraph, const Passage& passage, Opening opening);
  Opening set_painted(const Text& text, const Passage& passage, Opening opening);
  Opening set_lines(const Text& text, const Passage& passage, Opening opening);
  size_t place_line(const Text& text, const Passage& passage, Range line, size_t start,
                    size_t column);
  Opening leave_line(const Text& text, const Passage& passage, Range line, size_t start,
                     size_t column);
  void put_line(size_t blanks, const Text& text, Range line);
  void put_in_pieces(size_t blanks, const Text& text, Range line, Tabulator tabs);
  void change_notes(size_t through);
  void end_line(size_t column);

  Arena& account_;
  LineSink& sink_;
  std::optional<TagLines> tags_;
  BreakRules break_rules_;
  size_t lines_;
  Text painted_;
  MarginNote margin_;
  PendingNotes pending_;
  bool has_controls_ = false;  // in the current paragraph
  size_t tab_lead_ = 0;        // its columns on earlier lines, where tabs run on
  Tabulator tabs_;             // at the start of the current line
  size_t page_edge_ = 0;
};

}  // namespace eqd::term
