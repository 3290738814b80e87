#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "core/text/font.h"
#include "core/tree/node.h"

// A table as the writers see it. Each Row has a NodeKind::TableRow node, and the nodes of
// one table are siblings. Everything lives in the document's arena.
namespace eqd::tbl {

// A horizontal or vertical line. The values are its number of strokes.
enum class Stroke : uint8_t { None, Single, Double };

// The key letters of a layout line.
enum class Key : uint8_t {
  Left,
  Center,
  Right,
  Numeric,
  Alphabetic,
  SpanLeft,  // s
  SpanUp,    // ^
  SingleRule,
  DoubleRule,
};

constexpr bool is_rule(Key key) { return key == Key::SingleRule || key == Key::DoubleRule; }

constexpr Stroke stroke_of(Key key) {
  if (key == Key::SingleRule) return Stroke::Single;
  return key == Key::DoubleRule ? Stroke::Double : Stroke::None;
}

// One key of a layout line, with its modifiers.
struct CellFormat {
  Key key = Key::Left;
  Font font = Font::Roman;
  Stroke bar_after = Stroke::None;
  bool at_top = false;              // t
  bool at_bottom = false;           // d
  bool equal_width = false;         // e
  bool expands = false;             // x
  bool unmeasured = false;          // z
  std::optional<uint16_t> spacing;  // columns between this cell and the next
  uint32_t minimum_width = 0;       // w, in columns
  uint32_t more_columns = 0;        // how many s keys follow it
};

// For the columns that a short layout line leaves out.
inline constexpr CellFormat kPlainFormat{};

// One layout line. It may have fewer cells than the table has columns.
struct RowFormat {
  std::span<const CellFormat> cells;
  Stroke bar_before = Stroke::None;
  uint32_t lined_cells = 0;    // up to the last that is a rule or has a bar after it
  uint32_t spanned_cells = 0;  // up to the last ^

  const CellFormat& at(size_t column) const {
    return column < cells.size() ? cells[column] : kPlainFormat;
  }
  Key key_at(size_t column) const { return at(column).key; }
  Stroke bar_after(size_t column) const { return at(column).bar_after; }
};

// What a cell of data holds.
enum class CellContent : uint8_t {
  Text,
  SingleRule,       // _
  DoubleRule,       // =
  ShortSingleRule,  // \_, which does not join its neighbours
  ShortDoubleRule,  // \=
};

constexpr bool is_joining(CellContent content) {
  return content == CellContent::SingleRule || content == CellContent::DoubleRule;
}

constexpr Stroke stroke_of(CellContent content) {
  if (content == CellContent::Text) return Stroke::None;
  const bool single = content == CellContent::SingleRule || content == CellContent::ShortSingleRule;
  return single ? Stroke::Single : Stroke::Double;
}

// One entry of a line of data, with the columns and rows that it spans.
struct Cell {
  std::string_view text;  // as in a Text node; the lines of a block are joined by spaces
  Node* tree = nullptr;   // a NodeKind::Cell, which takes the place of the text
  const CellFormat* format = nullptr;
  Cell* top_of_span = nullptr;  // the cell that reaches down here, if any does
  uint32_t column = 0;
  uint32_t more_columns = 0;  // how many columns to its right it spans
  uint32_t more_rows = 0;     // how many rows below it spans
  // Where a number of an n column lines up, as an index into `text`. A text block is no number.
  std::optional<uint32_t> point{};
  CellContent content = CellContent::Text;
  bool is_block = false;     // T{ ... T}
  bool is_repeated = false;  // \R: the text fills the cell
  bool is_spanned = false;   // by ^ or \^

  size_t last_column() const { return size_t{column} + more_columns; }
};

// The rows, and what the options and the layout say of them all.
struct Table;

// A line of data, or a rule across the table.
struct Row {
  const Table* table = nullptr;
  const RowFormat* format = nullptr;
  Row* previous = nullptr;
  Row* next = nullptr;
  std::span<Cell> cells;       // by rising column; those past the end of the line are absent
  Stroke rule = Stroke::None;  // if there is one, there are no cells

  bool is_aside = false;  // made by a macro between rows: a blank line, or one cell across them all

  bool is_rule() const { return rule != Stroke::None; }
  bool is_gap() const { return is_aside && cells.empty(); }
  // The columns up to the end of its last cell.
  size_t filled_columns() const { return cells.empty() ? 0 : cells.back().last_column() + 1; }
};

struct Table {
  Row* first_row = nullptr;
  size_t columns = 0;
  Stroke frame = Stroke::None;
  Stroke left_bar = Stroke::None;   // the strongest bar before any layout line
  Stroke right_bar = Stroke::None;  // the strongest bar after the last column
  bool has_opening_bar = false;     // a layout line starts with one, even a line with no key
  char decimal_point = '.';
  bool all_box = false;
  bool centered = false;
  bool expands = false;  // the option expand: the space between columns grows to fill the line
  // The repair vertical-spans: the table has some, and they are whole. A span passes through
  // rules, and a cell is_spanned exactly if it has a top_of_span.
  bool has_whole_spans = false;
};

// Calls visit(Node&) with each NodeKind::Cell subtree of the row, from left to right.
template <class F>
void for_each_cell_tree(const Row& row, F visit) {
  for (const Cell& cell : row.cells) {
    if (cell.tree != nullptr) visit(*cell.tree);
  }
}

// A number lines up on a \&, else on its last decimal point, else on the end of its last digit.

// Gives each number of an n column its Cell::point.
void mark_points(const Table& table);

// A cell as mandoc measures it: by the bytes of its source, in which each character outside ASCII
// is an escape, and the digits and points inside escapes count as the cell's own.
struct SourceSize {
  size_t bytes = 0;
  std::optional<size_t> point;
  size_t escapes_before_point = 0;
};
SourceSize measure_source(std::string_view text, char decimal_point);

}  // namespace eqd::tbl
