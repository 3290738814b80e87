#pragma once

#include <cstddef>

#include "out_term/setter/setter.h"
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

// Builds the output lines of a table from left to right.
class Canvas {
 public:
  Canvas(Setter& setter, Arena& account, bool utf8)
      : setter_(setter), utf8_(utf8), line_(account) {}

  bool utf8() const { return utf8_; }
  size_t column() const { return column_; }

  // These two do nothing if the line has passed `column` already.
  void move_to(size_t column);
  void draw_to(size_t column, Stroke stroke);

  void draw(Junction junction, size_t count = 1);
  // Starts at `column`, or as soon after it as it can.
  void write(size_t column, const StoredLine& line);
  void end_line();

 private:
  Setter& setter_;
  bool utf8_;
  Text line_;
  size_t column_ = 0;
};

// Appends `count` copies of the character that shows a junction.
void append_junction(Text& text, Junction junction, size_t count, bool utf8);

}  // namespace eqd::term::table
