#include "out_troff/preprocessor.h"

#include <algorithm>
#include <string>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "out_troff/requests.h"

namespace eqd::troff {
namespace {

// An equation leaves the font and the size as they were, and the previous ones too.
constexpr std::string_view kPrologue = R"(.if !d EQ .ds EQ
.if !d EN .ds EN
.ds eq-save \R'eq-font \En[.f]'\fP\R'eq-old-font \En[.f]'\R'eq-ps \En[.ps]'\s0\R'eq-old-ps \En[.ps]'\s0
.ds eq-restore \f[\En[eq-old-font]]\f[\En[eq-font]]\s[\En[eq-old-ps]u]\s[\En[eq-ps]u]
)";

// troff has uses for some control characters: ^A is a leader, and tbl and old macro packages
// take ^B, ^C and ^G as delimiters. ^F serves for the last, and rings no bell. The others that
// become '?' are invalid input to troff anyway. Of the bytes 0x80 to 0x9F, which may be letters in
// the document's encoding, only those go that start a sequence on an 8-bit terminal.
char without_effect(char byte) {
  if (byte == '\a') return '\6';
  if (is_ascii(byte)) return is_one_of(byte, "\1\2\3\4\6\b\f") ? byte : '?';
  return is_one_of(byte, "\x90\x98\x9B\x9D\x9E\x9F") ? '?' : byte;
}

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

void Preprocessor::write_settings(const eqn::Parameter* latest) {
  std::vector<const eqn::Parameter*> fresh;
  for (const eqn::Parameter* setting = latest; setting != written_setting_;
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

void write_without_controls(std::string_view text, Buffer& out) {
  const auto unusual = [](Chunk chunk) {
    return chunk.unprintable() & ~chunk.any_of<'\n', '\t'>();
  };
  while (!text.empty()) {
    const auto plain = static_cast<size_t>(
        find_byte(text.data(), text.data() + text.size(), unusual) - text.data());
    out.append(text.substr(0, plain));
    text.remove_prefix(plain);
    if (text.empty()) break;
    const size_t size = is_ascii(text[0]) ? 0 : valid_utf8_size(text);
    if (size > 0) {
      out.append(decode_utf8(text).code_point < 0xA0 ? "?" : text.substr(0, size));
    } else if (text[0] != '\r') {
      out.append(without_effect(text[0]));
    } else if (peek(text, 1) == '\n') {
      out.append('\r');
    }
    text.remove_prefix(std::max<size_t>(size, 1));
  }
}

void write_string_name(const eqn::Equation& equation, Buffer& out) {
  write(out, "eq-", equation.is_inline ? static_cast<int64_t>(equation.index) + 1 : 0);
}

// A backslash is printed if it starts a comment, a transparent or continued line, the end of a
// condition, or an escape that is cut short.
void write_confined(std::string_view text, Buffer& out) {
  for (size_t backslash = 0; (backslash = text.find('\\')) != std::string_view::npos;) {
    out.append(text.substr(0, backslash));
    text.remove_prefix(backslash);
    const char letter = peek(text, text.find_first_not_of('E', 1));
    const Escape escape = scan_escape(text, 0);
    const bool is_cut = escape.kind == EscapeKind::Invalid && escape.argument.empty() &&
                        (escape.end == text.size() || is_one_of(letter, "([*nfFgkmMVY"));
    out.append(is_cut || is_one_of(letter, "\\\"#!?{}cp") ? "\\e" : "\\");
    text.remove_prefix(text.starts_with("\\\\") ? 2 : 1);
  }
  out.append(text);
}

bool is_plain_name(std::string_view name) {
  return !name.empty() &&
         std::ranges::all_of(name, [](char c) { return is_graphic(c) && !is_one_of(c, "\\[]\""); });
}

}  // namespace eqd::troff
