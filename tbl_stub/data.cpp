#include "tbl_stub/data.h"

#include <algorithm>
#include <utility>

#include "core/text/escape.h"
#include "tbl_stub/messages.h"

namespace eqd::tbl {
namespace {

// As a cell's whole text, it joins the cell to the one above.
constexpr std::string_view kSpanMark = "\\^";

Content classify(std::string_view text) {
  if (text.size() > 2) return Content::Text;
  if (text == "_") return Content::SingleRule;
  if (text == "=") return Content::DoubleRule;
  if (text == "\\_") return Content::ShortSingleRule;
  if (text == "\\=") return Content::ShortDoubleRule;
  return Content::Text;
}

// \Rx fills a cell with the character x.
bool is_repetition(std::string_view text) { return text.size() > 2 && text.starts_with("\\R"); }

std::string_view trim_spaces(std::string_view text) {
  text.remove_prefix(skip_spaces(text, 0));
  while (text.ends_with(' ')) text.remove_suffix(1);
  return text;
}

}  // namespace

void DataReader::read(Cursor cursor) {
  if (block_ != nullptr) {
    read_block_line(cursor);
  } else if (cursor.text == "_" || cursor.text == "=") {
    rows_.add_rule(cursor.text == "_" ? Stroke::Single : Stroke::Double);
  } else if (cursor.text != ".") {
    rows_.begin_row();
    read_cells(cursor);
  }
}

void DataReader::abandon_block() {
  if (std::exchange(block_, nullptr) != nullptr) rows_.end_row();
}

void DataReader::read_cells(Cursor cursor) {
  while (!cursor.at_end()) {
    Cell* cell = rows_.add_cell();
    if (cell == nullptr) {
      context_.report(msg::kExtraCells, cursor.position(), {cursor.rest()});
      break;
    }
    read_cell(cursor, *cell);
  }
  if (block_ == nullptr) rows_.end_row();
}

void DataReader::read_cell(Cursor& cursor, Cell& cell) {
  std::string_view text = take_cell_text(cursor);
  if (syntax_.trims_spaces) text = trim_spaces(text);
  const Key key = cell.format->key;
  if (key == Key::SpanUp || text == kSpanMark) rows_.span_up(cell);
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
  if (syntax_.follows_groff && is_repetition(text)) {
    cell.text.remove_prefix(2);
    cell.is_repeated = true;
  }
}

// A separator inside an escape sequence separates nothing.
std::string_view DataReader::take_cell_text(Cursor& cursor) const {
  const std::string_view text = cursor.text;
  const size_t start = cursor.at;
  size_t at = start;
  if (syntax_.follows_groff && is_repetition(cursor.rest())) at += 2;
  while (at < text.size() && text[at] != syntax_.separator) {
    at = text[at] == '\\' ? scan_escape(text, at).end : at + 1;
  }
  cursor.at = std::min(at, text.size());
  return cursor.since(start);
}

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
