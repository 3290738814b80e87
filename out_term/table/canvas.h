#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>

#include "core/text/unicode.h"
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

}  // namespace eqd::term::table
