#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "core/memory/buffer.h"
#include "out_term/table/canvas.h"
#include "out_term/terminal.h"
#include "tbl_stub/table.h"

namespace eqd::term::table {

// Some consecutive lines of those that a CellSetter holds.
struct LineRange {
  size_t first = 0;
  size_t count = 0;
};

// Blanks on either side of a cell's text.
struct Padding {
  size_t left = 0;
  size_t right = 0;
  size_t lost = 0;  // of its first line, to a neighbour that overflows
};

struct Fonts {
  Font previous;
  Font current;
};

// Measures cells, and sets them into lines of their own on a terminal of its own.
class CellSetter {
 public:
  // While one exists, cells leave no tags and no change of font behind.
  class Trial {
   public:
    explicit Trial(CellSetter& setter);
    Trial(const Trial&) = delete;
    Trial& operator=(const Trial&) = delete;
    ~Trial();

   private:
    CellSetter& setter_;
    std::vector<TagLine>* tags_;
    Fonts fonts_;
  };

  explicit CellSetter(Page& page);

  Context& context() const { return terminal_.context(); }
  // Repair::TableAlignment
  bool aligns_exactly() const { return aligns_exactly_; }
  // The key that the cell is set by.
  tbl::Key key_of(const tbl::Cell& cell) const;

  // A change of font lasts from cell to cell, and past the end of the table.
  void take_state_from(Terminal& outer);
  void give_state_to(Terminal& outer);

  size_t width_of(std::string_view text) const;
  // Its widest line, if it is a text block that wraps at `room`.
  size_t measure(const tbl::Cell& cell, size_t room);

  LineRange set_text(const tbl::Cell& cell, Padding padding, size_t width, size_t room);
  LineRange set_tree(const tbl::Cell& cell, size_t room);
  LineRange set_repeated(const tbl::Cell& cell, size_t room);
  LineRange set_rule(Stroke stroke, size_t width);

  // Valid until more is set.
  PrintedLine line(size_t index) const;
  size_t widest(LineRange range) const;
  void indent(LineRange range, size_t columns);
  void forget_lines();

 private:
  struct StoredLine {
    size_t begin;
    size_t end;
    size_t indent;
    size_t width;
  };

  size_t measure_words(std::string_view text, size_t room) const;
  void add_text(const tbl::Cell& cell, Padding padding);
  LineRange keep_one_line(size_t begin, size_t indent, size_t width);
  LineRange keep_lines(size_t begin);

  Buffer printed_;
  Terminal terminal_;
  std::vector<StoredLine> lines_;
  bool aligns_exactly_;
};

}  // namespace eqd::term::table
