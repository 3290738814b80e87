#include "out_html/table/writer.h"

#include <string>
#include <string_view>
#include <utility>

#include "out_html/table/numbers.h"
#include "tbl_stub/table.h"

namespace eqd::html {
namespace {

using tbl::Cell;
using tbl::Key;
using tbl::Row;
using tbl::Stroke;

// The value of a "style" attribute.
class Style {
 public:
  Style& add(std::string_view property, std::string_view value) {
    if (value.empty()) return *this;
    if (size_ > 0) append(" ");
    for (const std::string_view part : {property, {": "}, value, {";"}}) append(part);
    return *this;
  }
  Style& add(std::string_view property, Stroke stroke) {
    if (stroke == Stroke::None) return *this;
    return add(property, stroke == Stroke::Single ? "solid" : "double");
  }

  Attribute attribute() const {
    return {"style", size_ > 0 ? std::string_view(text_, size_) : std::string_view()};
  }

 private:
  void append(std::string_view part) { size_ += part.copy(text_ + size_, sizeof text_ - size_); }

  char text_[128];
  size_t size_ = 0;
};

std::string_view text_alignment(Key key) {
  if (key == Key::Center) return "center";
  return key == Key::Right || key == Key::Numeric ? "right" : "";
}

std::string_view vertical_alignment(const tbl::CellFormat& format) {
  if (format.at_top) return "top";
  return format.at_bottom ? "bottom" : "";
}

std::string_view span_count(Html& html, size_t more) {
  return more == 0 ? std::string_view() : html.context().arena.copy(std::to_string(more + 1));
}

void open_table(Html& html, const Row& row) {
  html.close_paragraph();
  html.fractions = {};
  Style style;
  style.add("border-style", row.table->frame).add("border-top-style", row.rule);
  const std::string_view border = row.table->all_box ? "1" : std::string_view();
  html.open_table =
      html.open(tag::kTable, {{"class", "tbl"}, {"border", border}, style.attribute()});
}

void write_text(Html& html, const tbl::Table& table, const Cell& cell) {
  const Font outer_font = html.font();
  html.set_font(cell.format->font);
  if (cell.format->key == Key::Alphabetic) html.text("\\[u2003]");
  html.text(cell.text);
  if (cell.format->key == Key::Numeric) {
    if (html.fractions.empty()) html.fractions = measure_fractions(html.context().arena, table);
    pad_number(html, cell.text, table.decimal_point, html.fractions[cell.column]);
  }
  html.set_font(outer_font);
}

// Inside the macros, spaces stand between words again.
void write_tree(Html& html, const Cell& cell) {
  const Font outer_font = html.font();
  html.set_font(cell.format->font);
  html.set_spacing(true);
  const std::optional<Element> table = std::exchange(html.open_table, std::nullopt);
  html.cells->write_cell(html, *cell.tree);
  html.open_table = table;
  html.set_spacing(false);
  html.set_font(outer_font);
}

void write_cell(Html& html, const Row& row, const Cell& cell) {
  const tbl::CellFormat& format = *cell.format;
  Style style;
  style.add("vertical-align", vertical_alignment(format))
      .add("text-align", text_alignment(format.key))
      .add("border-right-style", row.format->bar_after(cell.last_column()));
  const Element element = html.open(tag::kTd, {{"colspan", span_count(html, cell.more_columns)},
                                               {"rowspan", span_count(html, cell.more_rows)},
                                               style.attribute()});
  if (is_rule(format.key) || cell.content == tbl::Content::SingleRule ||
      cell.content == tbl::Content::DoubleRule) {
    html.open(tag::kHr);
  } else if (cell.tree != nullptr) {
    write_tree(html, cell);
  } else {
    write_text(html, *row.table, cell);
  }
  html.close(element);
}

Stroke rule_below(const Row& row) {
  const Row* next = row.next;
  while (next != nullptr && next->is_gap()) next = next->next;
  return next != nullptr ? next->rule : Stroke::None;
}

void write_data_row(Html& html, const Row& row) {
  Style style;
  style.add("border-left-style", row.format->bar_before)
      .add("border-bottom-style", rule_below(row));
  html.set_spacing(false);
  html.join();
  const Element element = html.open(tag::kTr, {style.attribute()});
  for (const Cell& cell : row.cells) {
    if (!cell.is_spanned) write_cell(html, row, cell);
  }
  html.close(element);
  html.set_spacing(true);
}

}  // namespace

void write_table_row(Html& html, const Node& node) {
  const Row& row = *node.row;
  if (!html.open_table) open_table(html, row);
  if (row.is_rule()) return;
  if (!row.is_gap()) write_data_row(html, row);
  if (row.next == nullptr) html.close_table();
}

}  // namespace eqd::html
