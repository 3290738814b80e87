#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/memory/buffer.h"
#include "core/text/escape.h"
#include "core/text/font.h"
#include "core/text/length.h"
#include "core/tree/node.h"
#include "out_term/line_fit.h"
#include "out_term/page.h"
#include "out_term/tab_stops.h"

namespace eqd::term {

struct Margins {
  size_t left = 0;
  size_t right = 0;
};

// How a field ends. The default is a paragraph: it wraps at the right margin and ends its line.
struct FieldStyle {
  // A list's tag: it wraps only at the page's edge, and the next field follows on its
  // line if it and the gap fit before the right margin.
  bool shares_line = false;
  bool overflows = false;               // the next field follows even if this one does not fit
  bool wraps_past = false;              // lines after the first start at the right margin
  bool counts_trailing_blanks = false;  // toward whether it fits
  size_t gap = 0;                       // least blanks between it and the next field
};

enum class Alignment : uint8_t { Left, Centre, Right };
enum class Hyphens : uint8_t { Hold, Break };

// Owns the state of the output line. Words gather in a *field*; flush() sets the field
// between the margins that are in force at that moment.
class Terminal {
 public:
  // Appends to `out`. Margins start at 0 and `width`.
  Terminal(Page& page, Buffer& out, size_t width);

  Page& page() const { return page_; }
  Context& context() const { return page_.context; }
  bool utf8() const { return page_.utf8; }

  // --- Words

  // Adds roff text, after a space unless something below says otherwise.
  void word(std::string_view text, Hyphens hyphens = Hyphens::Hold);
  void word(const Node& text) {
    word(text.text, text.flags.hyphens_break ? Hyphens::Break : Hyphens::Hold);
  }
  // As word(), but no line breaks at the spaces inside it.
  void unbreakable_word(std::string_view text);
  // Columns that roff text would take.
  size_t width_of(std::string_view text) const;

  // --- Space between words

  void join() { joined_ = true; }  // no space before the next word
  void separate() { joined_ = false; }
  bool joined() const { return joined_; }
  void end_sentence() { sentence_ended_ = true; }  // two spaces before the next word
  void set_spacing(bool on) { spacing_ = on; }     // off: each word joins the next
  bool spacing() const { return spacing_; }
  // From the next word on, or at once, no line breaks between words, until end_keep().
  void begin_keep() { keep_ = keeping() ? Keep::On : Keep::AfterNextWord; }
  void keep_now() { keep_ = keep_ == Keep::Off || keep_ == Keep::Alone ? Keep::Alone : Keep::On; }
  void end_keep() { keep_ = Keep::Off; }
  // Inside a keep, lets the line break before the next word.
  void allow_break_in_keep() { keep_ = keep_ == Keep::Off ? Keep::Off : Keep::AfterNextWord; }
  bool keeping() const { return keep_ == Keep::On || keep_ == Keep::Alone; }
  // Whether the last word ended in \c, which continues a no-fill line.
  bool line_continues() const { return line_continues_; }
  void set_line_continues(bool continues) { line_continues_ = continues; }

  // --- Lines

  // Sets the field, even an empty one, and ends the line unless `field` says otherwise.
  void flush();
  // As flush(), if there is anything in the field or on the line.
  void break_line() {
    joined_ = true;
    if (!field_empty() || column_ != 0) flush();
  }
  // Breaks the line and leaves one empty.
  void blank_line();
  // The next `count` blank lines are dropped, unless a word comes first.
  void skip_blank_lines(size_t count) { blank_lines_to_skip_ += count; }
  size_t& blank_lines_to_skip() { return blank_lines_to_skip_; }
  // The next field starts where the line stands, not at the left margin.
  void start_field_in_place() { in_place_ = true; }
  // Moves the left margin for one output line.
  void indent_next_line(ptrdiff_t columns);

  bool field_empty() const { return field_.empty() && overrun_.empty(); }
  size_t column() const { return column_; }  // of what is already set on this line
  size_t lines_written() const { return lines_; }

  // For what is laid out elsewhere, such as tables: appends blanks, then text in the form
  // that a Terminal writes, `width` columns of it. The field is not touched.
  void put(size_t blanks, std::string_view printed, size_t width);
  void end_line();

  // --- Fonts

  Font font() const { return fonts_.back(); }
  void set_font(Font font);  // as \f: replaces the innermost; takes Font::Previous
  void push_font(Font font);
  void pop_font() { pop_fonts_to(fonts_.size() - 1); }
  size_t font_depth() const { return fonts_.size(); }
  void pop_fonts_to(size_t depth) {
    if (depth > 0 && depth < fonts_.size()) fonts_.resize(depth);
  }

  // --- Tags and links

  // Points the node's tag, if it has one, at the line being written.
  void tag(const Node& node) {
    if (node.flags.anchor && page_.tags != nullptr) record_tag(node);
  }
  // With -O links, the words until end_link() lead to `url`, which is roff text.
  void begin_link(std::string_view url);
  void begin_manual_link(std::string_view name, std::string_view section);
  void end_link() { link_.clear(); }
  bool in_link() const { return !link_.empty(); }

  // --- Measures

  // Columns of a length, within the limit on widths.
  int columns(const Length& length, Position position = {}) const;
  // Sets .mc's character for the right of each line, from now on; empty for none.
  void set_margin_character(std::string_view text);

  Margins margins;
  size_t page_width;     // the right edge
  size_t default_width;  // what .ll set last
  FieldStyle field;
  Alignment alignment = Alignment::Left;
  Alignment adjustment = Alignment::Left;  // .ad: of paragraphs that `alignment` leaves alone
  bool wraps = true;                       // off for a no-fill line
  TabStops tabs;

  // What the layout requests remember; see requests.cpp.
  struct RequestMemory {
    size_t previous_width = TerminalOptions{}.width;
    int page_offset = 0;
    int previous_page_offset = 0;
    int applied_page_offset = 0;
  } requests;

 private:
  enum class Keep : uint8_t { Off, AfterNextWord, On, Alone };
  // \z: the next character does not advance, so the one after it strikes over it.
  struct Backing {
    bool after_next = false;
    bool before_next = false;
  };
  struct Count {
    size_t bytes = 0;
    size_t entries = 0;
  };

  // words.cpp. An entry is one character of the field, a backspace or a mark.
  void start_word();
  void add_text(std::string_view text, Hyphens hyphens);
  bool needs_care() const;
  size_t add_run(std::string_view text, size_t start, Hyphens hyphens);
  size_t add_one(std::string_view text, size_t at, Hyphens hyphens);
  void add_character(char32_t character);
  void add_ascii(std::string_view rendering);
  void add_glyph(char32_t glyph);
  void open_link();
  void add_entry(char32_t entry);

  // escapes.cpp
  void add_escape(const Escape& escape, bool ends_word);
  void add_named_glyph(std::string_view name);
  void add_equation(const eqn::Equation& equation);
  void move_horizontally(std::string_view distance);
  size_t count_entries();
  void move_back(size_t entries);
  void draw_line(std::string_view argument);
  void overstrike(std::string_view characters);
  size_t width_of_character(char32_t character) const;
  std::optional<size_t> width_of_escape(const Escape& escape) const;

  // fill.cpp
  size_t aligning_blanks(size_t width, size_t room) const;
  bool only_blanks_from(size_t start, size_t& width) const;
  void set_line(std::string_view text, const LineFit& fit, size_t blanks);
  void set_line_slowly(std::string_view text, size_t blanks);
  void advance(size_t blanks);

  void put_newline();
  void record_tag(const Node& node);
  void put_margin_character();

  Page& page_;
  Buffer& out_;
  Buffer field_;            // output bytes, with the marks of marks.h
  std::u32string overrun_;  // what \h moved back over, last entry first
  std::vector<Font> fonts_{Font::Roman};
  Font previous_font_ = Font::Roman;
  std::string link_;     // the start mark of the link in force
  size_t link_end_ = 0;  // in the field, just past its last end mark
  Count counted_;        // a prefix of the field

  size_t column_ = 0;
  size_t lines_ = 0;
  size_t least_blanks_ = 0;  // the previous field's gap
  size_t blank_lines_to_skip_ = 0;
  ptrdiff_t temporary_indent_ = 0;

  std::string_view margin_character_;
  bool margin_character_new_ = false;
  bool margin_character_ends_ = false;

  Keep keep_ = Keep::Off;
  Backing backing_;
  bool joined_ = true;
  bool spacing_ = true;
  bool sentence_ended_ = false;
  bool line_continues_ = false;
  bool in_place_ = false;
  bool fixed_spaces_ = false;
  bool breaks_cjk_ = context().repairs(Repair::CjkLineBreaks);
};

}  // namespace eqd::term
