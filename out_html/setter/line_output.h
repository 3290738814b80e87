#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "core/memory/arena.h"
#include "core/memory/record_buffer.h"
#include "out_html/setter/tree.h"

namespace eqd::html {

// The value of a style that moves something by so many columns from where it would start.
std::string_view margin_style(Arena& arena, int columns);

// An item of a line, with the room that it takes.
struct Piece {
  enum class Role : uint8_t {
    Content,
    Space,  // so much room
    Tab,    // room up to a column, which is the same from line to line
  };

  Item item;
  Role role = Role::Content;
  int width = 0;  // in columns
};

// Adds the measured lines of one part to a tree. In a <pre>, room is made with spaces. In filled
// text, what stands before a tab is a box that reaches to the stop:
//
//   dry<TAB>20-90   gives   <span style="display: inline-block; min-width: 9em;">dry </span>20-90
class LineOutput {
 public:
  // The pieces' texts are those of `part`.
  LineOutput(Arena& arena, const Tree& part, Tree& out)
      : arena_(arena), part_(part), out_(out), boxes_(arena) {}

  void put(const Item& item);
  void put_indent(int columns);
  void put_unfilled(std::span<const Piece> line);
  void put_filled(std::span<const Piece> line);
  // Gives the boxes their widths. All have one scale, so that rows line up even if their letters
  // are wider than a column.
  void finish();

 private:
  struct Box {
    Attribute* style;
    int columns;
  };

  void put_spaced(std::span<const Piece> pieces, std::string_view space);
  void put_box(std::span<const Piece> field);
  void suspend_phrases(size_t kept);
  void resume_phrases();

  Arena& arena_;
  const Tree& part_;
  Tree& out_;
  // The start tags of the phrases around the item in hand. A box cannot cross one, so it ends
  // there and starts again: only the first `open_phrases_` are open in the output.
  std::vector<Item> phrases_;
  size_t open_phrases_ = 0;
  RecordBuffer<Box> boxes_;
  double ems_needed_ = 0;  // for a column, by the fullest box
};

}  // namespace eqd::html
