#include "out_troff/preprocessor.h"

#include <algorithm>

#include "core/text/text.h"
#include "core/text/unicode.h"
#include "out_grid/layout.h"
#include "out_troff/requests.h"

namespace eqd::troff {
namespace {

using math::Repertoire;

// nroff would print these as something else.
std::string_view safe_spelling(char32_t character) {
  switch (character) {
    case ' ': return "\\ ";
    case '\\': return "\\[rs]";
    case '\'': return "\\[aq]";
    case '`': return "\\[ga]";
    case '^': return "\\[ha]";
    case '~': return "\\[ti]";
    case '_': return "\\[ul]";
    case '-': return "\\N'45'";
    case U'≪': return R"(\[<<])";
    case U'≫': return R"(\[>>])";
    default: return {};
  }
}

// Returns the cells that nroff gives the text: one even to a combining character.
int64_t write_characters(std::string_view text, Buffer& out) {
  int64_t cells = 0;
  for_each_character(text, [&](char32_t character) {
    cells += std::max<int64_t>(static_cast<int64_t>(character_width(character)), 1);
    if (const std::string_view name = safe_spelling(character); !name.empty()) {
      out.append(name);
    } else if (character < 0x80) {
      out.append(static_cast<char>(character));
    } else {
      out.append(Spelling(character).view());
    }
  });
  return cells;
}

// A display has no italics, whose underlining would pass for a rule.
int64_t write_line(const math::Line& line, bool is_display, Buffer& out) {
  int64_t columns = 0;
  for (const math::FontRun& span : line) {
    const bool breaks = !is_display && span.may_break_before && span.blanks > 0;
    const auto fixed = static_cast<int64_t>(span.blanks) - (breaks ? 1 : 0);
    if (fixed > 0) write(out, "\\h'", fixed, "n'");
    if (breaks) out.append(' ');
    const bool slants = !is_display && is_italic(span.font);
    write(out, is_bold(span.font) ? (slants ? "\\f4" : "\\f3") : (slants ? "\\f2" : "\\f1"));
    columns += static_cast<int64_t>(span.blanks) + write_characters(span.text.view(), out);
  }
  return columns;
}

// To nroff a display is one line with room around it, which a macro package can centre and label.
// Returns its width.
int64_t write_display(const ArenaVector<math::Line>& lines, int64_t least_width, Buffer& out) {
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
  return width;
}

void begin_string(const eqn::Equation& equation, Buffer& out) {
  out.append(".ds ");
  write_string_name(equation, out);
  out.append(R"( \&\E*[eq-save])");
}

void end_string(Buffer& out) { out.append("\\E*[eq-restore]\n"); }

// What the -ms macros need of the line besides the equation.
int64_t margins_of(const eqn::Equation& equation) {
  constexpr int64_t kIndent = 5;
  const auto label = static_cast<int64_t>(equation.label.empty() ? 0 : equation.label.size() + 1);
  if (equation.placement == eqn::Placement::Indented) return kIndent + label;
  return is_flush_left(equation) ? label : 2 * label;
}

}  // namespace

void NroffCompiler::compile(const eqn::Equation& equation, Buffer& out) {
  for (const Repertoire charset : {Repertoire::Unicode, Repertoire::Ascii}) {
    out.append(charset == Repertoire::Unicode ? ".ie '\\*[.T]'utf8' \\{\\\n" : ".el \\{\\\n");
    if (equation.is_inline) {
      scratch_.reset();
      begin_string(equation, out);
      write_line(math::set_in_line(equation, charset, scratch_), false, out);
      end_string(out);
    } else {
      write_layouts(equation, charset, out);
    }
    out.append(".\\}\n");
  }
  if (!equation.is_inline)
    out.append(".if \\n[eq-lines]>1 .br\n.if \\n[eq-lines]>1 .ne \\n[eq-lines]\n");
}

// Only nroff knows the length of the line, so it gets ever narrower layouts to choose from.
void NroffCompiler::write_layouts(const eqn::Equation& equation, Repertoire charset, Buffer& out) {
  constexpr int64_t kNarrowest = 18;
  // Placing and labelling are the macro package's.
  eqn::Equation bare = equation;
  bare.placement = eqn::Placement::Left;
  bare.label = {};
  eqn::ChainWidths<int>& chain = charset == Repertoire::Unicode ? unicode_chain_ : ascii_chain_;
  const bool pads = equation.marked != nullptr && !is_flush_left(equation);
  int64_t previous = 0;
  for (auto room = static_cast<int64_t>(width_); previous == 0 || room >= kNarrowest;) {
    scratch_.reset();
    const auto lines = math::set_display(bare, charset, static_cast<size_t>(room), chain, scratch_);
    if (previous > 0)
      write(out, R"(.if \n[.l]-\n[.i]<)", previous + margins_of(equation), "n \\{\\\n");
    begin_string(equation, out);
    const int64_t padded = pads ? std::min<int64_t>(chain.before + chain.after, room) : 0;
    const int64_t width = write_display(lines, padded, out);
    end_string(out);
    call(out, "nr eq-lines", static_cast<int64_t>(lines.size()));
    if (previous > 0) out.append(".\\}\n");
    previous = std::max<int64_t>(width, 1);
    room = std::min(room, width) * 3 / 4;
  }
}

}  // namespace eqd::troff
