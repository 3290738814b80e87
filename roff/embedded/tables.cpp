#include "roff/embedded/equations.h"

#include <functional>
#include <utility>

#include "core/text/length.h"
#include "roff/expansion/expression.h"
#include "roff/interpreter.h"
#include "roff/language.h"
#include "roff/messages.h"
#include "roff/requests/request.h"
#include "tbl_stub/messages.h"
#include "tbl_stub/parser.h"

namespace eqd::roff {
namespace {

bool is_paragraph(Macro macro) {
  using enum Macro;
  return macro == PP || macro == LP || macro == P || macro == Pp || macro == Lp;
}

// Whether vertical space rounds to no line at all.
bool is_small(std::string_view space) {
  const std::optional<ParsedLength> parsed = parse_length(space, Unit::Line);
  return parsed && parsed->length.lines() < 1;
}

}  // namespace

void TableCollector::begin(Call& call) {
  state_.aligned_lines().end();
  unmarked_ = nullptr;
  parser_ = &state_.arena().make<tbl::Parser>(
      state_.context(), call.position,
      has_newer_roff(state_.context()) ? evaluate_length : nullptr);
  start_ = call.position;
}

void TableCollector::resume_layout(Call& call) {
  if (!is_open()) return state_.context().report(msg::kBlockNotOpen, call.position, {"T&"});
  leave_cell();
  parser_->resume_layout(call.position);
}

void TableCollector::end(Call& call) {
  if (!is_open()) return state_.context().report(msg::kBlockNotOpen, call.position, {"TE"});
  leave_cell();
  tbl::Parser& parser = *std::exchange(parser_, nullptr);
  parser.end();
  if (!parser.has_data()) state_.input().push_generated(".sp");
}

void TableCollector::end_input() {
  leave_cell();
  if (!is_open()) return;
  if (!parser_->has_data()) state_.scopes().report_swallowed_rest("TS", start_);
  std::exchange(parser_, nullptr)->end_unclosed();
}

bool TableCollector::read(const Line& line) {
  const tbl::Cursor cursor{line.text, line.at, line.number};
  if (in_cell_ && line.rest() == ".") return true;
  if (in_cell_ && parser_->open_block() != nullptr && !parser_->ends_block(cursor)) {
    give_text(line);
    return true;
  }
  leave_cell();
  const Line translated{state_.translations().apply_fonts(line.text), line.at, line.number};
  parser_->read({translated.text, translated.at, translated.number});
  add_new_rows(line.number);
  if (parser_->open_block() == nullptr) mark_equations(translated);
  return true;
}

void TableCollector::add_new_rows(uint32_t line) {
  while (const tbl::Row* row = parser_->take_row()) {
    state_.announce(Insertion::Table, "TS");
    Node& node = state_.tree().add(NodeKind::TableRow, Macro::None, {line, 0});
    node.row = row;
    if (unmarked_ == nullptr) unmarked_ = row;
  }
}

// Each cell is searched by itself, so that an unclosed delimiter spoils no other.
void TableCollector::mark_equations(const Line& line) {
  for (; unmarked_ != nullptr; unmarked_ = unmarked_->next) {
    for (tbl::Cell& cell : unmarked_->cells) {
      if (cell.tree != nullptr) continue;
      const bool is_on_line = !cell.is_block && !cell.text.empty() &&
                              std::less_equal()(line.text.data(), cell.text.data()) &&
                              std::less()(cell.text.data(), line.text.data() + line.text.size());
      const auto start = is_on_line ? static_cast<size_t>(cell.text.data() - line.text.data()) : 0;
      Line text{is_on_line ? line.text.substr(0, start + cell.text.size()) : cell.text, start,
                line.number};
      state_.equations().mark_cell(text, parser_->syntax().equation_delimiters);
      cell.text = text.rest();
    }
  }
}

bool TableCollector::read_control_line(const Request* request, Macro macro, const Line& line,
                                       size_t start) {
  if (parser_->open_block() == nullptr) leave_cell();
  if (request != nullptr && request->name == "EQ") enter_block(line.position());
  if (request != nullptr && request->kind != RequestKind::Breaking) return false;
  // To tbl, .TH ends the rows that repeat on each page; mandoc takes it for the page's title.
  if (macro == Macro::TH || macro == Macro::Dd) return runs_macros();
  const bool is_own_macro =
      macro != Macro::None && is_mdoc_macro(macro) == state_.language_is(MacroSet::Mdoc);
  const bool can_run = request != nullptr ? request->name != "TS" : is_own_macro;
  if (can_run && enter_block(line.position())) return false;
  if (can_run && runs_macros()) return take_between_rows(request, macro, line);
  // To tbl, a period before a digit starts a number.
  if (is_digit(line.next()) && runs_macros() && parser_->open_block() == nullptr) {
    return read({tail(line.text, start), 0, line.number});
  }
  return ignore_control_line(request, line);
}

// The arguments of a macro count as a line of text.
bool TableCollector::ignore_control_line(const Request* request, Line line) {
  const Line name = line;
  read_word(line);
  const bool at_name =
      request == nullptr || language_profile(state_.context().options).always_points_at_name;
  const Position position = at_name ? name.position() : line.position();
  state_.context().report(msg::kMacroInTable, position, {name.rest()});
  return request != nullptr || (in_cell_ && line.at_end()) || read(line);
}

// Space becomes an empty row, and text a row of one cell, which ends with the next line.
bool TableCollector::take_between_rows(const Request* request, Macro macro, const Line& line) {
  Line arguments = line;
  read_word(arguments);
  const bool adds_space = request != nullptr ? request->name == "sp" && !is_small(arguments.rest())
                                             : is_paragraph(macro);
  if (adds_space) parser_->add_gap();
  const bool has_text = request == nullptr && !is_paragraph(macro) && !arguments.at_end();
  if (has_text && arguments.rest().find(parser_->syntax().separator) != std::string_view::npos) {
    return ignore_control_line(request, line);  // it was meant as a row
  }
  tbl::Cell* cell = has_text ? &parser_->add_aside() : nullptr;
  add_new_rows(line.number);
  if (cell != nullptr) enter_cell(*cell, line.position());
  return cell == nullptr;
}

bool TableCollector::runs_macros() const {
  return state_.context().repairs("table-macros") && parser_->reads_data();
}

// A text block stays plain text, as in mandoc, until something in it needs a tree.
bool TableCollector::enter_block(Position position) {
  tbl::Cell* block = parser_->open_block();
  if (block == nullptr || !runs_macros()) return false;
  if (in_cell_) return true;
  enter_cell(*block, position);
  if (!block->text.empty()) give_text({block->text, 0, position.line});
  return true;
}

void TableCollector::give_text(Line line) {
  state_.equations().mark_cell(line, parser_->syntax().equation_delimiters);
  interpret_text(state_, line);
}

void TableCollector::enter_cell(tbl::Cell& cell, Position position) {
  Language& language = state_.language();
  adjustment_outside_ = std::exchange(state_.adjustment(), {});
  cell.is_block = true;
  cell.tree = &state_.tree().enter_cell(position);
  in_cell_ = true;
  language.begin_cell();
}

void TableCollector::leave_cell() {
  if (!std::exchange(in_cell_, false)) return;
  state_.aligned_lines().end();
  state_.language().end_cell();
  state_.tree().leave_cell();
  state_.adjustment() = adjustment_outside_;
}

}  // namespace eqd::roff
