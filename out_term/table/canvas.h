#pragma once

#include <cstddef>
#include <string_view>

#include "core/memory/buffer.h"
#include "out_term/terminal.h"
#include "tbl_stub/table.h"

namespace eqd::term::table {

using tbl::Stroke;

// The lines that leave the middle of one character cell.
struct Junction {
  Stroke up = Stroke::None;
  Stroke down = Stroke::None;
  Stroke left = Stroke::None;
  Stroke right = Stroke::None;

  bool has_vertical() const { return up != Stroke::None || down != Stroke::None; }
};

constexpr Junction horizontal(Stroke stroke) { return {.left = stroke, .right = stroke}; }

// One line of a cell, as a Terminal wrote it.
struct PrintedLine {
  std::string_view text;  // empty for a blank line
  size_t indent = 0;
  size_t width = 0;  // of the text alone
};

// Builds the output lines of a table from left to right.
class Canvas {
 public:
  explicit Canvas(Terminal& terminal);

  bool utf8() const { return terminal_.utf8(); }
  size_t column() const { return column_; }

  // These two do nothing if the line has passed `column` already.
  void move_to(size_t column);
  void draw_to(size_t column, Stroke stroke);

  void draw(Junction junction, size_t count = 1);
  // Starts at `column`, or as soon after it as it can.
  void write(size_t column, const PrintedLine& line);
  void end_line();

 private:
  Terminal& terminal_;
  Buffer line_;
  size_t column_ = 0;
};

// Appends `count` copies of the character that shows a junction.
void append_junction(Buffer& out, Junction junction, size_t count, bool utf8);

}  // namespace eqd::term::table
