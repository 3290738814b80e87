#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "out_term/scope.h"
#include "out_term/setter/line_store.h"
#include "out_term/table/canvas.h"
#include "tbl_stub/table.h"

namespace eqd::term::table {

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

  Context& context() const { return page_.context; }
  // Repair::TableAlignment
  bool aligns_exactly() const { return aligns_exactly_; }
  // Whether the profile has this fault, and it is not repaired.
  bool has_fault(bool TerminalProfile::* fault) const {
    return !aligns_exactly_ && page_.profile.*fault;
  }
  // The key that the cell is set by.
  tbl::Key key_of(const tbl::Cell& cell) const;

  // `scope` holds the table, and must last through the row.
  void begin_row(const tbl::Row& row, const Scope& scope);
  // A change of font lasts from cell to cell, and past the end of the table.
  Fonts fonts() const { return composer_.settings.fonts; }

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
  void add_counted_text(std::string_view text, Manner manner, size_t& counted);
  LineRange lines_from(size_t first) const { return {first, store_.lines.size() - first}; }

  Page& page_;
  const tbl::Table* table_ = nullptr;
  const Scope* scope_ = nullptr;
  LineStore store_;
  // For the cells that hold only text.
  Setter setter_;
  Composer composer_;
  bool aligns_exactly_;
  std::vector<size_t> counted_;  // how far each column has come, where tabs count down columns
};

}  // namespace eqd::term::table
