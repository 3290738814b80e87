#include "tbl_stub/data.h"

#include <algorithm>

#include "core/escape.h"
#include "tbl_stub/messages.h"

namespace eqd::tbl {
namespace {

constexpr std::string_view kSpanMark = "\\^";
constexpr size_t kFirstCapacity = 16;

Content classify(std::string_view text) {
  if (text.size() > 2) return Content::Text;
  if (text == "_") return Content::SingleRule;
  if (text == "=") return Content::DoubleRule;
  if (text == "\\_") return Content::ShortSingleRule;
  if (text == "\\=") return Content::ShortDoubleRule;
  return Content::Text;
}

std::string_view trim_spaces(std::string_view text) {
  text.remove_prefix(skip_spaces(text, 0));
  while (text.ends_with(' ')) text.remove_suffix(1);
  return text;
}

bool is_all_rules(const LayoutLine& line, size_t columns) {
  return line.cells.size() == columns &&
         std::ranges::all_of(line.cells, [](const CellFormat& cell) { return is_rule(cell.key); });
}

}  // namespace

void DataReader::read(Cursor cursor) {
  if (block_ != nullptr) {
    read_block_line(cursor);
  } else if (cursor.text != ".") {
    read_row(cursor);
  }
}

void DataReader::read_row(Cursor cursor) {
  advance_layout();
  if (cursor.text == "_" || cursor.text == "=") {
    add_row().rule = cursor.text == "_" ? Stroke::Single : Stroke::Double;
    return;
  }
  // A layout line of nothing but rules takes no data.
  for (; line_->next != nullptr && is_all_rules(*line_, table_.columns); line_ = line_->next) {
    add_row();
  }
  add_row();
  read_cells(cursor);
}

void DataReader::advance_layout() {
  if (row_ == nullptr) {
    line_ = layout_.first_line();
  } else if (!row_->is_rule() && line_->next != nullptr) {
    line_ = line_->next;
  }
}

Row& DataReader::add_row() {
  Row& row = context_.arena.make<Row>();
  row.table = &table_;
  row.format = &line_->format;
  row.previous = row_;
  (row_ == nullptr ? table_.first_row : row_->next) = &row;
  row_ = &row;
  row_capacity_ = 0;
  return row;
}

void DataReader::read_cells(Cursor cursor) {
  while (!cursor.at_end()) read_cell(cursor);
}

void DataReader::read_cell(Cursor& cursor) {
  size_t column = 0;
  if (!find_next_column(column)) {
    context_.report(msg::kExtraCells, cursor.position(), {cursor.rest()});
    cursor.at = cursor.text.size();
    return;
  }
  Cell& cell = add_cell(column);
  const std::string_view source = take_cell_text(cursor);
  const std::string_view text = syntax_.trims_spaces ? trim_spaces(source) : source;
  const Key key = cell.format->key;
  if (key == Key::SpanUp || source == kSpanMark) join_cell_above(cell);
  cell.is_spanned = key == Key::SpanUp || text == kSpanMark;
  if (cursor.at_end() && text == "T{") {
    block_ = &cell;
    return;
  }
  cursor.accept(syntax_.separator);
  cell.text = text;
  cell.content = classify(text);
  if ((key == Key::SpanUp || is_rule(key)) && cell.content == Content::Text && !text.empty()) {
    const auto start = static_cast<size_t>(text.data() - cursor.text.data());
    context_.report(msg::kDataInSpannedCell, cursor.position_of(start), {text});
  }
}

// A separator inside an escape sequence separates nothing.
std::string_view DataReader::take_cell_text(Cursor& cursor) const {
  const std::string_view text = cursor.text;
  const size_t start = cursor.at;
  size_t at = start;
  while (at < text.size() && text[at] != syntax_.separator) {
    at = text[at] == '\\' ? scan_escape(text, at).end : at + 1;
  }
  cursor.at = std::min(at, text.size());
  return cursor.since(start);
}

// A short layout line grows by plain cells, as far as the table is wide.
bool DataReader::find_next_column(size_t& column) {
  column = row_->cells.empty() ? 0 : row_->cells.back().last_column() + 1;
  while (column < line_->cells.size() && line_->cells[column].key == Key::SpanLeft) ++column;
  if (column >= table_.columns) return false;
  if (column == line_->cells.size()) line_->add(context_.arena, Key::Left);
  return true;
}

Cell& DataReader::add_cell(size_t column) {
  std::span<Cell>& cells = row_->cells;
  if (cells.size() == row_capacity_) {
    row_capacity_ = std::min(table_.columns, std::max(kFirstCapacity, 2 * row_capacity_));
    Cell* grown = context_.arena.make_array<Cell>(row_capacity_).data();
    std::ranges::copy(cells, grown);
    cells = {grown, cells.size()};
  }
  cells = {cells.data(), cells.size() + 1};
  Cell& cell = cells.back();
  cell.format = &line_->cells[column];
  cell.column = static_cast<uint32_t>(column);
  while (line_->format.key_at(cell.last_column() + 1) == Key::SpanLeft) ++cell.more_columns;
  return cell;
}

void DataReader::join_cell_above(Cell& cell) {
  if (row_->previous == nullptr) return;
  const std::span<Cell> cells = row_->previous->cells;
  const auto above = std::ranges::lower_bound(cells, cell.column, {}, &Cell::column);
  if (above == cells.end()) return;
  cell.top_of_span = above->is_spanned ? above->top_of_span : &*above;
  if (cell.top_of_span != nullptr) ++cell.top_of_span->more_rows;
}

bool DataReader::ends_block(Cursor cursor) const { return skip_block_end(cursor); }

// Moves past a leading T}, even if what follows it shows that it ends nothing.
bool DataReader::skip_block_end(Cursor& cursor) const {
  if (!cursor.rest().starts_with("T}")) return false;
  cursor.at += 2;
  if (syntax_.trims_spaces) cursor.at = skip_spaces(cursor.text, cursor.at);
  return cursor.accept(syntax_.separator) || cursor.at_end();
}

void DataReader::read_block_line(Cursor cursor) {
  if (skip_block_end(cursor)) {
    block_ = nullptr;
    read_cells(cursor);
    return;
  }
  if (block_->is_block) {
    block_text_.append(context_.arena, " ");
    block_text_.append(context_.arena, cursor.rest());
  } else {
    block_text_ = ArenaText(cursor.rest());
  }
  block_->is_block = true;
  block_->text = block_text_.view();
  if (block_->format->key == Key::SpanUp) {
    context_.report(msg::kDataInSpannedCell, cursor.position(), {block_->text});
  }
}

}  // namespace eqd::tbl
