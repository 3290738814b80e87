#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "core/memory/callback.h"
#include "core/text/gaps.h"
#include "core/text/runs.h"
#include "core/tree/document.h"
#include "core/tree/node.h"
#include "out_term/page.h"
#include "out_term/setter/paragraph.h"

namespace eqd::term {

// Where the lines of a label start if it takes more than one.
enum class Wraps : uint8_t { UnderItself, UnderBody };

// The shape of a label, whatever its place.
struct LabelShape {
  Follows follows = Follows::IfRoom;
  size_t gap = 1;
  Wraps wraps = Wraps::UnderItself;
  bool counts_trailing_blanks = false;
  bool leads_tabs = true;  // see Passage
};

// Where running text goes. A block hands a frame down to its content, by value.
struct Frame {
  size_t left = 0;
  size_t right = 0;  // a label may pass it, as far as the edge of the page
  Alignment alignment = Alignment::Left;
  Fill fill = Fill::Filled;
  std::optional<LabelShape> label{};

  size_t room() const { return sub_sat(right, left); }

  // Never off the page.
  Frame indented(ptrdiff_t columns) const {
    Frame inner = *this;
    inner.left =
        static_cast<size_t>(std::max<ptrdiff_t>(static_cast<ptrdiff_t>(left) + columns, 0));
    return inner;
  }
  // For a label that starts where this frame does, and should end by column `end`.
  Frame labelled(size_t end, LabelShape shape) const { return {left, end, alignment, fill, shape}; }
};

// What roff's requests have set. It holds from the request on, across the ends of blocks, and
// each paragraph takes along what is in force when it ends.
struct RequestState {
  size_t line_length = 0;                  // .ll
  Alignment adjustment = Alignment::Left;  // .ad
  const TabStops* tabs = &kHalfInchTabs;   // .ta
  Fonts fonts{};                           // .ft and \f
  int page_offset = 0;                     // .po
  // What .ll and .po return to if they have no argument.
  size_t earlier_line_length = TerminalOptions{}.width;
  int earlier_page_offset = 0;
  ptrdiff_t drift = 0;  // the sum of the steps by which .po has moved frames
};

// The moves up and down between one word and the next. Output cannot be taken back, so the space
// is as deep as the lowest point that they reach: `.sp -2` and `.sp 3` leave one line empty, and
// the other way round three.
struct VerticalSpace {
  int64_t position = 0;
  int64_t depth = 0;

  // Returns the lines by which the space grows.
  int64_t move(int lines) {
    position += lines;
    const int64_t growth = std::max<int64_t>(position - depth, 0);
    depth += growth;
    return growth;
  }
};

// Gathers what a describer says into paragraphs, and hands each to a setter once it is whole.
class Composer {
 public:
  Composer(Page& page, Setter& setter, size_t line_length)
      : settings{.line_length = line_length},
        page_(page),
        setter_(setter),
        paragraph_(page.context.arena) {
    paragraph_.tabs_run_on = page.profile.tabs_count_from_input_line;
  }

  Page& page() const { return page_; }
  Setter& setter() const { return setter_; }

  // --- Words

  // Takes roff text. A gap at the start of a passage is dropped, and so is one after \c.
  void add_word(Gap gap, std::string_view text, WordFormat format = {});
  // add_word() in two steps. The first copies the plain start of the text, which is mostly all of
  // it, and returns its size. Only the second needs WordFormat::line_room.
  [[gnu::always_inline]] size_t begin_word(Gap gap, std::string_view text, WordFormat format,
                                           Padding padding) {
    if (gap != Gap::None && has_word_ && !continues_line()) add_gap(gap);
    has_word_ = true;
    latest_word_ = WordEnd::Plain;
    space_ = {};
    return copy_start(page_, text, format, settings.fonts.current, paragraph_, padding);
  }
  void finish_word(std::string_view text, size_t copied, WordFormat format, Padding padding) {
    latest_word_ = spell_from(page_, text, copied, format, settings.fonts, paragraph_, padding);
  }
  // The next word is the first of an input line.
  void start_input_line() {
    if (page_.spells_tabs) paragraph_.ruler = {settings.tabs, paragraph_.text.size()};
    if (paragraph_.tabs_run_on) note_input_line();
  }
  void add_fixed_spaces(size_t count) { paragraph_.text.bytes.append(count, mark::kFixedSpace); }
  // What \f changes inside the content ends with it.
  void in_font(Font font, Callback content) {
    const Font outer = settings.fonts.current;
    settings.fonts.change(font);
    content();
    settings.fonts.current = outer;
  }
  // Lets a pager jump to the current passage.
  void add_tag(std::string_view term, EntryNumber entry = kNoEntry) {
    if (page_.tags != nullptr) paragraph_.tags.push_back({term, paragraph_.passages.size(), entry});
  }

  // Whether the current passage has any. \fB is a word with no text.
  bool has_text() const { return paragraph_.text.size() > paragraph_.passage_start; }
  bool has_word() const { return has_word_; }
  // Whether the latest word ended in \c, so that the next input line is no new line.
  bool continues_line() const { return latest_word_ == WordEnd::Continues; }
  void continue_line() { latest_word_ = WordEnd::Continues; }

  // --- Passages

  // Puts the words since the last end into the frame. They end the paragraph, unless the frame
  // is a label's.
  void end_passage(const Frame& frame, IfEmpty if_empty = IfEmpty::Vanishes);
  // As end_passage(), but even a label ends the paragraph.
  LastLine end_paragraph(const Frame& frame);
  // Moves down, which ends the paragraph, or up for a negative count.
  void add_space(const Frame& frame, int lines);
  void add_blank_line(const Frame& frame) { add_space(frame, 1); }

  // For a table, whose lines go straight to the setter. So many of its last lines count as space.
  void start_space(int lines) { space_ = {.depth = lines}; }
  // Moves the start of the next line, even if that is a blank one.
  void shift_next_line(ptrdiff_t columns) { next_line_shift_ = columns; }
  ptrdiff_t next_line_shift() const { return next_line_shift_; }
  // The first line of the current paragraph starts so many columns in.
  void take_columns(size_t columns) { paragraph_.columns_taken = columns; }
  // Roff text for the right margin, from the next word on; empty for none.
  void change_margin_note(const Frame& frame, std::string_view note);

  RequestState settings;

 private:
  [[gnu::always_inline]] void add_gap(Gap gap) {
    Buffer& bytes = paragraph_.text.bytes;
    const size_t size = gap == Gap::SentenceSpace ? 2 : 1;
    char* out = bytes.room(2);
    // The gap before an input line is no part of it.
    TabRuler& ruler = paragraph_.ruler;
    if (ruler.offset == bytes.size() && ruler.column == 0) ruler.offset += size;
    bytes.commit(out + size);
    out[0] = gap == Gap::FixedSpace ? mark::kFixedSpace : ' ';
    out[1] = ' ';
  }
  void note_input_line();
  void interrupt_for_note(const Frame& frame, std::string_view note);
  void finish_passage(const Frame& frame, IfEmpty if_empty);
  void add_passage(const Frame& frame, IfEmpty if_empty);
  LastLine set_paragraph();

  Page& page_;
  Setter& setter_;
  Paragraph paragraph_;
  std::optional<Range> margin_note_;  // for the current passage
  bool has_word_ = false;             // in the current passage, even one of no width
  WordEnd latest_word_ = WordEnd::Plain;
  VerticalSpace space_;  // since the latest word
  ptrdiff_t next_line_shift_ = 0;
};

// The base of each macro language's describer, of which each block gets a copy. It is all that
// requests, equations and tables need to know of a language.
class BlockScope {
 public:
  BlockScope(Composer& target, const Frame& start) : composer(target), frame(start) {}
  BlockScope(const BlockScope&) = default;
  BlockScope& operator=(const BlockScope&) = delete;
  virtual ~BlockScope() = default;

  // Takes note of a word that comes next, and returns the gap before it.
  virtual Gap place(Touching touching) = 0;
  // Describes a NodeKind::Cell to a composer of its own.
  virtual void describe_cell(const Node& cell, Composer& target) const = 0;

  Page& page() const { return composer.page(); }
  RequestState& settings() const { return composer.settings; }
  WordFormat word_format(Breaks breaks = Breaks::AtSpaces) const {
    const size_t left = frame.left + static_cast<size_t>(composer.next_line_shift());
    return {breaks, link, static_cast<uint32_t>(sub_sat(frame.right, left)), emboldens_italic};
  }
  static Breaks breaks_of(const Node& text) {
    return text.flags.hyphens_break ? Breaks::AtSpacesAndHyphens : Breaks::AtSpaces;
  }

  [[gnu::always_inline]] void add_text(Gap gap, std::string_view text, Breaks breaks,
                                       Padding padding) {
    const size_t copied =
        composer.begin_word(gap, text, {breaks, link, 0, emboldens_italic}, padding);
    if (copied < text.size()) finish_text(text, copied, breaks, padding);
  }
  void add_word(std::string_view text, Touching touching = Touching::Neither) {
    composer.add_word(place(touching), text, word_format());
  }
  void end_passage(IfEmpty if_empty = IfEmpty::Vanishes) { composer.end_passage(frame, if_empty); }
  void add_blank_line() { composer.add_blank_line(frame); }
  // An empty input line is a blank line, unless it only ends one that \c had kept open.
  void add_empty_line() { composer.continues_line() ? end_passage() : add_blank_line(); }
  void add_tag(const Node& node) {
    if (page().tags != nullptr) add_tags_of(node);
  }
  void in_link(LinkNumber inner, Callback content);

  Composer& composer;
  Frame frame;  // requests change it for the rest of the block
  LinkNumber link = kNoLink;
  bool emboldens_italic = false;  // as some headings do

 private:
  void finish_text(std::string_view text, size_t copied, Breaks breaks, Padding padding);
  void add_tags_of(const Node& node);
};

// Carries out a node for which is_request() holds.
void describe_request(BlockScope& scope, const Node& request);

// As .br does.
void break_line(BlockScope& scope);

// Describes a NodeKind::Equation, joined to the words that it touches in the source.
void describe_equation(BlockScope& scope, const Node& node);

// Sets a NodeKind::TableRow, with the frame if it is the first or last of its table.
// Before a table's first row, the caller ends the paragraph.
void describe_table_row(BlockScope& scope, const Node& node);

// Whether a bar of the table reaches into the line above its first row.
bool sticks_out_above(const tbl::Row& first);

// The first or the last line of a page, in roff text.
struct TitleLine {
  std::string_view left;
  std::string_view centre;
  std::string_view right;
};

// If the line is too short, the centre moves right, and the right part is left out.
void describe_header(Composer& composer, const TitleLine& line);
// If the line is too short, it becomes several.
void describe_footer(Composer& composer, const TitleLine& line);

// Each describes a whole page in one macro language.
void describe_man(Composer& composer, const Document& document);
void describe_mdoc(Composer& composer, const Document& document);
void describe_paper(Composer& composer, const model::Page& paper);
// For text and equations with no page around them.
void describe_bare_text(Composer& composer, const Node& root);

}  // namespace eqd::term
