#include "tbl_stub/parser.h"

#include <algorithm>
#include <span>
#include <utility>

#include "core/settings/profile.h"
#include "core/text/escape.h"
#include "tbl_stub/messages.h"
#include "tbl_stub/table.h"

namespace eqd::tbl {
namespace {

// What a line of data has between two separators.
struct DataEntry {
  std::string_view text;
  Position position;
  bool is_repeated = false;  // \Rx fills a cell with the character x
  bool opens_block = false;
};

// A separator inside an escape sequence separates nothing.
DataEntry cut_entry(const TableSyntax& syntax, Cursor& cursor) {
  const auto repeats = [&](std::string_view text) {
    return syntax.follows_groff && text.size() > 2 && text.starts_with("\\R");
  };
  const std::string_view rest = cursor.rest();
  size_t size = repeats(rest) ? 2 : 0;
  while (size < rest.size() && rest[size] != syntax.separator) {
    size = rest[size] == '\\' ? scan_escape(rest, size).end : size + 1;
  }
  const size_t blanks = syntax.trims_spaces ? skip_spaces(rest.substr(0, size), 0) : 0;
  const Position position = cursor.position_of(cursor.at + blanks);
  std::string_view text = tail(cursor.take(size), blanks);
  while (syntax.trims_spaces && text.ends_with(' ')) text.remove_suffix(1);
  const bool is_last = !cursor.accept(syntax.separator);
  return {text, position, repeats(text), is_last && text == "T{"};
}

CellContent content_of(std::string_view text) {
  if (text.size() > 2) return CellContent::Text;
  if (text == "_") return CellContent::SingleRule;
  if (text == "=") return CellContent::DoubleRule;
  if (text == "\\_") return CellContent::ShortSingleRule;
  return text == "\\=" ? CellContent::ShortDoubleRule : CellContent::Text;
}

bool is_all_rules(const RowFormat& format, size_t columns) {
  return format.cells.size() == columns &&
         std::ranges::all_of(format.cells, is_rule, &CellFormat::key);
}

// A copy of the cells of a layout line, with plain ones added up to so many columns.
std::span<CellFormat> padded(Arena& arena, const RowFormat& format, size_t columns) {
  const auto cells = arena.make_array<CellFormat>(std::max(columns, format.cells.size()));
  std::ranges::copy(format.cells, cells.begin());
  return cells;
}

}  // namespace

Parser::Parser(Context& context, Position start, Arithmetic arithmetic)
    : context_(context), table_(context.arena.make<Table>()), start_(start) {
  syntax_.follows_groff = context.repairs("table-syntax");
  syntax_.arithmetic = arithmetic;
}

void Parser::read(Cursor cursor) {
  if (!std::exchange(has_read_, true)) read_options(context_, cursor, table_, syntax_);
  if (!section_.is_complete) {
    read_formats(context_, syntax_, cursor, section_);
    if (section_.is_complete) add_section();
  } else if (block_ == nullptr) {
    read_row(cursor);
  } else if (accept_block_end(cursor)) {
    lay_entries(cursor);
  } else {
    extend_block(cursor);
  }
}

// One that lacks its full stop still adds columns.
void Parser::add_section() {
  table_.has_opening_bar |= section_.has_opening_bar;
  for (const RowFormat& row : section_.rows) {
    table_.columns = std::max(table_.columns, row.cells.size());
  }
  if (!section_.is_complete) return;
  for (RowFormat& row : section_.rows) {
    table_.left_bar = std::max(table_.left_bar, row.bar_before);
    table_.right_bar = std::max(table_.right_bar, row.bar_after(table_.columns - 1));
    formats_.push_back(context_.arena, {&row});
  }
}

void Parser::resume_layout(Position position) {
  if (std::exchange(block_, nullptr) != nullptr) {
    context_.report(msg::kTextBlockOpen, position, {"T&"});
  }
  has_read_ = true;
  if (!section_.is_complete) return;
  section_ = {};
  // mandoc goes on with the old lines, if one is unused or a rule came last.
  if (!syntax_.follows_groff) return;
  used_formats_ = formats_.size();
  latest_format_ = used_formats_ - 1;
}

// The last layout line holds for all the rows that are left.
size_t Parser::next_format() const { return std::min(used_formats_, formats_.size() - 1); }

Row& Parser::add_row(const RowFormat& format) {
  Row& row = context_.arena.make<Row>();
  row.table = &table_;
  row.format = &format;
  row.previous = std::exchange(last_row_, &row);
  (row.previous == nullptr ? table_.first_row : row.previous->next) = &row;
  cells_ = {};
  return row;
}

// A rule uses up no layout line, and a layout line of nothing but rules no data.
void Parser::read_row(Cursor cursor) {
  if (cursor.text == ".") return;
  const Stroke rule = cursor.text.size() == 1 ? stroke_of(content_of(cursor.text)) : Stroke::None;
  size_t index = next_format();
  while (rule == Stroke::None && index + 1 < formats_.size() &&
         is_all_rules(*formats_[index].row, table_.columns)) {
    add_row(*formats_[index++].row);
  }
  add_row(*formats_[index].row).rule = rule;
  latest_format_ = index;
  if (rule == Stroke::None) {
    used_formats_ = index + 1;
    lay_entries(cursor);
  } else if (language_profile(context_.options).table_rules_free_layout) {
    used_formats_ = index;
  }
}

void Parser::lay_entries(Cursor cursor) {
  Row& row = *last_row_;
  block_ = nullptr;
  while (!cursor.at_end()) {
    const Cell place = next_cell(row);
    if (place.column >= table_.columns) {
      context_.report(msg::kExtraCells, cursor.position(), {cursor.rest()});
      break;
    }
    Cell& cell = cells_.push_back(context_.arena, place);
    row.cells = {cells_.begin(), cells_.size()};
    const DataEntry entry = cut_entry(syntax_, cursor);
    if (entry.opens_block) {
      block_ = &cell;
      break;
    }
    cell.text = tail(entry.text, entry.is_repeated ? 2 : 0);
    cell.content = content_of(entry.text);
    cell.is_repeated = entry.is_repeated;
    const bool is_dropped = cell.format->key == Key::SpanUp || is_rule(cell.format->key);
    if (is_dropped && cell.content == CellContent::Text && !cell.text.empty()) {
      context_.report(msg::kDataInSpannedCell, entry.position, {entry.text});
    }
  }
  size_t& filled = formats_[latest_format_].filled_columns;
  filled = std::max(filled, row.filled_columns());
}

// Moves past a leading T}, even if what follows it shows that it ends nothing.
bool Parser::accept_block_end(Cursor& cursor) const {
  if (!cursor.rest().starts_with("T}")) return false;
  cursor.take(2);
  if (syntax_.trims_spaces) cursor.at = skip_spaces(cursor.text, cursor.at);
  return cursor.accept(syntax_.separator) || cursor.at_end();
}

void Parser::extend_block(Cursor cursor) {
  if (std::exchange(block_->is_block, true)) {
    block_text_.append(context_.arena, " ");
    block_text_.append(context_.arena, cursor.rest());
  } else {
    block_text_ = ArenaText(cursor.rest());
  }
  block_->text = block_text_.view();
  if (block_->format->key == Key::SpanUp) {
    context_.report(msg::kDataInSpannedCell, cursor.position(), {block_->text});
  }
}

// The vertical lines of the row above go on through a gap.
void Parser::add_gap() {
  Format& above = formats_[latest_format_];
  if (above.bars_only == nullptr) {
    const auto cells = padded(context_.arena, *above.row, above.filled_columns);
    for (CellFormat& cell : cells) {
      cell = {.key = cell.key == Key::SpanLeft ? Key::SpanLeft : Key::Left,
              .bar_after = cell.bar_after,
              .spacing = {},
              .more_columns = cell.more_columns};
    }
    above.bars_only =
        &context_.arena.make<RowFormat>(cells, above.row->bar_before, above.row->lined_cells);
  }
  add_row(*above.bars_only).is_aside = true;
}

Cell& Parser::add_aside() {
  if (aside_format_ == nullptr || aside_format_->cells.size() != table_.columns) {
    const auto cells = context_.arena.make_array<CellFormat>(table_.columns);
    for (CellFormat& cell : cells.subspan(1)) cell.key = Key::SpanLeft;
    cells[0].more_columns = static_cast<uint32_t>(table_.columns - 1);
    aside_format_ = &context_.arena.make<RowFormat>(cells);
  }
  Row& row = add_row(*aside_format_);
  row.is_aside = true;
  row.cells = {&context_.arena.make<Cell>(next_cell(row)), 1};
  row.cells[0].is_block = true;
  return row.cells[0];
}

void Parser::end() {
  if (block_ != nullptr) context_.report(msg::kTextBlockOpen, start_, {"TE"});
  finish();
}

void Parser::end_unclosed() {
  context_.report(msg::kBlockNotClosed, start_, {"TS"});
  finish();
}

void Parser::finish() {
  if (!section_.is_complete) add_section();
  for (const Format& format : formats_) {
    if (format.filled_columns <= format.row->cells.size()) continue;
    format.row->cells = padded(context_.arena, *format.row, format.filled_columns);
  }
  join_spans(context_, table_);
  mark_points(table_);
  if (!has_data()) context_.report(msg::kTableWithoutData, start_);
}

Row* Parser::take_row() {
  Row* row = last_taken_ == nullptr ? table_.first_row : last_taken_->next;
  if (row != nullptr) last_taken_ = row;
  return row;
}

bool Parser::has_data() const {
  const Row* row = table_.first_row;
  while (row != nullptr && row->cells.empty()) row = row->next;
  return row != nullptr;
}

}  // namespace eqd::tbl
