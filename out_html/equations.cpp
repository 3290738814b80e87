#include <algorithm>
#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

#include "core/memory/names.h"
#include "core/text/ascii.h"
#include "core/text/runs.h"
#include "eqn/spacing.h"
#include "out_html/describer.h"
#include "out_mathml/writer.h"

namespace eqd::html {
namespace {

using enum ContentModel;
using eqn::Box;
using eqn::Kind;

constexpr Tag kMathmlTags[] = {
    {"mrow", Inline},    {"mi", Inline},     {"mn", Inline},      {"mo", Inline},
    {"msub", Inline},    {"msup", Inline},   {"msubsup", Inline}, {"mfrac", Inline},
    {"msqrt", Inline},   {"munder", Inline}, {"mover", Inline},   {"munderover", Inline},
    {"mfenced", Inline}, {"mtable", Inline}, {"mtr", Inline},     {"mtd", Inline},
};
constexpr NameTable kMathmlTagTable(kMathmlTags);
constexpr Tag kStyle{"style", Block, Lines::AroundAndInside, SourceIndent::Deeper};

bool has_letter_or_digit(std::string_view text) {
  Fonts fonts;
  for (Decoder decoder(text, fonts); !decoder.done();) {
    const Run run = decoder.next();
    if (run.kind == RunKind::Characters && std::ranges::any_of(run.text, is_alnum)) return true;
  }
  return false;
}

std::string_view element_for(std::string_view text) {
  const char first = peek(text, 0);
  if (is_digit(first) || (first == '.' && is_digit(peek(text, 1)))) {
    return text.find_first_not_of(".0123456789") == std::string_view::npos ? "mn" : "mi";
  }
  return text.empty() || has_letter_or_digit(text) ? "mi" : "mo";
}

std::string_view element_for(const Box& box) {
  const bool both = box.lower != nullptr && box.upper != nullptr;
  switch (box.kind) {
    case Kind::Fraction: return "mfrac";
    case Kind::Root: return "msqrt";
    case Kind::Scripts: return both ? "msubsup" : box.lower != nullptr ? "msub" : "msup";
    case Kind::Limits: return both ? "munderover" : box.lower != nullptr ? "munder" : "mover";
    case Kind::Accented: return box.accent == eqn::Accent::Under ? "munder" : "mover";
    default: return "mrow";
  }
}

// The MathML of mandoc 1.14.6. It is part of the page's tree: it is wrapped, and takes the page's
// font.
class MandocForm {
 public:
  explicit MandocForm(Prose& prose) : prose_(prose) {}

  void write(const Box* box) {
    if (box == nullptr || box->is(Kind::Missing) || prints_nothing(*box)) return;
    switch (box->kind) {
      case Kind::Atom: return atom(*box);
      case Kind::Fenced: return fenced(*box);
      case Kind::Pile: return pile(*box);
      case Kind::Matrix: return matrix(*box);
      default: return element(element_for(*box), [&] { content(*box); });
    }
  }

 private:
  void element(std::string_view name, auto fill, std::initializer_list<Property> properties = {}) {
    const Tag& tag = *kMathmlTagTable.find(name);
    prose_.start(tag, Gap::Space, {properties.begin(), properties.size()});
    fill();
    prose_.end(tag);
  }

  // mandoc writes a space after a text only if that changes the font.
  void text(std::string_view roff_text) {
    prose_.text(roff_text, Gap::Space, Touching::Right);
    const TextEnd& end = prose_.last_text();
    if (end.changed_font && !end.continues) prose_.empty_word(Gap::None, Touching::Neither);
  }

  void content(const Box& box) {
    if (box.is_list()) {
      for (const Box& item : box.items()) write(&item);
      return;
    }
    write(box.is(Kind::Fraction) ? box.upper : box.body);
    write(box.lower);
    if (!box.is(Kind::Fraction)) write(box.upper);
    if (box.is(Kind::Accented)) element("mo", [&] { text(box.text); });
  }

  void atom(const Box& box) {
    const std::string_view name = element_for(box.text);
    const Font usual = name == "mi" && box.text.size() == 1 ? Font::Italic : Font::Roman;
    const auto fill = [&] { text(box.text); };
    if (!box.sets_font || (box.font == usual && !box.text.empty())) return element(name, fill);
    if (is_bold(box.font)) return element(name, fill, {{"fontweight", "bold"}});
    element(name, fill, {{"fontstyle", is_italic(box.font) ? "italic" : "normal"}});
  }

  void fenced(const Box& box) {
    const auto value = [&](const Box* side) {
      return plain_value(prose_.arena(), side == nullptr ? "" : side->text);
    };
    const auto fill = [&] { element("mrow", [&] { content(box); }); };
    element("mfenced", fill, {{"open", value(box.left())}, {"close", value(box.right())}});
  }

  static bool is_group(const Box& box) { return box.is(Kind::Row) || box.is(Kind::Fenced); }

  void pile(const Box& box) {
    element(box.body != nullptr && is_group(*box.body) ? "mtable" : "mrow", [&] {
      for (const Box& row : box.items()) {
        if (row.is(Kind::Row)) {
          element("mtr", [&] { element("mtd", [&] { content(row); }); });
        } else {
          write(&row);
        }
      }
    });
  }

  // The first column decides how many rows there are.
  void matrix(const Box& box) {
    if (box.grouping != eqn::Grouping::Braces && box.body != nullptr && !box.body->is(Kind::Pile)) {
      return write(box.body);
    }
    std::vector<const Box*> cells;
    for (const Box& column : box.items()) cells.push_back(column.is_list() ? column.body : nullptr);
    if (cells.empty() || cells[0] == nullptr) return;
    element("mtable", [&] {
      while (cells[0] != nullptr) element("mtr", [&] { matrix_row(cells); });
    });
  }

  void matrix_row(std::vector<const Box*>& cells) {
    for (const Box*& cell : cells) {
      element("mtd", [&] {
        if (cell != nullptr) content(*std::exchange(cell, cell->next));
      });
    }
  }

  Prose& prose_;
};

bool writes_core(const Prose& prose) { return prose.context().repairs("mathml-core"); }

// On the line of its sentence, since a newline before a comma would show as a space.
void describe_in_core(Prose& prose, const Node& node, Gap gap) {
  const bool has_own_line = node.equation->stands_alone && !node.flags.no_fill;
  const bool follows_word = !node.flags.starts_line && node.previous != nullptr;
  const bool leads_word = node.next != nullptr && !node.next->flags.starts_line;
  if (has_own_line) prose.boundary(ItemKind::LineEnd);
  prose.equation(*node.equation, follows_word ? Gap::None : gap, touching_sides(false, leads_word));
  if (has_own_line) prose.boundary(ItemKind::LineEnd);
}

}  // namespace

void describe_equation(Prose& prose, const Node& node, Gap gap) {
  if (node.equation->empty()) return;
  if (writes_core(prose)) return describe_in_core(prose, node, gap);
  prose.block(tag::kMath, [&] { MandocForm(prose).write(node.equation->root); });
}

void describe_math_style(Prose& prose, const Document& document) {
  const std::string& font = prose.context().options.html.math_font;
  if (!mathml::has_mathematics(document) || (!writes_core(prose) && font.empty())) return;
  prose.block(kStyle, [&] {
    for (const std::string& rule : mathml::style_rules(font)) prose.line(prose.arena().copy(rule));
  });
}

}  // namespace eqd::html
