// Equations, and every box in them but an atom.

#include "out_latex/writer.h"

#include <algorithm>
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

#include "core/text/unicode.h"
#include "out_latex/tex.h"

namespace eqd::latex {
namespace {

// The command for a space of up to so many hundredths of an em.
struct Space {
  int most;
  std::string_view command;
};
constexpr Space kSpaces[] = {{-26, ""},   {-7, "\\!"},    {11, ""},        {22, "\\,"},
                             {40, "\\;"}, {70, "\\;\\;"}, {150, "\\quad"}, {250, "\\qquad"}};

// In the order of Type.
constexpr std::string_view kTypeCommands[] = {"\\mathord",   "\\mathop",    "\\mathbin",
                                              "\\mathrel",   "\\mathopen",  "\\mathclose",
                                              "\\mathpunct", "\\mathinner", "\\mathord"};

Before before_next(const Box& item, Before own) {
  const Box& box = unwrapped(item);
  if (prime_count(box) > 0) return own == Before::Nothing ? own : Before::Nucleus;
  if (ends_raised(box.characters)) return Before::Scripted;
  const bool is_bare = box.is(Kind::Atom) || box.is(Kind::Accented) || box.is(Kind::Fenced);
  const bool is_empty = box.is(Kind::Atom) && box.characters.empty();
  if (is_bare && !is_empty && box.form != Form::Quoted) return Before::Nucleus;
  const bool has_subscript_only = box.is(Kind::Scripts) && box.upper == nullptr &&
                                  !is_primed(*box.body) && prime_count(*box.body) == 0;
  return has_subscript_only ? Before::Nucleus : Before::Scripted;
}

// Whether the source reads better with a blank, which means nothing to TeX.
bool reads_apart(const Box& left, const Box& right, MathStyle style) {
  if (right.type == Type::Closing || right.type == Type::Punctuation) return false;
  if (right.type == Type::Opening || right.is(Kind::Fenced)) {
    return style.tier == eqn::Tier::Text && left.type != Type::Operator &&
           gap_between(left, right, style.tier) != eqn::AtomGap::None;
  }
  if (prime_count(right) > 0) return false;
  const bool is_scripted = left.is(Kind::Scripts) || left.is(Kind::Limits);
  return (is_scripted && right.characters != "|") ||
         gap_between(left, right, style.tier) != eqn::AtomGap::None;
}

// The commands for a mark over one letter, and over anything wider. In the order of Accent.
struct AccentCommand {
  std::string_view narrow;
  std::string_view wide = narrow;
};
constexpr AccentCommand kAccents[] = {
    {"\\dot"},
    {"\\ddot"},
    {"\\hat", "\\widehat"},
    {"\\tilde", "\\widetilde"},
    {"\\vec", "\\overrightarrow"},
    {"\\overleftrightarrow"},
    {"\\bar", "\\overline"},
    {"\\underline"},
    {"\\underset{\\sim}"},
};

// What is inside boxes that leave no trace in LaTeX.
const Box& bare(const Box& box) {
  const Box* inner = &box;
  while (inner->is(Kind::Font) || inner->is(Kind::Size) || is_lift(*inner) ||
         (inner->is(Kind::Row) && inner->count == 1)) {
    inner = inner->body;
  }
  return *inner;
}

// Whether TeX takes a box for a script with no braces: x_i, x^2, x_\alpha.
bool is_one_token(const Box& box) {
  if (!box.is(Kind::Atom) || !is_one_character(box)) return false;
  const char32_t character = decode_utf8(box.characters).code_point;
  if (character == U'∞' || (character >= '0' && character <= '9')) return box.font == Font::Roman;
  const bool is_letter =
      character < 0x80 ? is_alpha(box.characters[0]) : character >= U'α' && character <= U'ω';
  return is_letter && box.font == Font::Italic;
}

// Whether a script after a base would have nothing to stand on, or would be a second one.
bool needs_braces(const Box& base) {
  if (base.is(Kind::Atom)) return base.characters.empty() || ends_raised(base.characters);
  if (base.is(Kind::Row)) return !is_bracketed(base) || base.tall;
  if (base.is(Kind::Accented)) return is_primed(base);
  if (base.is(Kind::Fenced)) return !base.tall && !is_bracketed(base);
  return !base.is(Kind::Root) && !base.is_table();
}

// amsmath's MaxMatrixCols.
constexpr size_t kMostMatrixColumns = 10;
// A tall column after very many short ones would otherwise take their product in bytes.
constexpr size_t kMostEmptyCells = 64;

// The environment that draws a pair of brackets itself.
struct Bracketed {
  std::string_view left;
  std::string_view right;
  std::string_view name;
};
constexpr Bracketed kMatrices[] = {{"(", ")", "pmatrix"},
                                   {"[", "]", "bmatrix"},
                                   {"{", "}", "Bmatrix"},
                                   {"|", "|", "vmatrix"},
                                   {"‖", "‖", "Vmatrix"}};

bool fits_matrix(const eqn::TableCells& grid) {
  const auto is_centred = [](Alignment column) { return column == Alignment::Centre; };
  return grid.columns.size() <= kMostMatrixColumns && std::ranges::all_of(grid.columns, is_centred);
}

std::string_view environment_for(const Box& fenced, const eqn::TableCells& grid) {
  const std::string_view left = bracket_of(fenced.left());
  const std::string_view right = bracket_of(fenced.right());
  if (left == "{" && right.empty()) return grid.columns.size() <= 2 ? "cases" : "";
  for (const Bracketed& matrix : kMatrices) {
    if (matrix.left == left && matrix.right == right && fits_matrix(grid)) return matrix.name;
  }
  return "";
}

// Writes boxes as a person would type them: with no braces, spaces or sizes that TeX does not need.
class FormulaWriter {
 public:
  explicit FormulaWriter(Tex& tex) : tex_(tex) {}

  // The items of a list from `first` up to `end`.
  void items(const Box* first, const Box* end, MathStyle style) {
    const Box* previous = nullptr;
    style.before = Before::Nothing;
    for (const Box* blanks = first;; blanks = previous->after()) {
      const Box* box = first_printing(blanks, end);
      if (box == end) return space(end == nullptr ? asked_space(blanks, end) : 0);
      between(previous, blanks, box, style);
      write(*box, style);
      style.before = before_next(*box, style.before);
      previous = box;
    }
  }

 private:
  void write(const Box& box, MathStyle style) {
    switch (box.kind) {
      case Kind::Atom: return write_atom(box, style, tex_);
      case Kind::Space: return space(box.amount);
      case Kind::Row:
        return box.count == 1 ? write(*box.body, style) : items(box.body, nullptr, style);
      case Kind::Fenced: return fenced(box, style);
      case Kind::Pile:
      case Kind::Matrix: return table(box.cells(), style);
      case Kind::Fraction: return fraction(box, style);
      case Kind::Scripts: return scripts(box, style);
      case Kind::Limits: return limits(box, style);
      case Kind::Accented: return accented(box, style);
      case Kind::Root: tex_ << "\\sqrt"; return argument(*box.body, style);
      case Kind::Typed:
        tex_ << kTypeCommands[static_cast<size_t>(box.type)];
        return argument(*box.body, style);
      case Kind::Motion:
        if (!is_lift(box)) space(signed_motion(box));
        break;
      default: break;
    }
    if (box.body != nullptr) write(*box.body, style);
  }

  void argument(const Box& box, MathStyle style) {
    style.before = Before::Nothing;
    tex_ << "{";
    write(box, style);
    tex_ << "}";
  }

  // `~` replaces the usual gap, where TeX's spaces add to it.
  void between(const Box* left, const Box* blanks, const Box* right, MathStyle style) {
    const int asked = asked_space(blanks, right);
    if (left == nullptr) return space(asked);
    const int usual = static_cast<int>(gap_between(*left, *right, style.tier)) * 100 / 18;
    if (reads_apart(*left, *right, style)) tex_.blank();
    if (is_conjunction(*left) || is_conjunction(*right)) {
      constexpr int kWordSpace = 28;
      space(std::max(asked, kWordSpace));
    } else if (asked > usual) {
      space(asked - usual);
    }
  }

  void space(int hundredths) {
    if (hundredths > kSpaces[0].most) {
      for (const auto& [most, command] : kSpaces) {
        if (hundredths > most) continue;
        if (!command.empty()) tex_.spaced(command);
        return;
      }
    }
    const int tenths = (std::abs(hundredths) + 5) / 10;
    tex_ << (hundredths < 0 ? "\\hspace{-" : "\\hspace{") << std::to_string(tenths / 10) << "."
         << std::to_string(tenths % 10) << "em}";
  }

  // Brackets around one line need not grow, and \left would put a gap before them.
  void fenced(const Box& box, MathStyle style) {
    if (fenced_table(box, style)) return;
    const bool grows = box.tall;
    fence(box.left(), grows ? "\\left" : "");
    if (grows) tex_.blank();
    items(box.body, nullptr, style);
    if (grows) tex_.blank();
    fence(box.right(), grows ? "\\right" : "");
  }

  // What TeX cannot stretch stands beside an empty bracket.
  void fence(const Box* bracket, std::string_view command) {
    const std::string_view characters = bracket_of(bracket);
    const std::string_view delimiter =
        characters.empty() ? "" : find_delimiter(characters, bracket->type == Type::Opening);
    tex_ << command << (delimiter.empty() && !command.empty() ? "." : delimiter);
    if (delimiter.empty()) write_text(characters, tex_);
  }

  // Returns false, and writes nothing, unless the brackets hold just a table that has a name.
  bool fenced_table(const Box& box, MathStyle style) {
    const Box* first = first_printing(box.body);
    if (const Box* only = only_item(box)) {
      first = &unwrapped(*only);
      if (first->is(Kind::Row)) first = first_printing(first->body);
    }
    if (first == nullptr || !first->is_table() || first_printing(first->after()) != nullptr)
      return false;
    const eqn::TableCells& grid = first->cells();
    const std::string_view name = environment_for(box, grid);
    if (!name.empty()) environment(name, grid, style);
    return !name.empty();
  }

  void table(const eqn::TableCells& grid, MathStyle style) {
    if (style.tier == eqn::Tier::Script && grid.columns.size() == 1) {
      tex_ << "\\substack{";
      rows(grid, style);
      tex_ << "}";
    } else {
      environment(fits_matrix(grid) ? "matrix" : "array", grid, style);
    }
  }

  void environment(std::string_view name, const eqn::TableCells& grid, MathStyle style) {
    tex_ << "\\begin{" << name << "}";
    if (name == "array") {
      tex_ << "{";
      for (const Alignment column : grid.columns) {
        tex_ << std::string_view(&"lcr"[halves_before(column)], 1);
      }
      tex_ << "}";
    }
    tex_.start_row();
    rows(grid, style);
    tex_.blank() << "\\end{" << name << "}";
  }

  void rows(const eqn::TableCells& grid, MathStyle style) {
    for (const auto& cells : grid.rows) {
      if (&cells != grid.rows.data()) tex_.spaced("\\\\").start_row();
      size_t at = 0;
      for (const auto& [content, column] : cells) {
        const size_t steps = std::min(column - std::exchange(at, column), kMostEmptyCells);
        for (size_t step = 0; step < steps; ++step) tex_.spaced("&");
        write(*content, {style.tier});
      }
    }
  }

  // As in eqn, and unlike TeX, `over` does not shrink within a displayed fraction.
  void fraction(const Box& box, MathStyle style) {
    tex_ << (box.small ? "\\tfrac" : style.display && style.in_fraction ? "\\dfrac" : "\\frac");
    style.display = style.display && !box.small;
    style.in_fraction = true;
    argument(*box.upper, style);
    argument(*box.lower, style);
  }

  // TeX wants the subscript first, and then primes and superscript together: x_i'^2.
  void scripts(const Box& box, MathStyle style) {
    const Box& body = bare(*box.body);
    int count = is_primed(body) ? body.amount : prime_count(body);
    if (is_primed(body)) {
      base(*body.body, style);
    } else if (count == 0) {
      base(body, style);
    } else if (style.before != Before::Nucleus || (box.lower != nullptr && box.upper != nullptr)) {
      tex_ << "{}";
    }
    const int raised = box.upper == nullptr ? 0 : prime_count(*box.upper);
    if (box.upper == nullptr) primes(std::exchange(count, 0));
    script("_", box.lower);
    primes(count + raised);
    if (raised == 0) script("^", box.upper);
  }

  void base(const Box& box, MathStyle style) {
    const Box& body = bare(box);
    needs_braces(body) ? argument(body, style) : write(body, style);
  }

  void script(std::string_view sign, const Box* box) {
    if (box == nullptr) return;
    tex_ << sign;
    const Box& content = bare(*box);
    is_one_token(content) ? write(content, MathStyle::script())
                          : argument(content, MathStyle::script());
  }

  void primes(int count) {
    for (int i = 0; i < count; ++i) tex_ << "'";
  }

  // TeX knows where the limits of its own operators go.
  void limits(const Box& box, MathStyle style) {
    const Box& body = bare(*box.body);
    const bool is_operator = body.is(Kind::Atom) && body.type == Type::Operator &&
                             (body.form == Form::Large || takes_limits(body.characters));
    if (!is_operator) return stacked(box, style);
    write(body, style);
    script("_", box.lower);
    script("^", box.upper);
  }

  void stacked(const Box& box, MathStyle style) {
    const bool has_both = box.lower != nullptr && box.upper != nullptr;
    tex_ << (box.lower == nullptr ? "\\overset" : "\\underset");
    argument(box.lower == nullptr ? *box.upper : *box.lower, MathStyle::script());
    if (has_both) {
      tex_ << "{\\overset";
      argument(*box.upper, MathStyle::script());
    }
    argument(*box.body, style);
    if (has_both) tex_ << "}";
  }

  void accented(const Box& box, MathStyle style) {
    if (is_primed(box)) {
      base(*box.body, style);
      return primes(box.amount);
    }
    if (box.given_mark() != nullptr) return stacked(box, style);
    const auto& [narrow, wide] = kAccents[static_cast<size_t>(box.accent)];
    tex_ << (is_one_character(*box.body) ? narrow : wide);
    argument(*box.body, style);
  }

  Tex& tex_;
};

void write_alone(const Equation& equation, MathMode mode, Tex& tex) {
  FormulaWriter(tex).items(equation.root->body, nullptr, {.display = mode == MathMode::Display});
  if (tex.empty()) tex << "{}";
}

void write_label(const Equation& equation, std::string_view separator, Tex& tex) {
  if (equation.label_characters.empty()) return;
  tex.spaced(separator);
  write_text(equation.label_characters, tex);
}

void write_aligned(std::span<const Equation* const> run, Tex& tex) {
  FormulaWriter formula(tex);
  tex << "\\begin{aligned}";
  for (size_t row = 0; row < run.size(); ++row) {
    const Equation& equation = *run[row];
    const Box* marker = equation.marker;
    if (row > 0) tex.spaced("\\\\");
    tex.start_row();
    if (marker != nullptr) formula.items(equation.root->body, marker, {.display = true});
    tex.blank() << "&";
    formula.items(marker == nullptr ? equation.root->body : first_printing(marker), nullptr,
                  {.display = true});
    write_label(equation, "&&", tex);
  }
  tex.blank() << "\\end{aligned}";
}

void write_line(std::span<const Equation* const> run, Buffer& out) {
  Tex tex(out, Embedding::None);
  if (run.size() > 1) {
    write_aligned(run, tex);
  } else {
    write_alone(*run[0], run[0]->stands_alone ? MathMode::Display : MathMode::Inline, tex);
    write_label(*run[0], "\\qquad", tex);
  }
  out.append('\n');
}

}  // namespace

void write_equation(const Equation& equation, MathMode mode, Buffer& out) {
  Tex tex(out, Embedding::Markdown);
  write_alone(equation, mode, tex);
}

void write_run(std::span<const Equation* const> run, Buffer& out) {
  Tex tex(out, Embedding::Markdown);
  write_aligned(run, tex);
}

bool continues_run(const Equation& previous, const Equation& next) {
  return previous.next_lined_up == &next && previous.stands_alone && next.stands_alone;
}

void write_document(const Document& document, Buffer& out) {
  std::vector<const Equation*> run;
  for (const Equation* equation : document.equations) {
    if (equation->empty()) continue;
    if (!run.empty() && !continues_run(*run.back(), *equation)) {
      write_line(run, out);
      run.clear();
    }
    run.push_back(equation);
  }
  if (!run.empty()) write_line(run, out);
}

}  // namespace eqd::latex
