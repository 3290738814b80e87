#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "core/memory/arena.h"
#include "core/settings/context.h"
#include "core/settings/profile.h"
#include "core/text/gaps.h"
#include "core/text/runs.h"
#include "eqn/tree.h"
#include "out_html/setter/page.h"

namespace eqd::html {

// What roff text shows, as plain UTF-8 for the value of an attribute.
std::string_view plain_value(Arena& arena, std::string_view roff_text);

// What a text leaves to the one after it.
struct TextEnd {
  bool continues = false;     // it ends in \c
  bool changed_font = false;  // somewhere
  bool hides_next = false;    // it ends in \z, and HTML leaves out what \z would overprint
};

// What every describer adds to a page with: elements, and roff text as runs. It knows no macro.
// Each piece comes with the gap that it would have after an ordinary word. There is none
// after a start tag, at the start of a line, or after a text that ends in \c.
class Prose {
 public:
  Prose(Context& context, PageBuilder& page, EquationList equations)
      : context_(context), page_(page), equations_(equations), notations_(notations_for(context)) {}

  Context& context() const { return context_; }
  Arena& arena() const { return context_.arena; }
  const HtmlProfile& profile() const { return html_profile(context_.options); }

  // --- Elements

  template <typename Children>
  void element(const Tag& tag, Gap gap, Properties properties, Children children) {
    start(tag, gap, {properties.begin(), properties.size()});
    children();
    end(tag);
  }
  template <typename Children>
  void element(const Tag& tag, Gap gap, Children children) {
    element(tag, gap, {}, children);
  }
  template <typename Children>
  void block(const Tag& tag, Children children) {
    element(tag, Gap::None, {}, children);
  }
  // For a void element, and for a paragraph, whose end the normaliser finds.
  void single(const Tag& tag, Properties properties = {}) {
    start(tag, Gap::None, {properties.begin(), properties.size()});
  }
  // For elements that another library describes. Each start() needs its end().
  [[gnu::always_inline]] void start(const Tag& tag, Gap gap, std::span<const Property> properties) {
    start_with(tag, gap, make_attributes(arena(), properties));
  }
  void end(const Tag& tag) {
    page_.end(tag);
    if (tag.lines == Lines::None) return;
    place(Gap::None, Touching::Right);
    device_link_ = {};
  }

  // --- Lines and paragraphs

  // One of the kinds of item that have no content, from LineEnd to VerticalSpace.
  void boundary(ItemKind kind) {
    page_.leaf(kind);
    if (kind != ItemKind::ParagraphEnd) place(Gap::None, Touching::Right);
    if (kind == ItemKind::VerticalSpace) device_link_ = {};
  }
  void origin(Fill fill, bool starts_line) {
    page_.origin(fill, starts_line);
    if (fill != Fill::Filled && starts_line) place(Gap::None, Touching::Right);
  }
  // An Indent or a NextIndent.
  void move(ItemKind kind, int columns) { page_.place(kind, columns); }
  // They must last as long as the page.
  void set_tab_stops(const TabStops& stops) { page_.set_tab_stops(stops); }
  // Whether a display keeps its lines as they are, where mandoc adds, drops and merges some.
  bool keeps_lines() const { return context_.repairs("html-lines"); }

  // --- Text

  // Roff text, with an element for each stretch in a font other than roman.
  void text(std::string_view text, Gap gap = Gap::Space, Touching touching = Touching::Neither);
  // The same for the text of a node, or a part of that.
  [[gnu::always_inline]] void source_text(std::string_view text, Gap gap) {
    add_text(text, place(gap, Touching::Neither), Padding::Present);
  }
  // The same in a link, which stands inside the element of the font that the text starts in.
  void linked_text(std::string_view text, Gap gap, const Tag& link, Properties properties);
  // An equation in MathML Core, which is spaced and set in a font as a word is.
  void equation(const eqn::Equation& equation, Gap gap, Touching touching);
  // Markup that is written as it stands, and a whole line of it.
  void markup(std::string_view start, std::string_view rest = {}) { page_.markup(start, rest); }
  void line(std::string_view text) {
    markup(text);
    boundary(ItemKind::LineEnd);
  }
  // Something of no width. It has its gap, and touches what follows only if `touching` says so.
  void empty_word(Gap gap, Touching touching) {
    gap = place(gap, touching);
    if (gap != Gap::None) page_.text({}, gap);
  }

  void mark_term(std::string_view anchor_and_name) {
    page_.leaf(ItemKind::Term, Gap::None, anchor_and_name);
  }

  bool needs_origins() const { return page_.needs_origins(); }
  bool touches_next() const { return touches_right(last_.touching); }
  const TextEnd& last_text() const { return last_text_; }

  // The font is roff's, and outlasts texts and elements.
  Font font() const { return fonts_.current; }
  void change_font(Font font) { fonts_.change(font); }

  // The value for an "href", or none if following it could run script.
  std::optional<std::string_view> url(std::optional<std::string_view> roff_text) const;

 private:
  class Runs;

  void start_with(const Tag& tag, Gap gap, Attribute* attributes) {
    if (!tag.is_in_text()) device_link_ = {};
    page_.start(tag, place(gap, Touching::Right), attributes);
  }
  [[gnu::always_inline]] void add_text(std::string_view text, Gap gap, Padding padding) {
    if (font() != Font::Roman || !device_link_.empty() || last_text_.hides_next || text.empty() ||
        text[0] == '\\' || !page_.has_room_for(text))
      return add_runs(text, gap, true, padding);
    // Most texts are one run of roman characters.
    last_text_ = {};
    if (padding == Padding::None && text.size() == 1) return page_.sign_in_room(text[0], gap);
    const std::string_view rest = page_.text_in_room(text, gap, padding);
    if (!rest.empty()) add_runs(rest, Gap::None, false, padding);
  }
  [[gnu::noinline]] void add_runs(std::string_view text, Gap gap, bool is_start, Padding padding);
  Gap place(Gap wanted, Touching touching) {
    const Gap gap = touches_next() ? Gap::None : wanted;
    last_.touching = touching;
    return gap;
  }

  Context& context_;
  PageBuilder& page_;
  EquationList equations_;
  Notations notations_;
  // The address that \X has linked the text to, up to the end of its paragraph at most.
  std::string_view device_link_;
  eqn::ChainWidths<int64_t> equation_chain_;
  Fonts fonts_;
  WordSides last_{.touching = Touching::Right};  // the left neighbour of what comes next
  TextEnd last_text_;
};

}  // namespace eqd::html
