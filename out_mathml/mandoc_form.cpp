// The MathML of mandoc 1.14.6.

#include <algorithm>
#include <utility>
#include <vector>

#include "core/text/ascii.h"
#include "core/text/runs.h"
#include "eqn/spacing.h"
#include "out_mathml/writer.h"

namespace eqd::mathml {
namespace {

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

class MandocForm {
 public:
  explicit MandocForm(Markup& markup) : markup_(markup) {}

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
  template <typename Content>
  void element(std::string_view name, Content content) {
    markup_.open(name, {});
    content();
    markup_.close();
  }

  void content(const Box& box) {
    if (box.is_list()) {
      for (const Box& item : box.items()) write(&item);
      return;
    }
    write(box.is(Kind::Fraction) ? box.upper : box.body);
    write(box.lower);
    if (!box.is(Kind::Fraction)) write(box.upper);
    if (box.is(Kind::Accented)) element("mo", [&] { markup_.text(box.text); });
  }

  void atom(const Box& box) {
    const std::string_view name = element_for(box.text);
    const Font usual = name == "mi" && box.text.size() == 1 ? Font::Italic : Font::Roman;
    if (!box.sets_font || (box.font == usual && !box.text.empty())) {
      markup_.open(name, {});
    } else if (is_bold(box.font)) {
      markup_.open(name, {{"fontweight", "bold"}});
    } else {
      markup_.open(name, {{"fontstyle", is_italic(box.font) ? "italic" : "normal"}});
    }
    markup_.text(box.text);
    markup_.close();
  }

  void fenced(const Box& box) {
    const auto text = [](const Box* side) { return side == nullptr ? "" : side->text; };
    markup_.open("mfenced", {{"open", text(box.left())}, {"close", text(box.right())}});
    element("mrow", [&] { content(box); });
    markup_.close();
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

  Markup& markup_;
};

}  // namespace

void write_as_mandoc(const eqn::Equation& equation, Markup& markup) {
  MandocForm(markup).write(equation.root);
}

}  // namespace eqd::mathml
