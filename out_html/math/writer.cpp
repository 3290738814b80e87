#include "out_html/math/writer.h"

#include <array>
#include <vector>

#include "core/memory/name_table.h"
#include "out_mathml/writer.h"

namespace eqd::html {
namespace {

constexpr Tag kMathmlTags[] = {
    {"mrow"},    {"mi"},     {"mn"},    {"mo"},     {"msub"},  {"msup"},
    {"msubsup"}, {"mfrac"},  {"msqrt"}, {"munder"}, {"mover"}, {"munderover"},
    {"mfenced"}, {"mtable"}, {"mtr"},   {"mtd"},
};
constexpr NameTable kMathmlTagTable(kMathmlTags);

// mandoc's MathML goes through the page's own wrapping of lines and fonts.
class PageMarkup final : public mathml::Markup {
 public:
  explicit PageMarkup(Html& html) : html_(html) {}

  void open(std::string_view element, std::initializer_list<Attribute> attributes) override {
    std::array<html::Attribute, 2> own{};
    size_t count = 0;
    for (const auto& [name, value] : attributes) own.at(count++) = {name, value};
    open_.push_back(html_.open(*kMathmlTagTable.find(element), std::span(own.data(), count)));
  }
  void close() override {
    html_.close(open_.back());
    open_.pop_back();
  }
  void text(std::string_view roff_text) override { html_.text(roff_text); }

 private:
  Html& html_;
  std::vector<Element> open_;
};

void write_as_mandoc(Html& html, const eqn::Equation& equation) {
  const Element math = html.open_class(tag::kMath, "eqn");
  html.set_spacing(false);
  PageMarkup markup(html);
  mathml::write_as_mandoc(equation, markup);
  html.set_spacing(true);
  html.close(math);
}

// On the line of its sentence, since a newline before a comma would show as a space.
void write_core(Html& html, const Node& node) {
  const Buffer markup = mathml_of(html, *node.equation);
  const bool has_own_line = node.equation->stands_alone && html.fill() == Fill::Filled;
  if (has_own_line) html.end_line();
  if (!node.flags.starts_line && node.previous != nullptr) html.join();
  html.markup(markup.view());
  if (node.next != nullptr && !node.next->flags.starts_line) html.join();
  if (has_own_line) html.end_line();
}

}  // namespace

Buffer mathml_of(Html& html, const eqn::Equation& equation) {
  Buffer markup;
  if (equation.empty()) return markup;
  Context& context = html.context();
  markup.set_limit(context.limits.output_bytes, Limit::OutputBytes);
  mathml::write_core(equation, mathml::Syntax::Html, html.equation_chain, context.arena, markup);
  return markup;
}

void write_equation(Html& html, const Node& node) {
  if (node.equation->empty()) return;
  if (html.context().repairs(Repair::MathmlCore)) return write_core(html, node);
  write_as_mandoc(html, *node.equation);
}

}  // namespace eqd::html
