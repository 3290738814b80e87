#include "out_latex/writer.h"

#include <vector>

#include "out_latex/formula.h"

namespace eqd::latex {
namespace {

using eqn::Box;
using eqn::Equation;

const Box* find_marker(const Equation& equation) {
  for (const Box& item : equation.root->items()) {
    if (is_marker(item)) return &item;
  }
  return nullptr;
}

void write_alone(const Equation& equation, Mode mode, Tex& tex) {
  Formula(tex).items(equation.root->body, nullptr, {.display = mode == Mode::Display});
  if (tex.empty()) tex << "{}";
}

void write_label(const Equation& equation, std::string_view separator, Tex& tex) {
  if (equation.label_characters.empty()) return;
  tex.spaced(separator);
  Formula(tex).text(equation.label_characters, Font::Roman);
}

void write_aligned(std::span<const Equation* const> run, Tex& tex) {
  Formula formula(tex);
  tex << "\\begin{aligned}";
  for (size_t row = 0; row < run.size(); ++row) {
    const Equation& equation = *run[row];
    const Box* marker = find_marker(equation);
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
  Tex tex(out, Host::Tex);
  if (run.size() > 1) {
    write_aligned(run, tex);
  } else {
    write_alone(*run[0], run[0]->stands_alone ? Mode::Display : Mode::Inline, tex);
    write_label(*run[0], "\\qquad", tex);
  }
  out.append('\n');
}

}  // namespace

void write_equation(const Equation& equation, Mode mode, Buffer& out) {
  Tex tex(out, Host::Markdown);
  write_alone(equation, mode, tex);
}

void write_run(std::span<const Equation* const> run, Buffer& out) {
  Tex tex(out, Host::Markdown);
  write_aligned(run, tex);
}

bool continues_run(const Equation& previous, const Equation& next) {
  return previous.next_lined_up == &next && previous.stands_alone && next.stands_alone;
}

void write_document(Context&, const Document& document, Buffer& out) {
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
