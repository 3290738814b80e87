#include "out_troff/preprocessor.h"

#include <string>
#include <utility>

#include "core/text/ascii.h"
#include "out_troff/compiler.h"
#include "out_troff/macros.h"
#include "out_troff/requests.h"

namespace eqd::troff {
namespace {

// An equation leaves the font and the size as they were, and the previous ones too.
constexpr std::string_view kPrologue = R"(.if !d EQ .ds EQ
.if !d EN .ds EN
.ds eq-save \R'eq-font \En[.f]'\fP\R'eq-old-font \En[.f]'\R'eq-ps \En[.ps]'\s0\R'eq-old-ps \En[.ps]'\s0
.ds eq-restore \f[\En[eq-old-font]]\f[\En[eq-font]]\s[\En[eq-old-ps]u]\s[\En[eq-ps]u]
)";

}  // namespace

Preprocessor::Preprocessor(const Options& options, Buffer& out)
    : limits_(options.limits), out_(out) {
  out.set_limit(limits_.output_bytes, Limit::OutputBytes);
  if (options.format == Format::Nroff) nroff_.emplace(options.terminal.width, limits_);
}

void Preprocessor::begin() {
  out_.append(kPrologue);
  if (!nroff_) out_.append(layout_macros());
}

void Preprocessor::copy(std::string_view text) { write_without_controls(text, out_); }

void Preprocessor::number_next_line(uint32_t line, std::string_view file) {
  write(out_, ".lf ", line, file.empty() ? "" : " ");
  std::string name;
  for (const char c : file) name += c != '\\' && (is_graphic(c) || !is_ascii(c)) ? c : '_';
  write_without_controls(name, out_);
  out_.append('\n');
}

void Preprocessor::define(const eqn::Equation& equation) {
  if (!nroff_) write_settings(equation.globals.settings);
  if (equation.marked != nullptr) return postponed_.push_back({out_.size(), &equation});
  if (equation.is_inline || !equation.empty()) compile(equation, out_);
}

// \E keeps the string from being copied into a macro's argument or definition.
void Preprocessor::print(const eqn::Equation& equation) {
  out_.append("\\E*[");
  write_string_name(equation, out_);
  out_.append(']');
  if (equation.is_inline) return;
  out_.append(nroff_ ? "\n.if \\n[eq-lines]>1 .br\n" : "\n");
}

void Preprocessor::write_settings(const eqn::Setting* latest) {
  std::vector<const eqn::Setting*> fresh;
  for (const eqn::Setting* setting = latest; setting != written_setting_;
       setting = setting->earlier) {
    fresh.push_back(setting);
  }
  for (; !fresh.empty(); fresh.pop_back()) {
    write(out_, ".nr eq:", fresh.back()->name, " (", fresh.back()->value, ")\n");
  }
  written_setting_ = latest;
}

void Preprocessor::compile(const eqn::Equation& equation, Buffer& out) {
  nroff_ ? nroff_->compile(equation, out) : compile_for_troff(equation, out);
}

void Preprocessor::finish() {
  if (postponed_.empty()) return;
  const Buffer draft = std::move(out_);
  out_ = Buffer();
  out_.set_limit(limits_.output_bytes, Limit::OutputBytes);
  size_t copied = 0;
  for (const auto& [offset, equation] : std::exchange(postponed_, {})) {
    out_.append(slice(draft.view(), std::exchange(copied, offset), offset));
    compile(*equation, out_);
  }
  out_.append(tail(draft.view(), copied));
}

}  // namespace eqd::troff
