#pragma once

#include "roff/language.h"
#include "roff/requests/settings.h"

namespace eqd::tbl {
class Parser;
struct Cell;
struct Row;
}  // namespace eqd::tbl

namespace eqd::roff {

struct Call;
struct Request;
class State;

// Hands the lines between .TS and .TE to the table parser, and its rows to the tree.
class TableCollector {
 public:
  explicit TableCollector(State& state) : state_(state) {}

  void begin(Call& call);
  void resume_layout(Call& call);
  void end(Call& call);
  void end_input();

  bool is_open() const { return parser_ != nullptr; }
  // Takes a text line, or a control character alone, if a table is open.
  bool take_line(const Line& line) { return is_open() && read(line); }
  // Takes a request, a macro or an unknown name, unless it is to be carried out.
  // The cursor is at the name, and `start` at the control character.
  bool take_control_line(const Request* request, Macro macro, const Line& line, size_t start) {
    return is_open() && read_control_line(request, macro, line, start);
  }
  // Called before a request adds a node, which inside a text block belongs to that cell.
  void make_room(Position position) {
    if (is_open()) enter_block(position);
  }

 private:
  bool read(const Line& line);
  bool read_control_line(const Request* request, Macro macro, const Line& line, size_t start);
  bool ignore_control_line(const Request* request, Line line);
  bool take_between_rows(const Request* request, Macro macro, const Line& line);
  void add_new_rows(uint32_t line);
  void mark_equations(const Line& line);

  bool runs_macros() const;
  bool enter_block(Position position);
  void give_text(Line line);
  void enter_cell(tbl::Cell& cell, Position position);
  void leave_cell();

  State& state_;
  tbl::Parser* parser_ = nullptr;
  Position start_;                      // of its .TS
  const tbl::Row* unmarked_ = nullptr;  // the first row not yet searched for equations
  bool in_cell_ = false;                // lines go to the macro language
  Adjustment adjustment_outside_;       // each cell starts with none of its own
};

}  // namespace eqd::roff
