#include "roff/tables.h"

#include <functional>
#include <utility>

#include "roff/messages.h"
#include "roff/request.h"
#include "tbl_stub/messages.h"
#include "tbl_stub/parser.h"

namespace eqd::roff {

void Tables::begin(Call& call) {
  state_.end_aligned_lines();
  unmarked_ = nullptr;
  parser_ = &state_.context.arena.make<tbl::Parser>(state_.context, call.position);
}

void Tables::resume_layout(Call& call) {
  if (!is_open()) return state_.context.report(msg::kBlockNotOpen, call.position, {"T&"});
  parser_->resume_layout(call.position);
}

void Tables::end(Call& call) {
  if (!is_open()) return state_.context.report(msg::kBlockNotOpen, call.position, {"TE"});
  tbl::Parser& parser = *std::exchange(parser_, nullptr);
  parser.end();
  if (!parser.has_data()) state_.input.push_generated(".sp");
}

void Tables::end_input() {
  if (is_open()) std::exchange(parser_, nullptr)->end_unclosed();
}

bool Tables::read(const Line& line) {
  parser_->read({line.text, line.at, line.number});
  while (const tbl::Row* row = parser_->take_row()) {
    state_.announce(Insertion::Table, "TS");
    Node& node = state_.tree.add(NodeKind::TableRow, Macro::None, {line.number, 0});
    node.row = row;
    node.flags.closed = true;
    if (unmarked_ == nullptr) unmarked_ = row;
  }
  if (parser_->open_block() == nullptr) mark_equations(line);
  return true;
}

// Each cell is searched by itself, so that an unclosed delimiter spoils no other.
void Tables::mark_equations(const Line& line) {
  for (; unmarked_ != nullptr; unmarked_ = unmarked_->next) {
    for (tbl::Cell& cell : unmarked_->cells) {
      const bool is_on_line = !cell.is_block && !cell.text.empty() &&
                              std::less_equal()(line.text.data(), cell.text.data()) &&
                              std::less()(cell.text.data(), line.text.data() + line.text.size());
      const auto start = is_on_line ? static_cast<size_t>(cell.text.data() - line.text.data()) : 0;
      Line text{is_on_line ? line.text.substr(0, start + cell.text.size()) : cell.text, start,
                line.number};
      state_.equations.mark_cell(text, parser_->syntax().equation_delimiters);
      cell.text = text.rest();
    }
  }
}

bool Tables::read_control_line(const Request* request, Line line) {
  if (request != nullptr && request->kind != RequestKind::Breaking) return false;
  const Line name = line;
  read_word(line);
  const Position position = request != nullptr ? line.position() : name.position();
  state_.context.report(msg::kMacroInTable, position, {name.rest()});
  if (request != nullptr) return true;
  return read(line);
}

}  // namespace eqd::roff
