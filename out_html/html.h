#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/memory/buffer.h"
#include "core/memory/name_map.h"
#include "core/settings/context.h"
#include "core/text/equation_mark.h"
#include "core/text/escape.h"
#include "core/tree/node.h"
#include "out_html/source_lines.h"
#include "out_html/tags.h"
#include "out_mathml/chain_measure.h"

namespace eqd::html {

class Html;

// The value is roff text; a "style" is written as it is, so it must not come from the page.
// An attribute whose value has no data() is left out, and so is an unsafe "href".
struct Attribute {
  std::string_view name;
  std::string_view value;
};

// An element that was opened. Closing it twice does no harm.
struct Element {
  size_t serial = 0;
};

// Writes the content of table cells. The writer of each macro language is one.
class CellWriter {
 public:
  virtual ~CellWriter() = default;
  // Writes the children of a NodeKind::Cell into the open <td>.
  virtual void write_cell(Html& html, const Node& cell) = 0;
};

enum class Fill : uint8_t { Filled, Preformatted };

// Owns the open elements, the space between words and the font.
class Html {
 public:
  Html(Context& context, Buffer& out);

  Context& context() const { return context_; }
  SourceLines& lines() { return lines_; }

  // --- Elements

  Element open(const Tag& tag, std::span<const Attribute> attributes = {});
  Element open(const Tag& tag, std::initializer_list<Attribute> attributes) {
    return open(tag, std::span(attributes.begin(), attributes.size()));
  }
  // With a class, unless `class_name` has no data().
  Element open_class(const Tag& tag, std::string_view class_name) {
    return open(tag, {{"class", class_name}});
  }
  // Closes the element and all that was opened after it.
  void close(Element element);
  // Closes all that was opened after the element, but for a <p> or <pre> directly inside it.
  void close_inside(Element element);
  // The innermost open element with one of these tags.
  std::optional<Element> innermost(const Tag& tag, const Tag* other = nullptr) const;
  // Whether such an element was closed from inside, and the element around it is still open.
  bool has_left(const Tag& tag) const;
  // The tag of the innermost element; null if that one is closed, or there is none.
  const Tag* current() const {
    return stack_.size() == 1 || stack_.back().closed ? nullptr : stack_.back().tag;
  }

  // A node's output stands between begin_scope() and end_scope(), which closes what it opened.
  // leave_scope() leaves that open instead.
  struct Scope {
    size_t depth;
    size_t serial;
  };
  Scope begin_scope() {
    ++stack_.back().holds;
    return {stack_.size(), stack_.back().serial};
  }
  void leave_scope(Scope scope) { --stack_[scope.depth - 1].holds; }
  void end_scope(Scope scope) {
    if (stack_.size() > scope.depth) close_inside({scope.serial});
    leave_scope(scope);
  }

  // Closes the phrases that are open, and the paragraph, heading or <pre> around them.
  void close_paragraph();
  // Opens or closes a <pre> as needed. Returns the mode that was in force.
  Fill set_fill(Fill wanted) {
    const Fill had = fill();
    if (wanted != had) switch_fill(wanted);
    return had;
  }
  Fill fill() const { return lines_.preformatted() ? Fill::Preformatted : Fill::Filled; }

  // The <table> of a tbl(7) table stays open from row to row. It resets when closed.
  std::optional<Element> open_table;
  std::span<const size_t> fractions;  // of that table; see table/numbers.h
  void close_table() {
    if (open_table) close(*open_table);
  }
  CellWriter* cells = nullptr;

  // --- Text

  // Adds roff text in the current font, after a space unless something below says otherwise.
  void text(std::string_view text);
  // As text(), inside a link to `href`.
  void linked_text(std::string_view text, std::string_view class_name, std::string_view href);
  // Plain UTF-8, escaped, with no space before it, no font and no soft space in it.
  void plain_text(std::string_view text);
  // A whole element that was made elsewhere and holds no newline, spaced as text is.
  void markup(std::string_view element);
  // Ends a line of the source, which inside <pre> is a line of the page.
  void end_line() {
    if (lines_.at_line_start()) return;
    lines_.force_new_line();
    joined_ = true;
  }

  void join() { joined_ = true; }  // no space before the next word or element
  void separate() { joined_ = false; }
  bool joined() const { return joined_; }
  void set_spacing(bool on) { spacing_ = on; }  // off: each word joins the next
  bool spacing() const { return spacing_; }
  // From the next space on, spaces between words are no-break spaces, until end_keep().
  void begin_keep() { keep_ = keep_ == Keep::On ? Keep::On : Keep::AfterNextSpace; }
  void end_keep() { keep_ = Keep::Off; }
  void allow_break_in_keep() { keep_ = keep_ == Keep::Off ? Keep::Off : Keep::AfterNextSpace; }
  bool keeping() const { return keep_ == Keep::On; }
  // Whether the last text ended in \c.
  bool line_continues() const { return line_continues_; }
  void set_line_continues(bool continues) { line_continues_ = continues; }

  // The font of \f and .ft; each piece of text opens its own element for it.
  Font font() const { return font_; }
  void set_font(Font font);  // takes Font::Previous
  void reset_font() {
    if (font_ != Font::Roman) set_font(Font::Roman);
  }

  // How often each id was given out; see anchors.h.
  NameMap<size_t> ids;
  EquationList equations;
  mathml::ChainMeasure equation_chain;

 private:
  enum class Keep : uint8_t { Off, AfterNextSpace, On };
  enum class Place : uint8_t { Content, Attribute };
  struct OpenElement {
    const Tag* tag;
    size_t serial;
    uint32_t holds = 0;  // scopes that began directly inside it; it stays listed while held
    bool closed = false;
  };

  void space_before() {
    if (joined_) return;
    if (keep_ == Keep::On) return lines_.put("&#x00A0;");
    if (keep_ == Keep::AfterNextSpace) keep_ = Keep::On;
    lines_.soft_space();
  }

  // html.cpp
  void write_end_tag(OpenElement& element);
  void write_attribute(const Attribute& attribute);
  void close_at(size_t index);
  void switch_fill(Fill wanted);

  // text.cpp
  void begin_text();
  void end_text(bool continues);
  void open_font();
  void close_font();
  size_t put_usual_text(std::string_view text, size_t at);
  bool put_roff_text(std::string_view text, Place place);
  bool put_escape(const Escape& escape, Place place);
  void put_pending_break(Place place);
  void put_character(char32_t character);

  Context& context_;
  SourceLines lines_;
  std::vector<OpenElement> stack_;  // the first is not a real element
  size_t serials_ = 0;
  std::optional<Element> font_element_;
  Font font_ = Font::Roman;
  Font previous_font_ = Font::Roman;
  Keep keep_ = Keep::Off;
  bool joined_ = true;
  bool spacing_ = true;
  bool line_continues_ = false;
  bool skips_character_ = false;  // \z
  bool break_pending_ = false;    // \p
};

}  // namespace eqd::html
