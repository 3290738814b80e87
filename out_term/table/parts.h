#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/text/length.h"
#include "core/text/unicode.h"
#include "out_term/composer.h"
#include "out_term/setter/setter.h"
#include "tbl_stub/table.h"

// What a table is set with: a canvas for its lines, and its cells' widths, lines and places.
namespace eqd::term::table {

using tbl::Stroke;

// The lines that leave the middle of one character cell.
struct Junction {
  Stroke up = Stroke::None;
  Stroke down = Stroke::None;
  Stroke left = Stroke::None;
  Stroke right = Stroke::None;

  constexpr bool has_vertical() const { return up != Stroke::None || down != Stroke::None; }
};

constexpr Junction horizontal(Stroke stroke) { return {.left = stroke, .right = stroke}; }

// By the strokes up and down, then by those left and right. Double strokes are drawn
// heavy, because Unicode has only some of the junctions of double lines.
inline constexpr std::u16string_view kBoxDrawing[3][3] = {
    {u" ╶╺╴─╼╸╾━", u"╷┌┍┐┬┮┑┭┯", u"╻┎┏┒┰┲┓┱┳"},
    {u"╵└┕┘┴┶┙┵┷", u"│├┝┤┼┾┥┽┿", u"╽┟┢┧╁╆┪╅╈"},
    {u"╹┖┗┚┸┺┛┹┻", u"╿┞┡┦╀╄┩╃╇", u"┃┠┣┨╂╊┫╉╋"},
};

constexpr char32_t character_for(Junction junction, bool utf8) {
  const auto index = [](Stroke stroke) { return static_cast<size_t>(stroke); };
  const auto [up, down, left, right] = junction;
  if (utf8) return kBoxDrawing[index(up)][index(down)][3 * index(left) + index(right)];
  const Stroke across = std::max(left, right);
  if (junction.has_vertical()) return across == Stroke::None ? '|' : '+';
  return U" -="[index(across)];
}

// Appends `count` copies of the character that shows a junction.
inline void append_junction(Text& text, Junction junction, size_t count, bool utf8) {
  text.use_style({});
  Buffer& out = text.bytes;
  const char32_t character = character_for(junction, utf8);
  if (character < 0x80) {
    out.append(count, static_cast<char>(character));
    return;
  }
  constexpr size_t kBytes = 3;
  char bytes[4] = {};
  encode_utf8(character, bytes);
  char* at = out.room(count * kBytes);
  for (size_t i = 0; i < count; ++i, at += kBytes) std::memcpy(at, bytes, sizeof bytes);
  out.commit(at);
}

// Builds the output lines of a table from left to right.
class Canvas {
 public:
  Canvas(Setter& setter, Arena& account, bool utf8)
      : setter_(setter), utf8_(utf8), line_(account) {}

  bool utf8() const { return utf8_; }
  size_t column() const { return column_; }

  // These two do nothing if the line has passed `column` already.
  void move_to(size_t column) {
    if (column <= column_) return;
    line_.bytes.append(column - column_, ' ');
    column_ = column;
  }

  void draw_to(size_t column, Stroke stroke) {
    if (column > column_) draw(horizontal(stroke), column - column_);
  }

  void draw(Junction junction, size_t count = 1) {
    append_junction(line_, junction, count, utf8());
    column_ += count;
  }

  // Starts at `column`, or as soon after it as it can.
  void write(size_t column, const StoredLine& line) {
    if (line.range.empty()) return;
    move_to(std::max(column, column_) + line.indent);
    line_.append(*line.text, line.range);
    column_ += line.width;
  }

  void end_line() {
    setter_.copy_line(line_, column_);
    line_.clear();
    column_ = 0;
  }

 private:
  Setter& setter_;
  bool utf8_;
  Text line_;
  size_t column_ = 0;
};

// Some consecutive lines of those that a CellSetter holds.
struct LineRange {
  size_t first = 0;
  size_t count = 0;
};

// Blanks around a cell's text.
struct Blanks {
  size_t left = 0;
  size_t right = 0;
  size_t lost = 0;  // of its first line, to a neighbour that overflows
  size_t hang = 0;  // before each further line
};

// Measures cells, and sets them into lines that wait to be placed.
class CellSetter {
 public:
  explicit CellSetter(Page& page);

  Context& context() const { return page_.context; }
  // The repair table-alignment
  bool aligns_exactly() const { return aligns_exactly_; }
  // Whether the profile has this fault, and it is not repaired.
  bool has_fault(bool TerminalProfile::* fault) const {
    return !aligns_exactly_ && page_.profile.*fault;
  }
  // The key that the cell is set by.
  tbl::Key key_of(const tbl::Cell& cell) const;

  // `scope` holds the table, and must last through the row.
  void begin_row(const tbl::Row& row, const BlockScope& scope);
  // A change of font lasts from cell to cell, and past the end of the table.
  Fonts fonts() const { return composer_.settings.fonts; }

  // Runs `content`, and leaves no lines, no tags and no change of font behind.
  void on_trial(Callback content);

  size_t width_of(std::string_view text) const;
  // Its widest line, if it is a text block that wraps at `room`.
  size_t measure(const tbl::Cell& cell, size_t room);
  // Nothing if the cell is no number.
  std::optional<size_t> width_before_point(const tbl::Cell& cell) const;

  LineRange set_text(const tbl::Cell& cell, Blanks blanks, size_t width, size_t room);
  // Each line has room for one more character than the line before, up to `most_room`.
  LineRange set_widening(const tbl::Cell& cell, Blanks blanks, size_t room, size_t most_room);
  LineRange set_tree(const tbl::Cell& cell, size_t room);
  LineRange set_repeated(const tbl::Cell& cell, size_t room);
  LineRange set_rule(Stroke stroke, size_t width);

  StoredLine line(size_t index) const { return store_.lines[index]; }
  size_t widest(LineRange range) const;
  void indent(size_t line, size_t columns) { store_.lines[line].indent += columns; }
  void forget_lines() { store_.clear(); }

 private:
  template <typename Room, typename Take>
  void wrap_words(std::string_view text, bool splits_escapes, Room room, Take take) const;
  void add_text(const tbl::Cell& cell, std::string_view text, size_t room);
  void add_counted_text(std::string_view text, WordFormat format, size_t& counted);
  LineRange lines_from(size_t first) const { return {first, store_.lines.size() - first}; }

  Page& page_;
  const tbl::Table* table_ = nullptr;
  const BlockScope* scope_ = nullptr;
  LineStore store_;
  // For the cells that hold only text.
  Setter setter_;
  Composer composer_;
  bool aligns_exactly_;
  std::vector<size_t> counted_;  // how far each column has come, where tabs count down columns
};

inline constexpr size_t kDefaultSpacing = 3;

// A length in basic units. In some profiles a table's columns end between two characters.
using Units = size_t;

struct Column {
  Units left = 0;
  Units width = 0;
  Units point = 0;      // where numbers line up, counted from `left`
  size_t spacing = 0;   // characters to the next column
  size_t crossing = 0;  // the character in which a rule across the table meets the bar after it

  Units right() const { return left + width; }
};

// Where a table and its columns stand on the line.
struct TableGeometry {
  size_t left = 0;  // the character of the frame, if there is one
  std::span<Column> columns;
  size_t idle_columns = 0;  // to the right of all data
};

// Measures every cell and shares out the room in the frame. The result lives in
// the context's arena.
TableGeometry measure_table(const tbl::Table& table, const Frame& frame, CellSetter& setter);

// The columns that one cell of a row takes, whether or not there is data for it.
struct Slot {
  size_t first;
  size_t last;
  const tbl::Cell* cell;  // may be null
  LineRange lines;
  bool drifts_left = false;  // TerminalProfile::alphabetic_cells_drift
};

// Sets the cells of a row. Slots on the right that show nothing are left out.
void fill_slots(const tbl::Row& row, const TableGeometry& geometry, CellSetter& setter,
                std::vector<Slot>& slots);

// Whether allbox draws a rule between this row and the next.
bool has_rule_below(const tbl::Row& row);

// Places the cells that span rows: their text runs down through those rows and the rules
// between them. It is idle unless the table has_whole_spans.
class TallCells {
 public:
  explicit TallCells(CellSetter& setter) : setter_(setter) {}

  // Sets every row on trial, to learn how high it is.
  void begin_table(const tbl::Table& table, const TableGeometry& geometry);

  // Takes over the lines of the row's tall cells, and returns the height of the row.
  // It is called for each row but the rules, and next_line() after each line from then on.
  size_t begin_row(std::vector<Slot>& slots);
  void next_line() { ++line_; }

  bool any_open() const { return line_ < last_end_; }
  // Whether a tall cell takes in this column of the current line.
  bool covers(size_t column) const { return any_open() && line_ < of(column).end; }
  // What a tall cell that starts in this column shows on the current line.
  StoredLine text_at(size_t column) const;

 private:
  // Lines are counted from the first row.
  struct TallCell {
    const tbl::Cell* cell = nullptr;
    size_t begin = 0;
    size_t end = 0;
    size_t rows_left = 0;
    LineRange lines;

    size_t first_line_of_text() const;
  };

  const TallCell& of(size_t column) const { return cells_[by_column_[column]]; }
  bool is_tall(const Slot& slot) const;
  size_t height_of_other_cells(const std::vector<Slot>& slots) const;
  void plan_row(const std::vector<Slot>& slots);

  CellSetter& setter_;
  std::vector<TallCell> cells_;    // in order, after one that covers nothing
  std::vector<size_t> by_column_;  // the latest of cells_ in each
  std::vector<size_t> heights_;    // of the rows that are not rules
  size_t line_ = 0;
  size_t last_end_ = 0;
  size_t next_cell_ = 0;
  size_t next_row_ = 0;
  bool idle_ = true;
};

}  // namespace eqd::term::table
