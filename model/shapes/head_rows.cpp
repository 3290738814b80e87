// No language marks the head of a table.
#include <algorithm>
#include <cstddef>

#include "model/tables.h"

namespace eqd::model {
namespace {

constexpr size_t kMostHeadRows = 3;

// Whether a cell is all bold or all italic.
bool is_emphatic(const Cell& cell) {
  const Paragraph* text = cell.body.size() == 1 ? cell.body[0].as<Paragraph>() : nullptr;
  return text != nullptr && std::ranges::all_of(text->content, [](const Inline& each) {
           return each.kind == InlineKind::Span || each.text == " ";
         });
}

bool is_emphatic(const Row& row) {
  return std::ranges::any_of(row.cells, [](const Cell& cell) { return is_emphatic(cell); }) &&
         std::ranges::all_of(
             row.cells, [](const Cell& cell) { return cell.body.empty() || is_emphatic(cell); });
}

bool is_plain(const Row& row) {
  return std::ranges::all_of(
      row.cells, [](const Cell& cell) { return !cell.body.empty() && !is_emphatic(cell); });
}

bool is_centred(const Row& row) {
  return std::ranges::all_of(row.cells,
                             [](const Cell& cell) { return cell.alignment == Alignment::Centre; });
}

size_t rows_before_rule(Slice<Row> rows) {
  const auto is_ruled = [](const Row& row) { return row.rule_above != Rule::None; };
  if (rows.size() > 2 && std::ranges::all_of(rows.from(1), is_ruled)) {
    return rows[1].rule_above > rows[2].rule_above ? 1 : 0;
  }
  // A title across the table may have a rule of its own.
  const bool has_title =
      rows.size() > 3 && rows[0].cells.size() == 1 && rows[0].cells[0].columns > 1;
  const Row* ruled = std::find_if(rows.begin() + (has_title ? 2 : 1), rows.end(), is_ruled);
  const size_t count =
      ruled == rows.end() && has_title ? 1 : static_cast<size_t>(ruled - rows.begin());
  return count <= kMostHeadRows && 2 * count <= rows.size() ? count : 0;
}

}  // namespace

uint32_t count_head_rows(const Table& table) {
  const Slice<Row> rows = table.rows;
  if (rows.size() < 2) return 0;
  size_t count = rows_before_rule(rows);
  const bool stands_out = (is_emphatic(rows[0]) && !is_emphatic(rows.back())) ||
                          (is_centred(rows[0]) && !is_centred(rows.back()));
  const auto names_something = [](const Row& row) {
    return !row.cells.empty() && is_emphatic(row.cells.front());
  };
  const bool heads_names =
      rows.size() > 2 && is_plain(rows[0]) && std::ranges::all_of(rows.from(1), names_something);
  if (count == 0 && (stands_out || heads_names)) count = 1;
  for (size_t row = 0; row < count; ++row) {
    for (const Cell& cell : rows[row].cells) count = std::max(count, row + cell.rows);
  }
  return count < rows.size() && count <= kMostHeadRows ? static_cast<uint32_t>(count) : 0;
}

}  // namespace eqd::model
