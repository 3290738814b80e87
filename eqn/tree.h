#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/memory/arena.h"
#include "core/settings/diagnostics.h"
#include "core/text/font.h"

// An equation as a tree of boxes. It keeps all that the source says; each writer takes what it
// can show. No tree is deeper than Limits::nesting, so writers may recurse.
namespace eqd::eqn {

// Each kind names the members of Box that it uses. An operand is never null unless it is said
// to be optional: where the source lacks one, it is a Missing box.
enum class Kind : uint8_t {
  Missing,
  Atom,   // text, characters, form, font, name()
  Space,  // `~`, `^` or a tab: text, amount
  Mark,
  Lineup,

  Row,     // items(), grouping
  Fenced,  // items() between the optional Atoms left() and right()
  Pile,    // items() from top to bottom; alignment; amount: extra space between them
  Matrix,  // items(): its columns, which are Piles, perhaps of unequal length

  Fraction,  // upper over lower; small
  Root,      // body
  Scripts,   // body, with optional lower (sub) and upper (sup); one at least
  Limits,    // body, with optional lower (from) and upper (to); one at least
  // body, accent, text: the mark; upper for `accent`, lower for `uaccent`; amount: of primes
  Accented,

  Font,     // body, font_change; text: the name after `font`
  Size,     // body, amount, relative. `big` is size +5
  Motion,   // body, direction, amount
  Typed,    // body, spaced as `type` says
  Centred,  // body, centred on the axis: `vcenter`
  Special,  // body; text: the troff macro that redraws it
};

// What a box is to its neighbours: the atom types of TeX and GNU eqn.
enum class Type : uint8_t {
  Ordinary,
  Operator,  // a large operator or a function's name
  Binary,
  Relation,
  Opening,
  Closing,
  Punctuation,
  Inner,
  Suppress,  // no automatic space on either side
};

// What an Atom is made of, which decides its usual font.
enum class Form : uint8_t {
  Letters,   // a run of variables, or one Greek letter
  Number,    // digits and decimal points
  Symbol,    // one sign, or a ligature such as <=
  Large,     // sum, prod, int, union, inter: larger in a display, centred on the axis
  Function,  // sin, lim, ...
  Quoted,    // set as it stands
};

// Why the items of a Row are together.
enum class Grouping : uint8_t {
  Sequence,  // the equation itself, or an item of a pile
  Braces,
  Word,  // the atoms of one word, as in the numerator of `a+b over c`
};

// The mark of an Accented box.
enum class Accent : uint8_t {
  Dot,
  DotDot,
  Hat,
  Tilde,
  Vec,
  Dyad,
  Bar,
  Under,
  UnderTilde,
  Prime,  // `opprime`, or a ' inside a word
  Above,  // `accent`
  Below,  // `uaccent`
};

// The keywords of a Font box, of a Pile and of a Motion.
enum class FontChange : uint8_t { Roman, Italic, Bold, Fat, Named };
enum class Alignment : uint8_t { Centre, Left, Right };
enum class Direction : uint8_t { Forward, Back, Up, Down };

struct Box;

// The boxes of a list, from `box` on. It is its own iterator in a range-based loop.
struct Items {
  const Box* box;

  Items begin() const { return *this; }
  static Items end() { return {nullptr}; }
  const Box& operator*() const { return *box; }
  void operator++();
  bool operator==(const Items&) const = default;
};

// A pile or a matrix by rows, where the source gives it by columns. Piles of equal length with only
// space between them are one table: that is how the User's Guide writes cases.
struct TableCells {
  struct Cell {
    const Box* content;
    size_t column;
  };

  ArenaVector<ArenaVector<Cell>> rows;  // a row lacks the cells of columns that are too short
  ArenaVector<Alignment> columns;
  int extra_space = 0;        // the most that a column asks for between rows, as Box::amount
  const Box* last = nullptr;  // the last item of the surrounding list that is part of the table
};

// What few boxes have. It stands apart so that the others stay small.
struct Extras {
  std::string_view name;       // the word that stands for it, if any: `alpha`, `floor`
  std::string_view font_name;  // of a troff font that was asked for; `font` is the nearest to it
  Box* left = nullptr;
  Box* right = nullptr;
  const TableCells* cells = nullptr;
};
inline constexpr Extras kNoExtras;

// A node of the tree. Kind says which members count.
struct Box {
  constexpr Box() = default;
  // Member by member, since g++ would clear a whole box with an instruction that is slow to start.
  constexpr Box(Kind box_kind, Position start) : position(start), kind(box_kind) {}

  Box* next = nullptr;  // the next item of the same list
  Box* body = nullptr;  // the operand, or a list's first item
  Box* lower = nullptr;
  Box* upper = nullptr;
  const Extras* extras = &kNoExtras;

  std::string_view text;        // roff text, as troff should get it: `\(*a`, `x`, `\-`
  std::string_view characters;  // what that prints, in UTF-8, with U+2212 for a minus

  Position position;
  int32_t amount = 0;  // hundredths of an em; points for a Size
  uint32_t count = 0;  // of items()
  uint32_t depth = 1;  // of the tree that this box is the root of

  Kind kind = Kind::Missing;
  // A box that wraps another has that one's type. A binary sign with nothing to its left or
  // right, as in `-x`, is Ordinary.
  Type type = Type::Ordinary;
  Form form = Form::Letters;
  eqd::Font font = eqd::Font::Roman;  // with gfont and all Font boxes around it applied
  Grouping grouping = Grouping::Sequence;
  Accent accent = Accent::Dot;
  FontChange font_change = FontChange::Roman;
  Alignment alignment = Alignment::Centre;
  Direction direction = Direction::Forward;
  bool small : 1 = false;      // `smallover`
  bool relative : 1 = false;   // `size +2`
  bool joined : 1 = false;     // it continues the word of the item before it
  bool sets_font : 1 = false;  // off where nothing chose `font`, as for a plain `alpha`
  bool built : 1 = false;  // of overstrikes or numbered glyphs; only `characters` says what it is
  bool tall : 1 = false;   // it is or holds more than a line with scripts, so brackets must grow

  bool is(Kind wanted) const { return kind == wanted; }
  bool is_list() const { return kind >= Kind::Row && kind <= Kind::Matrix; }
  Items items() const { return {body}; }
  std::string_view name() const { return extras->name; }
  std::string_view font_name() const { return extras->font_name; }
  const Box* left() const { return extras->left; }
  const Box* right() const { return extras->right; }
  bool is_table() const { return kind == Kind::Pile || kind == Kind::Matrix; }
  // Of a table. A pile that is a column of a matrix, or of an earlier pile's table, has none.
  const TableCells& cells() const { return *extras->cells; }
  // The next item of its list, past the piles that are part of its table.
  const Box* after() const { return is_table() ? cells().last->next : next; }
  // What `accent` or `uaccent` puts on the body, or null.
  const Box* given_mark() const { return upper == nullptr ? lower : upper; }
};

inline void Items::operator++() { box = box->next; }

// The first argument of .EQ, as the -ms macros read it.
enum class Placement : uint8_t { Default, Left, Indented, Centred };

// A value of `set`, such as `set axis_height 26`.
struct Parameter {
  std::string_view name;
  int value = 0;
  const Parameter* earlier = nullptr;
};

// What statements leave in force for this equation and those after it.
struct Globals {
  std::string_view italic_font;         // gfont; each is empty if it was never set
  std::string_view roman_font;          // grfont
  std::string_view bold_font;           // gbfont
  int size = 0;                         // gsize: points, or 0 for the size of the text around
  int size_change = 0;                  // gsize +n and -n since then
  const Parameter* settings = nullptr;  // the latest first
};

// `size` and `gsize` count from the User's Guide's ten points.
inline constexpr int kUsualPoints = 10;
inline int points_of(const Globals& globals) {
  return (globals.size > 0 ? globals.size : kUsualPoints) + globals.size_change;
}

// The nearest size that can be read, and that fits a page.
template <typename Points>
Points bounded_points(Points points) {
  return std::clamp<Points>(points, 4, 72);
}

// One equation, with what its source and its surroundings say about placing it.
struct Equation {
  const Box* root = nullptr;  // a Row; it has no items if the source only defines things
  std::string_view source;
  Position position;  // of .EQ, or of the opening delimiter
  size_t index = 0;   // in Document::equations
  Globals globals;

  Placement placement = Placement::Default;
  std::string_view label;             // roff text
  std::string_view label_characters;  // what that prints
  int space_before = 0;               // `space n`, in hundredths of an em
  int space_after = 0;                // `space -n`

  // An equation with a `mark` heads a chain of those whose `lineup` refers to it. Only a mark
  // or lineup among the items of `root` counts.
  const Equation* marked = nullptr;  // the head, in every equation of a chain
  const Equation* next_lined_up = nullptr;
  const Box* marker = nullptr;  // its first `mark` or `lineup`, where it meets the others

  bool is_inline = false;           // between delimiters
  bool stands_alone = false;        // between breaks, and so no part of a sentence
  bool follows_page_break = false;  // .bp leaves no node, and still ends a sentence
  bool precedes_page_break = false;

  bool empty() const { return root->body == nullptr; }
};

inline bool is_flush_left(const Equation& equation) {
  return equation.placement == Placement::Left || equation.placement == Placement::Indented;
}

// The most room that the equations of a chain need before and after their markers, in a writer's
// own unit. Keep one for a document, so that each chain is measured once.
template <typename Length>
struct ChainWidths {
  const Equation* head = nullptr;
  Length before = 0;
  Length after = 0;

  // `halves_of` gives the two widths of one equation. Unlike eqn, this looks ahead: a later
  // equation may be the one that needs most room.
  void measure(const Equation& equation, auto halves_of) {
    if (equation.marked == nullptr || equation.marked == head) return;
    *this = {equation.marked};
    for (const Equation* link = head; link != nullptr; link = link->next_lined_up) {
      const auto [left, right] = halves_of(*link);
      before = std::max(before, left);
      after = std::max(after, right);
    }
  }
};

// Hears a document as a preprocessor reads it: text that is none of its business, and equations.
class Listener {
 public:
  virtual ~Listener() = default;

  // Before anything else, if the document has an equation.
  virtual void begin() = 0;
  virtual void copy(std::string_view text) = 0;
  // These two come at the start of a line. `file` is empty if it stays the same.
  virtual void number_next_line(uint32_t line, std::string_view file) = 0;
  // The equation's boxes last only for this call, unless it is part of a chain.
  virtual void define(const Equation& equation) = 0;
  // The place of an equation that was defined: in a line, or a line of its own for a display.
  virtual void print(const Equation& equation) = 0;
};

}  // namespace eqd::eqn
