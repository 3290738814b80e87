#include "out_html/math/describer.h"

#include <array>
#include <string>
#include <vector>

#include "core/memory/name_table.h"
#include "out_mathml/writer.h"

namespace eqd::html {
namespace {

using enum Content;

constexpr Tag kMathmlTags[] = {
    {"mrow", Inline},    {"mi", Inline},     {"mn", Inline},      {"mo", Inline},
    {"msub", Inline},    {"msup", Inline},   {"msubsup", Inline}, {"mfrac", Inline},
    {"msqrt", Inline},   {"munder", Inline}, {"mover", Inline},   {"munderover", Inline},
    {"mfenced", Inline}, {"mtable", Inline}, {"mtr", Inline},     {"mtd", Inline},
};
constexpr NameTable kMathmlTagTable(kMathmlTags);
constexpr Tag kStyle{"style", Block, Lines::AroundAndInside, Indent::Deeper};

// mandoc's MathML is part of the page's tree: it is wrapped, and takes the page's font.
class PageMarkup final : public mathml::Markup {
 public:
  explicit PageMarkup(Prose& prose) : prose_(prose) {}

  void open(std::string_view element, std::initializer_list<Attribute> attributes) override {
    std::array<Property, 2> properties{};
    size_t count = 0;
    for (const auto& [name, value] : attributes) {
      properties.at(count++) = {name, plain_value(prose_.arena(), value)};
    }
    open_.push_back(kMathmlTagTable.find(element));
    prose_.start(*open_.back(), Gap::Space, {properties.data(), count});
  }
  void close() override {
    prose_.end(*open_.back());
    open_.pop_back();
  }
  // Only a text that changes the font has a space after it.
  void text(std::string_view roff_text) override {
    prose_.text(roff_text, Gap::Space, Clings::Right);
    const TextEnd& end = prose_.last_text();
    if (end.changed_font && !end.continues) prose_.empty_word(Gap::None, Clings::Neither);
  }

 private:
  Prose& prose_;
  std::vector<const Tag*> open_;
};

bool writes_core(const Prose& prose) { return prose.context().repairs(Repair::MathmlCore); }

// On the line of its sentence, since a newline before a comma would show as a space.
void describe_in_core(Prose& prose, const Node& node, Gap gap) {
  const bool has_own_line = node.equation->stands_alone && !node.flags.no_fill;
  const bool follows_word = !node.flags.starts_line && node.previous != nullptr;
  const bool leads_word = node.next != nullptr && !node.next->flags.starts_line;
  if (has_own_line) prose.boundary(ItemKind::LineEnd);
  prose.equation(*node.equation, follows_word ? Gap::None : gap, clinging(false, leads_word));
  if (has_own_line) prose.boundary(ItemKind::LineEnd);
}

}  // namespace

void describe_equation(Prose& prose, const Node& node, Gap gap) {
  if (node.equation->empty()) return;
  if (writes_core(prose)) return describe_in_core(prose, node, gap);
  prose.block(tag::kMath, [&] {
    PageMarkup markup(prose);
    mathml::write_as_mandoc(*node.equation, markup);
  });
}

void describe_math_style(Prose& prose, const Document& document) {
  const std::string& font = prose.context().options.html.math_font;
  if (!mathml::has_mathematics(document) || (!writes_core(prose) && font.empty())) return;
  prose.block(kStyle, [&] {
    for (const std::string& rule : mathml::style_rules(font)) prose.line(prose.arena().copy(rule));
  });
}

}  // namespace eqd::html
