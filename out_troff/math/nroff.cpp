#include "out_troff/math/nroff.h"

#include <algorithm>
#include <vector>

#include "core/ascii.h"
#include "core/text.h"
#include "core/unicode.h"
#include "out_term/math/layout.h"
#include "out_troff/math/requests.h"

namespace eqd::troff {
namespace {

using math::Charset;

// nroff would print these as something else.
std::string_view ascii_name(char32_t character) {
  switch (character) {
    case ' ': return "\\ ";
    case '\\': return "\\[rs]";
    case '\'': return "\\[aq]";
    case '`': return "\\[ga]";
    case '^': return "\\[ha]";
    case '~': return "\\[ti]";
    case '_': return "\\[ul]";
    case '-': return "\\N'45'";
    default: return {};
  }
}

// nroff gives a cell to every character, so a combining one is struck over the one before it.
// Returns the columns that the text takes.
int64_t write_characters(std::string_view text, Buffer& out) {
  int64_t columns = 0;
  while (!text.empty()) {
    const auto [character, size] = decode_utf8(text);
    text.remove_prefix(size);
    const auto width = static_cast<int64_t>(character_width(character));
    columns += width;
    if (const std::string_view name = ascii_name(character); !name.empty()) {
      out.append(name);
    } else if (character < 0x80) {
      out.append(static_cast<char>(character));
    } else if (width == 0) {
      write(out, "\\z", Spelling(character).view());
    } else {
      out.append(Spelling(character).view());
    }
  }
  return columns;
}

// A display has no italics, whose underlining would pass for a rule.
int64_t write_line(const math::Line& line, bool is_display, Buffer& out) {
  int64_t columns = 0;
  for (const math::Span& span : line) {
    const bool breaks = !is_display && span.may_break_before && span.blanks > 0;
    const auto fixed = static_cast<int64_t>(span.blanks) - (breaks ? 1 : 0);
    if (fixed > 0) write(out, "\\h'", fixed, "n'");
    if (breaks) out.append(' ');
    const bool slants = !is_display && is_italic(span.font);
    write(out, is_bold(span.font) ? (slants ? "\\f4" : "\\f3") : (slants ? "\\f2" : "\\f1"));
    columns += static_cast<int64_t>(span.blanks) + write_characters(span.text, out);
  }
  return columns;
}

void write_in_sentence(const math::Line& line, Buffer& out) {
  out.append(R"(\R'eq-font \En[.f]'\fP\R'eq-previous \En[.f]')");
  write_line(line, false, out);
  out.append(R"(\f[\En[eq-previous]]\f[\En[eq-font]])");
}

// To nroff it is one line with room around it, which a macro package can centre and label.
void write_display(const std::vector<math::Line>& lines, int64_t least_width, Buffer& out) {
  const auto count = static_cast<int64_t>(lines.size());
  const int64_t above = count / 2;
  const int64_t below = std::max<int64_t>(count - above - 1, 0);
  write(out, "\\x'-", above, "u*\\n[.V]u'\\x'", below, "u*\\n[.V]u'");
  int64_t width = least_width;
  int64_t row = -above;
  for (const math::Line& line : lines) {
    write(out, "\\Z\\(EQ\\v'", row++, "u*\\n[.V]u'");
    width = std::max(width, write_line(line, true, out));
    out.append("\\(EQ");
  }
  write(out, "\\h'", width, "n'");
}

}  // namespace

void NroffCompiler::compile(const eqn::Equation& equation, Buffer& out) {
  // Placing and labelling are the macro package's.
  eqn::Equation bare = equation;
  bare.placement = eqn::Placement::Left;
  bare.label = {};
  size_t most_lines = 1;
  for (const Charset charset : {Charset::Unicode, Charset::Ascii}) {
    scratch_.reset();
    out.append(charset == Charset::Unicode ? R"(.ie '\*[.T]'utf8' .ds )" : ".el .ds ");
    write_string_name(equation, out);
    out.append(" \\&");
    if (equation.is_inline) {
      write_in_sentence(math::set_in_line(equation, charset, scratch_), out);
    } else {
      math::ChainMeasure& chain = charset == Charset::Unicode ? unicode_chain_ : ascii_chain_;
      const auto lines = math::set_display(bare, charset, width_, chain, scratch_);
      const bool pads = equation.marked != nullptr && !is_flush_left(equation);
      write_display(lines, pads ? chain.before + chain.after : 0, out);
      most_lines = std::max(most_lines, lines.size());
    }
    out.append('\n');
  }
  if (most_lines > 1) call(out, "ne", static_cast<int64_t>(most_lines));
}

}  // namespace eqd::troff
