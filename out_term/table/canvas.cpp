#include "out_term/table/canvas.h"

#include <algorithm>
#include <cstring>

#include "core/text/unicode.h"

namespace eqd::term::table {
namespace {

// By the strokes up and down, then by those left and right. Double strokes are drawn
// heavy, because Unicode has only some of the junctions of double lines.
constexpr std::u16string_view kBoxDrawing[3][3] = {
    {u" ╶╺╴─╼╸╾━", u"╷┌┍┐┬┮┑┭┯", u"╻┎┏┒┰┲┓┱┳"},
    {u"╵└┕┘┴┶┙┵┷", u"│├┝┤┼┾┥┽┿", u"╽┟┢┧╁╆┪╅╈"},
    {u"╹┖┗┚┸┺┛┹┻", u"╿┞┡┦╀╄┩╃╇", u"┃┠┣┨╂╊┫╉╋"},
};

constexpr size_t index(Stroke stroke) { return static_cast<size_t>(stroke); }

char32_t unicode_character(Junction junction) {
  return kBoxDrawing[index(junction.up)][index(junction.down)]
                    [3 * index(junction.left) + index(junction.right)];
}

char ascii_character(Junction junction) {
  const Stroke across = std::max(junction.left, junction.right);
  if (junction.has_vertical()) return across == Stroke::None ? '|' : '+';
  return " -="[index(across)];
}

}  // namespace

void append_junction(Text& text, Junction junction, size_t count, bool utf8) {
  text.use_style({});
  Buffer& out = text.bytes;
  const char32_t character =
      utf8 ? unicode_character(junction) : static_cast<char32_t>(ascii_character(junction));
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

void Canvas::move_to(size_t column) {
  if (column <= column_) return;
  line_.bytes.append(column - column_, ' ');
  column_ = column;
}

void Canvas::draw_to(size_t column, Stroke stroke) {
  if (column > column_) draw(horizontal(stroke), column - column_);
}

void Canvas::draw(Junction junction, size_t count) {
  append_junction(line_, junction, count, utf8());
  column_ += count;
}

void Canvas::write(size_t column, const StoredLine& line) {
  if (line.range.empty()) return;
  move_to(std::max(column, column_) + line.indent);
  line_.append(*line.text, line.range);
  column_ += line.width;
}

void Canvas::end_line() {
  setter_.copy_line(line_, column_);
  line_.clear();
  column_ = 0;
}

}  // namespace eqd::term::table
