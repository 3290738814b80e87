// Rows, text, sizes, motions and tables.

#include <algorithm>
#include <optional>
#include <utility>

#include "core/memory/name_table.h"
#include "core/text/ascii.h"
#include "out_troff/compiler.h"

namespace eqd::troff {
namespace {

using eqn::Box;
using eqn::Form;
using eqn::Kind;

constexpr int kLargestPoints = 100;

// Signs that the special font draws better, or that troff's fonts lack.
struct Respelling {
  std::string_view name;
  std::string_view text;
};
constexpr Respelling kRespellings[] = {
    {"+", R"(\(pl)"},
    {"=", R"(\(eq)"},
    {"∗", R"(\(**)"},
    {"⋅", R"(\(md)"},
    {"≪", R"(<\h'-25M'<)"},
    {"≫", R"(>\h'-25M'>)"},
    {"…", R"(.\h'17M'.\h'17M'.)"},
    {"⋯", R"(\(md\h'17M'\(md\h'17M'\(md)"},
};
constexpr NameTable kRespellingTable(kRespellings);

std::string_view font_name(const Box& atom) {
  if (is_plain_name(atom.font_name())) return atom.font_name();
  switch (atom.font) {
    case Font::Bold: return "B";
    case Font::Italic: return "I";
    case Font::BoldItalic: return "BI";
    case Font::Mono: return "CR";
    case Font::MonoBold: return "CB";
    case Font::MonoItalic: return "CI";
    default: return "R";
  }
}

// The atom that a box is, if it can be set along with the text around it.
const Box* as_text(const Box& box) {
  if (box.is(Kind::Font) || box.is(Kind::Typed)) return as_text(*box.body);
  return box.is(Kind::Atom) && box.form != Form::Large ? &box : nullptr;
}

const Box* printing(const Box* box, const Box* end) {
  while (box != end && prints_nothing(*box)) box = box->next;
  return box;
}

int halves_of(eqn::Alignment alignment) {
  if (alignment == eqn::Alignment::Left) return 0;
  return alignment == eqn::Alignment::Centre ? 1 : 2;
}

}  // namespace

Style Style::with_size(int amount, bool relative) const {
  const int wanted =
      std::clamp(relative ? points + amount : amount, -kLargestPoints, kLargestPoints);
  return {level, cramped, follows_text && relative, wanted, relative ? sized_at : level};
}

void Compiler::use_size(Style style) {
  if (has_size_ && style.points == size_.points && style.follows_text == size_.follows_text &&
      style.percent() == size_.percent()) {
    return;
  }
  call(out_, "eq-size", style.points, style.follows_text, style.percent());
  size_ = style;
  has_size_ = true;
}

void Compiler::compile(const Box& box, int slot, Style style) {
  switch (box.kind) {
    case Kind::Atom:
      if (box.form == Form::Large) return large_operator(box, slot, style);
      run_of_text(box, box.next, slot, style);
      return;
    case Kind::Space: return empty(slot, style), call(out_, "eq-move", slot, box.amount, 0);
    case Kind::Row: return items(box.body, nullptr, slot, style);
    case Kind::Fenced: return fenced(box, slot, style);
    case Kind::Pile:
    case Kind::Matrix: return table(eqn::Grid(box), box.is(Kind::Matrix), slot, style);
    case Kind::Fraction: return fraction(box, slot, style);
    case Kind::Scripts:
    case Kind::Limits: return scripts(box, slot, style);
    case Kind::Accented: return accented(box, slot, style);
    case Kind::Size: return compile(*box.body, slot, style.with_size(box.amount, box.relative));
    case Kind::Motion: return moved(box, slot, style);
    default: break;
  }
  if (box.body == nullptr) return empty(slot, style);
  compile(*box.body, slot, box.is(Kind::Root) ? style.cramp() : style);
  use_size(style);
  if (box.is(Kind::Root)) call(out_, "eq-root", slot, style.is_display());
  if (box.is(Kind::Centred)) call(out_, "eq-centre", slot);
  if (box.is(Kind::Special) && is_plain_name(box.text)) call(out_, "eq-special", slot, box.text);
}

void Compiler::empty(int slot, Style style) {
  use_size(style);
  call(out_, "eq-glyph", slot, "\"\"", 100);
}

void Compiler::items(const Box* first, const Box* end, int slot, Style style) {
  const Box* box = printing(first, end);
  Space space{asked_space(first, box)};
  bool is_started = space.asked > 0 || box == end;
  if (is_started) empty(slot, style);
  while (box != end) {
    const int own = is_started ? slot + 1 : slot;
    if (as_text(*box) != nullptr) {
      box = &run_of_text(*box, end, own, style);
    } else if (is_table(*box)) {
      eqn::Grid grid(*box);
      box = &grid.add_piles_after(*box);
      table(grid, grid.columns().size() > 1, own, style);
    } else {
      compile(*box, own, style);
    }
    if (std::exchange(is_started, true)) append(slot, space, style);
    const Box* next = printing(box->next, end);
    space = space_between(*box, next, style);
    box = next;
  }
  if (space.asked == 0 && space.gap == eqn::Gap::None) return;
  empty(slot + 1, style);
  append(slot, space, style);
}

Compiler::Space Compiler::space_between(const Box& left, const Box* right, Style style) {
  const int asked = asked_space(left.next, right);
  if (asked > 0 || right == nullptr) return {asked};
  return {0, gap_between(left, *right, style.tier())};
}

void Compiler::write_amount(Space space) {
  switch (space.gap) {
    case eqn::Gap::None: return write(out_, space.asked);
    case eqn::Gap::Thin: return write(out_, R"(\n[eq:thin_space])");
    case eqn::Gap::Medium: return write(out_, R"(\n[eq:medium_space])");
    case eqn::Gap::Thick: return write(out_, R"(\n[eq:thick_space])");
  }
}

void Compiler::append(int slot, Space space, Style style) {
  use_size(style);
  write(out_, ".eq-append ", slot, " ", slot + 1, " ");
  write_amount(space);
  out_.append('\n');
}

// Atoms that follow each other are measured at once. Returns the last of them.
const Box& Compiler::run_of_text(const Box& first, const Box* end, int slot, Style style) {
  const Box* box = &first;
  constexpr int kLongestRun = 100;
  use_size(style);
  out_.append(".ds eq-t ");
  write_atom(*as_text(*box));
  for (int count = 1; count < kLongestRun; ++count) {
    const Box* next = printing(box->next, end);
    if (next == end || as_text(*next) == nullptr) break;
    const Space space = space_between(*box, next, style);
    if (space.asked > 0 || space.gap != eqn::Gap::None) {
      out_.append("\\h'");
      write_amount(space);
      out_.append("M'");
    }
    box = next;
    write_atom(*as_text(*box));
  }
  write(out_, "\n.eq-text ", slot, "\n");
  return *box;
}

// The special fonts have no bold, so their signs are struck twice.
void Compiler::write_atom(const Box& atom) {
  const Respelling* other =
      atom.form == Form::Symbol ? kRespellingTable.find(atom.characters) : nullptr;
  const std::string_view text = other == nullptr ? atom.text : other->text;
  const std::string_view font = font_name(atom);
  const bool is_special = text.starts_with("\\(") || text.starts_with("\\[");
  const bool slants = is_italic(atom.font) && !atom.characters.empty();
  write(out_, "\\f[", font, "]", slants ? "\\," : "");
  if (is_bold(atom.font) && (is_special || font.find('B') == std::string_view::npos)) {
    out_.append("\\Z\\(EQ");
    write_confined(text, out_);
    out_.append(R"(\(EQ\h'\n[eq:fat_offset]M')");
  }
  write_confined(text, out_);
  if (slants || text.ends_with(' ')) out_.append("\\/");
  if (slants && is_special && atom.form == Form::Letters) out_.append("\\*[eq-lean]");
}

// Rule 13. The sizes bring the signs of the Symbol font near to TeX's.
void Compiler::large_operator(const Box& atom, int slot, Style style) {
  const bool is_small_sign = atom.characters == "⋃" || atom.characters == "⋂";
  const int in_display = is_small_sign ? 190 : atom.characters == "∫" ? 175 : 150;
  const int in_text = is_small_sign ? 140 : 110;
  use_size(style);
  write(out_, ".eq-glyph ", slot, " \"");
  write_confined(atom.text, out_);
  write(out_, "\\/\" ", style.is_display() ? in_display : in_text, "\n");
  call(out_, "eq-centre", slot);
}

void Compiler::moved(const Box& box, int slot, Style style) {
  const bool is_ignored = &box == lifted_table_;
  compile(*box.body, slot, style);
  if (is_ignored) return;
  const int amount = signed_motion(box);
  use_size(style);
  call(out_, "eq-move", slot, is_lift(box) ? 0 : amount, is_lift(box) ? amount : 0);
}

void Compiler::table(const eqn::Grid& grid, bool has_margins, int slot, Style style) {
  const auto columns = static_cast<int>(grid.columns().size());
  const auto each_cell = [&](auto visit, auto end_row) {
    int cell_slot = slot;
    int row = 0;
    for (const auto& cells : grid.rows()) {
      for (const auto& cell : cells) visit(cell, cell_slot++, row);
      end_row(row++);
    }
  };
  if (grid.rows().empty()) return empty(slot, style);
  each_cell([&](const auto& cell, int own, int) { compile(*cell.content, own, style); },
            [](int) {});
  use_size(style);
  call(out_, "eq-table", columns);
  each_cell([&](const auto& cell, int own,
                int) { call(out_, "eq-fit", own, static_cast<int>(cell.column)); },
            [&](int row) { call(out_, "eq-row", row, grid.extra_space()); });
  call(out_, "eq-columns", columns);
  each_cell(
      [&](const auto& cell, int own, int row) {
        call(out_, "eq-cell", own, row, static_cast<int>(cell.column),
             halves_of(grid.columns()[cell.column]));
      },
      [](int) {});
  call(out_, "eq-end-table", slot, has_margins);
}

}  // namespace eqd::troff
