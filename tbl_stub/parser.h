#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "core/memory/arena.h"
#include "core/settings/context.h"
#include "core/settings/diagnostics.h"
#include "core/text/ascii.h"
#include "core/text/length.h"
#include "tbl_stub/table.h"

namespace eqd::tbl {

// A place in an input line whose text lives as long as the document.
struct Cursor {
  std::string_view text;
  size_t at = 0;
  uint32_t line = 0;

  char next() const { return peek(text, at); }
  bool at_end() const { return at >= text.size(); }
  std::string_view rest() const { return tail(text, at); }
  std::string_view since(size_t start) const { return slice(text, start, at); }
  Position position_of(size_t index) const { return {line, static_cast<uint32_t>(index)}; }
  Position position() const { return position_of(at); }

  void skip_blanks() { at = eqd::skip_blanks(text, at); }
  bool accept(char wanted) {
    if (at_end() || text[at] != wanted) return false;
    ++at;
    return true;
  }
  std::string_view take(size_t most) {
    const std::string_view taken = rest().substr(0, most);
    at += taken.size();
    return taken;
  }
  template <typename Test>
  std::string_view take_while(Test test) {
    const size_t start = at;
    while (!at_end() && test(text[at])) ++at;
    return since(start);
  }
  std::string_view take_until(char stop) {
    return take_while([stop](char c) { return c != stop; });
  }
};

// Computes a numeric expression, in basic units. Those are roff's business.
using Arithmetic = std::optional<int> (*)(Context& context, std::string_view text,
                                          Position position, Unit default_unit);

// How to read a table; writers need not know.
struct TableSyntax {
  bool follows_groff = false;       // The repair table-syntax
  Arithmetic arithmetic = nullptr;  // if a width may be more than one number
  char separator = '\t';
  bool trims_spaces = false;
  std::string_view equation_delimiters;  // two bytes, or none
};

// If a table's first line has a semicolon outside parentheses, reads the options up to there.
void read_options(Context& context, Cursor& cursor, Table& table, TableSyntax& syntax);

// Whether equations count inside a table, between delimiters or between .EQ and .EN.
inline bool holds_equations(const Context& context) { return context.repairs("table-equations"); }

// The layout lines between the options or a .T& and the full stop.
struct LayoutSection {
  ArenaVector<RowFormat> rows;
  bool opens_table = false;
  bool has_opening_bar = false;
  bool is_complete = false;
  Stroke loose_bar = Stroke::None;  // of a line without keys; the next line starts with it
};

// Adds the layout lines that one line of input holds.
void read_formats(Context& context, const TableSyntax& syntax, Cursor cursor,
                  LayoutSection& section);

// An empty cell in the first place that the row has not filled. It takes in the s keys after its
// own, and its column may lie beyond the table.
inline Cell next_cell(const Row& row) {
  const CellFormat& first = row.format->at(0);
  const bool starts_with_span = row.cells.empty() && first.key == Key::SpanLeft;
  const size_t column = starts_with_span ? first.more_columns + 1 : row.filled_columns();
  const CellFormat& format = row.format->at(column);
  return {.text = {},
          .format = &format,
          .column = static_cast<uint32_t>(column),
          .more_columns = format.more_columns};
}

// Joins each cell that has the key ^ or the text \^ to the one above it.
void join_spans(Context& context, Table& table);

// Reads one table, from .TS to .TE: options, and then sections of formats with data after each.
// It takes a line at a time, because roff runs the macros in a cell as it meets them. The data is
// laid on the finished formats, and what needs more than one row waits for the end.
// It may live in the arena.
class Parser {
 public:
  // `start` is where the .TS stands.
  Parser(Context& context, Position start, Arithmetic arithmetic = nullptr);

  void read(Cursor cursor);
  // .T&: layout lines follow.
  void resume_layout(Position position);
  // .TE
  void end();
  // The input ended before .TE.
  void end_unclosed();

  // Rows that take no layout line: an empty one, and one whose cell spans the table.
  void add_gap();
  Cell& add_aside();

  // The oldest row not taken yet, or null. The last one grows while a text block is open.
  Row* take_row();
  bool has_data() const;

  bool reads_data() const { return section_.is_complete; }
  const TableSyntax& syntax() const { return syntax_; }
  // The cell whose T{ has had no T} yet, or null.
  Cell* open_block() const { return block_; }
  bool ends_block(Cursor cursor) const { return accept_block_end(cursor); }

 private:
  // A layout line, and what the data has made of it.
  struct Format {
    RowFormat* row = nullptr;
    size_t filled_columns = 0;             // by the longest line of data
    const RowFormat* bars_only = nullptr;  // for a gap; made when needed
  };

  void add_section();
  size_t next_format() const;
  Row& add_row(const RowFormat& format);
  void read_row(Cursor cursor);
  void lay_entries(Cursor cursor);
  bool accept_block_end(Cursor& cursor) const;
  void extend_block(Cursor cursor);
  void finish();

  Context& context_;
  Table& table_;
  Position start_;
  TableSyntax syntax_;
  bool has_read_ = false;
  LayoutSection section_{.rows = {}, .opens_table = true};
  ArenaVector<Format> formats_;  // of all the sections that are complete
  size_t used_formats_ = 0;
  size_t latest_format_ = 0;
  const RowFormat* aside_format_ = nullptr;
  Row* last_row_ = nullptr;
  Row* last_taken_ = nullptr;
  ArenaVector<Cell> cells_;  // of the last row
  Cell* block_ = nullptr;
  ArenaText block_text_;
};

}  // namespace eqd::tbl
