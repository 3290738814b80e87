#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/text/scan.h"
#include "out_term/setter/paragraph.h"
#include "out_term/setter/text.h"

namespace eqd::term {

// Columns that a line of a painted Text takes. It must lie in that Text, for the padding.
size_t columns_of(std::string_view line, Tabulator tabs = Tabulator());

// Where lines may break, besides at spaces and hyphens.
struct BreakRules {
  bool at_tabs = true;
  bool between_wide_characters = false;
  bool outlives_long_gaps = false;  // mandoc loses all text after a gap that fills a line
};

// Cuts a painted text into lines. Each takes all that fits its room and ends where a line may;
// a word that fits no line gets one to itself.
class LineBreaker {
 public:
  LineBreaker(const Text& text, Range range, BreakRules rules, bool has_controls)
      : styled_(text),
        text_(text.view({0, range.end})),
        rules_(rules),
        has_controls_(has_controls),
        start_(range.begin) {}

  // The next line, up to the end of its last word. There is none if no word is left or, for
  // mandoc, within reach.
  std::optional<Range> next_line(size_t room, const Tabulator& tabs);
  // A quick next_line() for a line that has a column for each byte, and ends at spaces between two
  // words. For any other line it returns nothing, and takes nothing.
  [[gnu::always_inline]] std::optional<Range> next_usual_line(size_t room) {
    if (room < kChunkBytes || text_.size() - start_ <= room) return std::nullopt;
    const size_t reach = start_ + room;
    if (reach >= narrow_end_) narrow_end_ = end_of_narrow();
    if (reach >= narrow_end_) return std::nullopt;
    size_t end = out_of_word(reach);
    size_t next = end;
    while (end > start_ && text_[end - 1] == ' ') --end;
    while (next < text_.size() && text_[next] == ' ') ++next;
    if (text_[end] != ' ' || end == start_ || !is_glyph(end - 1) || next == text_.size() ||
        !is_glyph(next) || next == end)
      return std::nullopt;
    passed_over_ = std::max(passed_over_, reach + 1);
    return Range{std::exchange(start_, next), end};
  }
  // Whether any word is left after the last line.
  bool has_more() const {
    for (size_t at = start_; at < text_.size(); ++at) {
      if (!is_gap(at) && !is_signal(at)) return true;
    }
    return false;
  }

 private:
  bool is_gap(size_t at) const {
    const char c = text_[at];
    return static_cast<unsigned char>(c) <= ' ' &&
           (c == ' ' || (c == '\t' && rules_.at_tabs) || c == mark::kBreakPoint ||
            (c == mark::kFixedSpace && at < passed_over_));
  }
  // Neither a gap nor a part of a word.
  bool is_signal(size_t at) const {
    return text_[at] == mark::kLineBreak || text_[at] == mark::kInputLine;
  }
  bool is_glyph(size_t at) const { return static_cast<unsigned char>(text_[at]) > ' '; }
  // Goes back over the places inside a word, a chunk of them at most.
  size_t out_of_word(size_t at) const {
    const char* first = text_.data() + at + 1 - kChunkBytes;
    const ByteMask outside =
        Chunk::load(first).below(' ' + 1) | Chunk::load(first - 1).any_of<mark::kHyphen>();
    return at + 1 - kChunkBytes + last_match(outside | 1);
  }
  size_t end_of_narrow() const;
  bool is_inside_word(size_t at) const;
  bool follows_word(size_t at) const;
  bool may_end_at(size_t at) const;
  bool parts_wide_characters(size_t at) const;
  bool is_cramped(size_t at, size_t room, const Tabulator& tabs) const;
  size_t end_of_reach(size_t room, Tabulator tabs) const;

  const Text& styled_;
  std::string_view text_;
  BreakRules rules_;
  bool has_controls_;      // see Paragraph
  size_t start_;           // of the next line
  size_t narrow_end_ = 0;  // from there up to here, each byte is known to take one column
  // How far the line before could have reached. What it had to leave of that stretch is given
  // no second chance: fixed spaces there are ordinary ones, and hyphens do not break.
  size_t passed_over_ = 0;
};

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
  return context.repairs("overlong-gaps");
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
