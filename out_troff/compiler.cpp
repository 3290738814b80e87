// -T troff: from boxes to calls of the macros in layout.tmac.

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>

#include "core/memory/names.h"
#include "eqn/spacing.h"
#include "out_troff/requests.h"

namespace eqd::troff {
namespace {

using eqn::Accent;
using eqn::Box;
using eqn::Equation;
using eqn::Form;
using eqn::Kind;

// TeX's styles, and the size that they are a part of.
struct MathStyle {
  // From the largest to the smallest.
  enum class Level : uint8_t { Display, Text, Script, ScriptScript };

  Level level = Level::Text;
  bool cramped = false;
  bool follows_text = true;  // `points` are added to the size of the text around
  int points = 0;
  Level sized_at = Level::Text;  // where `points` was given outright, and so holds unscaled

  bool is_display() const { return level == Level::Display; }
  eqn::Tier tier() const { return level >= Level::Script ? eqn::Tier::Script : eqn::Tier::Text; }
  static int percent_at(Level at) {
    return at < Level::Script ? 100 : at == Level::Script ? 70 : 55;
  }
  int percent() const { return 100 * percent_at(level) / percent_at(sized_at); }
  MathStyle with_size(int amount, bool relative) const {
    constexpr int kLargestPoints = 100;
    const int wanted =
        std::clamp(relative ? points + amount : amount, -kLargestPoints, kLargestPoints);
    return {level, cramped, follows_text && relative, wanted, relative ? sized_at : level};
  }
  MathStyle cramp() const { return {level, true, follows_text, points, sized_at}; }
  MathStyle script() const {
    return {level < Level::Script ? Level::Script : Level::ScriptScript, cramped, follows_text,
            points, sized_at};
  }
};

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

// A bracket that can grow, and the macro of layout.tmac that makes it.
struct GrowingBracket {
  std::string_view name;
  std::string_view macro;
  std::string_view arguments;
};
constexpr GrowingBracket kBrackets[] = {
    {"(", "eq-stacked", R"(( \[parenlefttp] \[parenleftex] \[parenleftbt])"},
    {")", "eq-stacked", R"() \[parenrighttp] \[parenrightex] \[parenrightbt])"},
    {"[", "eq-stacked", R"([ \[bracketlefttp] \[bracketleftex] \[bracketleftbt])"},
    {"]", "eq-stacked", R"(] \[bracketrighttp] \[bracketrightex] \[bracketrightbt])"},
    {"{", "eq-stacked", R"({ \[lt] \[bv] \[lb] \[lk])"},
    {"}", "eq-stacked", R"(} \[rt] \[bv] \[rb] \[rk])"},
    {"⌊", "eq-stacked", R"(\[lf] \[bracketleftex] \[bracketleftex] \[lf])"},
    {"⌋", "eq-stacked", R"(\[rf] \[bracketrightex] \[bracketrightex] \[rf])"},
    {"⌈", "eq-stacked", R"(\[lc] \[lc] \[bracketleftex] \[bracketleftex])"},
    {"⌉", "eq-stacked", R"(\[rc] \[rc] \[bracketrightex] \[bracketrightex])"},
    {"|", "eq-upright", "1"},
    {"‖", "eq-upright", "2"},
    {"⟨", "eq-angle", "1"},
    {"⟩", "eq-angle", "0"},
};
constexpr NameTable kBracketTable(kBrackets);

std::string_view glyph_of(Accent accent) {
  if (accent == Accent::Dot) return R"(\[a.])";
  if (accent == Accent::DotDot) return R"(\[ad])";
  return accent == Accent::Hat ? R"(\[a^])" : R"(\[a~])";
}

// Whether scripts go at their usual height, whatever the base's own.
bool is_character(const Box& whole) {
  const Box& box = unwrapped(whole);
  if (box.is(Kind::Accented))
    return is_one_character(box) || (is_primed(box) && is_character(*box.body));
  const bool is_resized = whole.is(Kind::Size) || whole.is(Kind::Motion) || whole.is(Kind::Special);
  return box.is(Kind::Atom) && box.form != eqn::Form::Large && !is_resized;
}

// Turns boxes into calls of the macros in layout.tmac. Each is left in the slot that it is given,
// and may use those after it.
class Compiler {
 public:
  explicit Compiler(Buffer& out) : out_(out) {}

  // The items of a list from `first` up to `end`, with the space between them and before `end`.
  void items(const eqn::Box* first, const eqn::Box* end, int slot, MathStyle style) {
    const Box* box = first_printing(first, end);
    eqn::ItemSpace space{asked_space(first, box)};
    bool is_started = space.asked > 0 || box == end;
    if (is_started) empty(slot, style);
    while (box != end) {
      const int own = is_started ? slot + 1 : slot;
      if (as_text(*box) != nullptr) {
        box = &run_of_text(*box, end, own, style);
      } else if (box->is_table()) {
        table(box->cells(), box->cells().columns.size() > 1, own, style);
      } else {
        compile(*box, own, style);
      }
      if (std::exchange(is_started, true)) append(slot, space, style);
      const Box* next = first_printing(box->after(), end);
      space = space_between(box, box->after(), next, style.tier());
      box = next;
    }
    if (space.asked == 0 && space.gap == eqn::AtomGap::None) return;
    empty(slot + 1, style);
    append(slot, space, style);
  }

 private:
  void compile(const Box& box, int slot, MathStyle style) {
    switch (box.kind) {
      case Kind::Atom:
        if (box.form == Form::Large) return large_operator(box, slot, style);
        run_of_text(box, box.next, slot, style);
        return;
      case Kind::Space: return empty(slot, style), call(out_, "eq-move", slot, box.amount, 0);
      case Kind::Row: return items(box.body, nullptr, slot, style);
      case Kind::Fenced: return fenced(box, slot, style);
      case Kind::Pile:
      case Kind::Matrix: return table(box.cells(), box.is(Kind::Matrix), slot, style);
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

  void use_size(MathStyle style) {
    if (has_size_ && style.points == size_.points && style.follows_text == size_.follows_text &&
        style.percent() == size_.percent()) {
      return;
    }
    call(out_, "eq-size", style.points, style.follows_text, style.percent());
    size_ = style;
    has_size_ = true;
  }

  // Atoms that follow each other are measured at once. Returns the last of them.
  const Box& run_of_text(const Box& first, const Box* end, int slot, MathStyle style) {
    const Box* box = &first;
    constexpr int kLongestRun = 100;
    use_size(style);
    out_.append(".ds eq-t ");
    write_atom(*as_text(*box));
    for (int count = 1; count < kLongestRun; ++count) {
      const Box* next = first_printing(box->next, end);
      if (next == end || as_text(*next) == nullptr) break;
      const eqn::ItemSpace space = space_between(box, box->next, next, style.tier());
      if (space.asked > 0 || space.gap != eqn::AtomGap::None) {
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

  void empty(int slot, MathStyle style) {
    use_size(style);
    call(out_, "eq-glyph", slot, "\"\"", 100);
  }

  void write_amount(eqn::ItemSpace space) {
    switch (space.gap) {
      case eqn::AtomGap::None: return write(out_, space.asked);
      case eqn::AtomGap::Thin: return write(out_, R"(\n[eq:thin_space])");
      case eqn::AtomGap::Medium: return write(out_, R"(\n[eq:medium_space])");
      case eqn::AtomGap::Thick: return write(out_, R"(\n[eq:thick_space])");
    }
  }

  void append(int slot, eqn::ItemSpace space, MathStyle style) {
    use_size(style);
    write(out_, ".eq-append ", slot, " ", slot + 1, " ");
    write_amount(space);
    out_.append('\n');
  }

  // The special fonts have no bold, so their signs are struck twice.
  void write_atom(const Box& atom) {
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
  void large_operator(const Box& atom, int slot, MathStyle style) {
    const bool is_small_sign = atom.characters == "⋃" || atom.characters == "⋂";
    const int in_display = is_small_sign ? 190 : atom.characters == "∫" ? 175 : 150;
    const int in_text = is_small_sign ? 140 : 110;
    use_size(style);
    write(out_, ".eq-glyph ", slot, " \"");
    write_confined(atom.text, out_);
    write(out_, "\\/\" ", style.is_display() ? in_display : in_text, "\n");
    call(out_, "eq-centre", slot);
  }

  void moved(const Box& box, int slot, MathStyle style) {
    const bool is_ignored = &box == lifted_table_;
    compile(*box.body, slot, style);
    if (is_ignored) return;
    const int amount = signed_motion(box);
    use_size(style);
    call(out_, "eq-move", slot, is_lift(box) ? 0 : amount, is_lift(box) ? amount : 0);
  }

  void table(const eqn::TableCells& grid, bool has_margins, int slot, MathStyle style) {
    const auto columns = static_cast<int>(grid.columns.size());
    if (grid.rows.empty()) return empty(slot, style);
    int own = slot;
    for (const auto& cells : grid.rows) {
      for (const auto& cell : cells) compile(*cell.content, own++, style);
    }
    use_size(style);
    call(out_, "eq-table", columns);
    own = slot;
    for (int row = 0; const auto& cells : grid.rows) {
      for (const auto& cell : cells) call(out_, "eq-fit", own++, static_cast<int>(cell.column));
      call(out_, "eq-row", row++, grid.extra_space);
    }
    call(out_, "eq-columns", columns);
    own = slot;
    for (int row = 0; const auto& cells : grid.rows) {
      for (const auto& [content, column] : cells) {
        call(out_, "eq-cell", own++, row, static_cast<int>(column),
             halves_before(grid.columns[column]));
      }
      ++row;
    }
    call(out_, "eq-end-table", slot, has_margins);
  }

  // As in eqn, and unlike TeX, `over` does not shrink within a displayed fraction.
  void fraction(const Box& box, int slot, MathStyle style) {
    const bool is_full = style.is_display() && !box.small;
    const MathStyle parts = is_full ? style : style.script();
    compile(*box.upper, slot, parts);
    compile(*box.lower, slot + 1, parts.cramp());
    use_size(style);
    call(out_, "eq-fraction", slot, slot + 1, is_full ? 1 : 2);
  }

  // Outside a display, the limits of an operator go beside it.
  void scripts(const Box& box, int slot, MathStyle style) {
    const bool is_stacked =
        box.is(Kind::Limits) && (style.is_display() || box.type != eqn::Type::Operator);
    const bool has_prime =
        !is_stacked && box.upper != nullptr && unwrapped(*box.upper).characters == "′";
    const int lower = box.lower == nullptr ? 0 : slot + 1;
    const int upper = box.upper == nullptr || has_prime ? 0 : slot + 2;
    compile(*box.body, slot, style);
    if (has_prime) primes(1, slot, style);
    if (lower != 0) compile(*box.lower, lower, style.script().cramp());
    if (upper != 0) compile(*box.upper, upper, style.script());
    if (lower == 0 && upper == 0) return;
    use_size(style);
    if (is_stacked) return call(out_, "eq-limits", slot, lower, upper);
    const int which_sup = style.cramped ? 3 : style.is_display() ? 1 : 2;
    call(out_, "eq-scripts", slot, lower, upper, which_sup, is_character(*box.body));
  }

  // A font's prime is small and raised already.
  void primes(int count, int slot, MathStyle style) {
    use_size(style);
    out_.append(".ds eq-t \\f[R]");
    for (int i = 0; i < count; ++i) out_.append("\\(fm");
    write(out_, "\n.eq-text ", slot + 1, "\n");
    call(out_, "eq-primes", slot, slot + 1);
  }

  void accented(const Box& box, int slot, MathStyle style) {
    constexpr int kTildeHeight = 72;  // in hundredths of an em, with some room above it
    compile(*box.body, slot, box.accent == Accent::Prime ? style : style.cramp());
    if (const Box* mark = box.given_mark()) compile(*mark, slot + 1, style);
    use_size(style);
    const bool is_narrow = is_one_character(*box.body);
    switch (box.accent) {
      case Accent::Prime: return primes(box.amount, slot, style);
      case Accent::Bar: return call(out_, "eq-bar", slot, is_narrow, 0);
      case Accent::Vec: return call(out_, "eq-bar", slot, is_narrow, 1);
      case Accent::Dyad: return call(out_, "eq-bar", slot, is_narrow, 2);
      case Accent::Under: return call(out_, "eq-under", slot);
      case Accent::Above: return call(out_, "eq-accent", slot, slot + 1);
      case Accent::Below: return call(out_, "eq-under-accent", slot, slot + 1, 0);
      default: break;
    }
    call(out_, "eq-glyph", slot + 1, glyph_of(box.accent), 100);
    if (box.accent != Accent::UnderTilde) return call(out_, "eq-accent", slot, slot + 1);
    call(out_, "eq-under-accent", slot, slot + 1, kTildeHeight);
  }

  void fenced(const Box& box, int slot, MathStyle style) {
    // Pages lower a table within its brackets to make up for an older eqn's layout.
    for (const Box* inner = only_item(box); inner != nullptr;) {
      if (is_lift(*inner) && unwrapped(*inner).is_table()) lifted_table_ = inner;
      inner = inner->is(Kind::Row) ? only_item(*inner) : nullptr;
    }
    items(box.body, nullptr, slot + 1, style);
    use_size(style);
    call(out_, "eq-reach", slot + 1);
    fence(box.left(), slot, style);
    fence(box.right(), slot + 2, style);
    call(out_, "eq-append", slot, slot + 1, 0);
    call(out_, "eq-append", slot, slot + 2, 0);
  }

  void fence(const Box* bracket, int slot, MathStyle style) {
    if (bracket == nullptr || bracket->text.empty()) return empty(slot, style);
    if (const GrowingBracket* known = kBracketTable.find(bracket->characters)) {
      return call(out_, known->macro, slot, known->arguments);
    }
    out_.append(".ds eq-bracket \\&");
    write_confined(bracket->text, out_);
    write(out_, "\n.eq-scaled ", slot, " \\E*[eq-bracket]\n");
  }

  Buffer& out_;
  MathStyle size_;  // as troff has it, once `has_size_`
  bool has_size_ = false;
  const Box* lifted_table_ = nullptr;
};

MathStyle outer_style(const Equation& equation) {
  const eqn::Globals& globals = equation.globals;
  const MathStyle style{equation.is_inline ? MathStyle::Level::Text : MathStyle::Level::Display};
  if (globals.size == 0 && globals.size_change == 0) return style;
  return style.with_size(eqn::points_of(globals), false);
}

// A tab is troff's to set, so it stands between boxes.
void write_between_tabs(const Equation& equation, Buffer& out) {
  Compiler compiler(out);
  const Box* first = equation.root->body;
  for (const Box* box = first;; box = box->after()) {
    if (box != nullptr && !(box->is(eqn::Kind::Space) && box->text == "\t")) continue;
    compiler.items(first, box, 1, outer_style(equation));
    call(out, "eq-print", 1);
    if (box == nullptr) return;
    out.append(".as eq-result \\&\t\n");
    first = box->next;
  }
}

// Into slots 1 and 2. The space before the first item after the mark goes with the first half.
void write_halves(const Equation& equation, Buffer& out) {
  const Box* after = first_printing(equation.marker);
  Compiler compiler(out);
  compiler.items(equation.root->body, after, 1, outer_style(equation));
  compiler.items(after, nullptr, 2, outer_style(equation));
}

// As eqn::ChainWidths does, but only troff knows the widths.
void measure_chain(const Equation& head, Buffer& out) {
  out.append(".nr eq-before 0\n.nr eq-after 0\n");
  for (const Equation* link = &head; link != nullptr; link = link->next_lined_up) {
    if (link->is_inline) continue;
    call(out, "eq-begin");
    write_halves(*link, out);
    call(out, "eq-meet");
  }
}

// Displays are padded to one width, so that they still meet when the macro package centres
// them. In a line of text, only the place of the mark on its own line is known.
void write_lined_up(const Equation& equation, Buffer& out) {
  write_halves(equation, out);
  if (equation.is_inline || equation.marked->is_inline) {
    call(out, equation.marked == &equation ? "eq-mark" : "eq-go-to-mark");
  } else {
    call(out, "eq-line-up", !is_flush_left(equation));
  }
}

}  // namespace

void compile_for_troff(const Equation& equation, Buffer& out) {
  if (equation.marked == &equation) measure_chain(equation, out);
  call(out, "eq-begin");
  equation.marked == nullptr ? write_between_tabs(equation, out) : write_lined_up(equation, out);
  out.append(".eq-end ");
  write_string_name(equation, out);
  write(out, " ", !equation.is_inline, " ", equation.space_before, " ", equation.space_after, "\n");
}

}  // namespace eqd::troff
