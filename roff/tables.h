#pragma once

#include "roff/language.h"

namespace eqd::tbl {
class Parser;
struct Row;
}  // namespace eqd::tbl

namespace eqd::roff {

struct Call;
struct Request;
struct State;

// Hands the lines between .TS and .TE to the table parser, and its rows to the tree.
class Tables {
 public:
  explicit Tables(State& state) : state_(state) {}

  void begin(Call& call);
  void resume_layout(Call& call);
  void end(Call& call);
  void end_input();

  bool is_open() const { return parser_ != nullptr; }
  // Takes a text line, or a control character alone, if a table is open.
  bool take_line(const Line& line) { return is_open() && read(line); }
  // Takes a macro (`request` is null) or a request, unless it is to be carried out.
  // The cursor is at its name.
  bool take_control_line(const Request* request, const Line& line) {
    return is_open() && read_control_line(request, line);
  }

 private:
  bool read(const Line& line);
  void mark_equations(const Line& line);
  bool read_control_line(const Request* request, Line line);

  State& state_;
  tbl::Parser* parser_ = nullptr;
  const tbl::Row* unmarked_ = nullptr;  // the first row not yet searched for equations
};

}  // namespace eqd::roff
