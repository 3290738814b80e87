#include "tbl_stub/layout.h"

#include <algorithm>

#include "tbl_stub/messages.h"
#include "tbl_stub/modifiers.h"

namespace eqd::tbl {

CellFormat& LayoutLine::add(Arena& arena, Key key) {
  CellFormat& cell = cells.push_back(arena, {});
  cell.key = key;
  format.cells = {cells.begin(), cells.size()};
  return cell;
}

bool LayoutReader::read(Cursor cursor) {
  LayoutLine* line = nullptr;
  for (cursor.skip_blanks(); !cursor.at_end(); cursor.skip_blanks()) {
    if (cursor.accept('.')) {
      end_section(cursor.position());
      return true;
    }
    if (cursor.accept(',')) {
      line = nullptr;
      continue;
    }
    if (line == nullptr) line = &begin_line();
    read_cell(*line, cursor);
  }
  return false;
}

// A line with bars but no key is no line: the next one goes on with it.
LayoutLine& LayoutReader::begin_line() {
  if (last_ != nullptr && last_->cells.empty()) return *last_;
  auto& line = context_.arena.make<LayoutLine>();
  (last_ == nullptr ? first_ : last_->next) = &line;
  before_last_ = std::exchange(last_, &line);
  return line;
}

void LayoutReader::read_cell(LayoutLine& line, Cursor& cursor) {
  for (; cursor.next() == '|'; cursor.skip_blanks()) {
    read_bar(context_, cursor, line.format.bar_before);
    if (line.cells.empty()) table_.has_opening_bar = true;
  }
  for (; !cursor.at_end() && cursor.next() != '.'; cursor.skip_blanks()) {
    if (const std::optional<Key> key = find_key(cursor.next())) {
      add_cell(line, *key, cursor);
      return;
    }
    context_.report(msg::kBadLayoutCharacter, cursor.position(), {cursor.rest().substr(0, 1)});
    ++cursor.at;
  }
}

void LayoutReader::add_cell(LayoutLine& line, Key key, Cursor& cursor) {
  if (key == Key::SpanLeft && line.cells.empty()) {
    context_.report(msg::kLineStartsWithSpan, cursor.position());
  } else if (key == Key::SpanLeft && is_rule(line.cells.back().key)) {
    key = line.cells.back().key;
  } else if (key == Key::SpanUp && &line == first_) {
    context_.report(msg::kColumnStartsWithSpan, cursor.position());
  }
  ++cursor.at;
  CellFormat& cell = line.add(context_.arena, key);
  read_modifiers(context_, syntax_, cursor, cell);
  if (key == Key::SpanUp) line.spanned_cells = line.cells.size();
  if (is_rule(key) || cell.bar_after != Stroke::None) line.format.lined_cells = line.cells.size();
  table_.columns = std::max(table_.columns, line.cells.size());
}

void LayoutReader::end_section(Position position) {
  if (first_ == nullptr || first_->cells.empty()) {
    context_.report(msg::kEmptyLayout, position);
    begin_line().add(context_.arena, Key::Left);
    table_.columns = 1;
  }
  if (last_->cells.empty()) {
    last_ = before_last_;
    last_->next = nullptr;
  }
  note_outer_bars();
  last_of_earlier_section_ = last_;
}

// Earlier sections were noted when they ended, and the table can only have grown since.
void LayoutReader::note_outer_bars() {
  const LayoutLine* line = last_of_earlier_section_ != nullptr ? last_of_earlier_section_ : first_;
  for (; line != nullptr; line = line->next) {
    table_.left_bar = std::max(table_.left_bar, line->format.bar_before);
    if (line->cells.size() == table_.columns) {
      table_.right_bar = std::max(table_.right_bar, line->cells.back().bar_after);
    }
  }
}

}  // namespace eqd::tbl
