// Body's part for tables.
#include <algorithm>
#include <span>
#include <string>

#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "model/plain_text.h"
#include "out_html/semantic/body.h"

namespace eqd::html::semantic {
namespace {

using model::Alignment, model::Cell, model::Row, model::Rule;

std::string_view class_of(Rule rule, std::string_view single, std::string_view twice) {
  return rule == Rule::None ? "" : rule == Rule::Single ? single : twice;
}

std::string_view class_of(Alignment alignment) {
  switch (alignment) {
    case Alignment::Left: return "";
    case Alignment::Centre: return "centre";
    case Alignment::Right: return "right";
    case Alignment::Numeric: break;
  }
  return "numeric";
}

bool lines_up(const Cell& cell) {
  return cell.alignment == Alignment::Numeric && cell.columns == 1 && cell.body.size() == 1 &&
         cell.body.front().as<model::Paragraph>() != nullptr;
}

// How wide a number is from its point to its end. The unit is half a digit, which is about the
// width of a decimal point or comma.
size_t fraction_width(const Cell& cell) {
  if (!cell.whole_part) return 0;
  const std::string text = model::plain_text(cell.body.front().as<model::Paragraph>()->content);
  const std::string_view fraction = tail(text, model::plain_text(*cell.whole_part).size());
  return 2 * utf8_width(fraction) - (is_one_of(peek(fraction, 0), ".,") ? 1 : 0);
}

// For each column. CSS cannot line numbers up, so each is padded to the widest fraction.
std::span<size_t> widest_fractions(Arena& arena, const model::Table& table) {
  const std::span<size_t> widths = arena.make_array<size_t>(table.columns);
  for (const Row& row : table.rows) {
    for (const Cell& cell : row.cells) {
      if (lines_up(cell)) widths[cell.column] = std::max(widths[cell.column], fraction_width(cell));
    }
  }
  return widths;
}

}  // namespace

void Body::write(const Cell& cell, bool is_head, size_t padding) {
  const bool names_column = is_head && !cell.body.empty();
  markup_ << (names_column ? "<th scope=\"col\"" : "<td");
  if (cell.columns > 1) (markup_ << " colspan=\"").number(cell.columns) << "\"";
  if (cell.rows > 1) (markup_ << " rowspan=\"").number(cell.rows) << "\"";
  write_classes(markup_, {class_of(cell.alignment), cell.wraps ? "wraps" : "",
                          class_of(cell.rule_after, "rule-after", "rules-after")});
  if (padding > 0) {
    (markup_ << " style=\"--fraction:").number(padding / 2) << (padding % 2 ? ".5ch\"" : "ch\"");
  }
  markup_ << ">";
  if (cell.rule_inside != Rule::None) {
    markup_ << (cell.rule_inside == Rule::Double ? "<hr class=\"double\"/>" : "<hr/>");
  }
  write_tight(cell.body);
  markup_ << (names_column ? "</th>" : "</td>");
}

void Body::write(const model::Table& table) {
  const std::span<const size_t> fractions = widest_fractions(arena_, table);
  markup_ << "<div class=\"table\" tabindex=\"0\"><table";
  write_classes(markup_, {class_of(table.frame, "frame", "frames"),
                          class_of(table.rule_below, "rule-below", "rules-below"),
                          table.is_centred ? "centred" : ""});
  markup_ << ">\n";
  const auto write_rows = [&](model::Slice<Row> rows, std::string_view group) {
    if (rows.empty()) return;
    markup_ << "<" << group << ">\n";
    for (const Row& row : rows) {
      write_classes(markup_ << "<tr", {class_of(row.rule_above, "rule-above", "rules-above")});
      markup_ << ">";
      for (const Cell& cell : row.cells) {
        write(cell, group == "thead",
              lines_up(cell) ? fractions[cell.column] - fraction_width(cell) : 0);
      }
      markup_ << "</tr>\n";
    }
    markup_ << "</" << group << ">\n";
  };
  write_rows(table.rows.first(table.head_rows), "thead");
  write_rows(table.rows.from(table.head_rows), "tbody");
  markup_ << "</table></div>\n";
}

}  // namespace eqd::html::semantic
