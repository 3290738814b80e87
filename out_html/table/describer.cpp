#include "out_html/table/describer.h"

#include <optional>
#include <string>
#include <string_view>

#include "out_html/table/numbers.h"
#include "tbl_stub/table.h"

namespace eqd::html {
namespace {

using tbl::Cell;
using tbl::Key;
using tbl::Row;
using tbl::Stroke;

constexpr Tag kTable = tag::kTable.of_class("tbl").as(Content::Inset);

// A CSS property. One with no value is left out.
struct Declaration {
  std::string_view property;
  std::string_view value;
};

Property style(Arena& arena, std::initializer_list<Declaration> declarations) {
  std::optional<std::string_view> text;
  for (const auto& [property, value] : declarations) {
    if (value.empty()) continue;
    text = arena.join({text.value_or(""), text ? " " : "", property, ": ", value, ";"});
  }
  return {"style", text};
}

std::string_view line_style(Stroke stroke) {
  if (stroke == Stroke::None) return "";
  return stroke == Stroke::Single ? "solid" : "double";
}

std::string_view text_alignment(Key key) {
  if (key == Key::Center) return "center";
  return key == Key::Right || key == Key::Numeric ? "right" : "";
}

std::string_view vertical_alignment(const tbl::CellFormat& format) {
  if (format.at_top) return "top";
  return format.at_bottom ? "bottom" : "";
}

std::optional<std::string_view> span_count(Arena& arena, size_t more) {
  if (more == 0) return std::nullopt;
  return arena.copy(std::to_string(more + 1));
}

Stroke rule_below(const Row& row) {
  const Row* next = row.next;
  while (next != nullptr && next->is_gap()) next = next->next;
  return next != nullptr ? next->rule : Stroke::None;
}

// Describes what is inside one <table>.
class Rows {
 public:
  Rows(Prose& prose, Describer& describer) : prose_(prose), describer_(describer) {}

  // `takes_next` says whether the table goes on after a node. Returns the last that it took.
  const Node& table(const Node& first, bool (*takes_next)(const Node&)) {
    const Row& row = *first.row;
    const Node* node = &first;
    prose_.origin(Fill::Filled, true);  // even in no-fill mode
    const Property border{"border", row.table->all_box ? std::optional("1") : std::nullopt};
    const Property frame = style(prose_.arena(), {{"border-style", line_style(row.table->frame)},
                                                  {"border-top-style", line_style(row.rule)}});
    prose_.element(kTable, Gap::None, {border, frame}, [&] {
      describe_row(row);
      while (node->next != nullptr && takes_next(*node)) {
        node = node->next;
        if (node->is(NodeKind::TableRow)) {
          prose_.origin(Fill::Filled, true);
          describe_row(*node->row);
        } else {
          describer_.describe(*node);
        }
      }
    });
    return *node;
  }

 private:
  // A rule is no row of its own, but a border of the row above it.
  void describe_row(const Row& row) {
    if (row.is_rule() || row.is_gap()) return;
    const Property borders =
        style(prose_.arena(), {{"border-left-style", line_style(row.format->bar_before)},
                               {"border-bottom-style", line_style(rule_below(row))}});
    prose_.element(tag::kTr, Gap::None, {borders}, [&] {
      for (const Cell& cell : row.cells) {
        if (!cell.is_spanned) describe_cell(row, cell);
      }
    });
  }

  void describe_cell(const Row& row, const Cell& cell) {
    Arena& arena = prose_.arena();
    const tbl::CellFormat& format = *cell.format;
    const Properties properties = {
        {"colspan", span_count(arena, cell.more_columns)},
        {"rowspan", span_count(arena, cell.more_rows)},
        style(arena,
              {{"vertical-align", vertical_alignment(format)},
               {"text-align", text_alignment(format.key)},
               {"border-right-style", line_style(row.format->bar_after(cell.last_column()))}})};
    prose_.element(tag::kTd, Gap::None, properties, [&] {
      if (is_rule(format.key) || cell.content == tbl::Content::SingleRule ||
          cell.content == tbl::Content::DoubleRule) {
        return prose_.single(tag::kHr);
      }
      const Font outer_font = prose_.font();
      prose_.change_font(format.font);
      cell.tree != nullptr ? describer_.describe_cell(*cell.tree) : describe_text(*row.table, cell);
      prose_.change_font(outer_font);
    });
  }

  void describe_text(const tbl::Table& table, const Cell& cell) {
    if (cell.format->key == Key::Alphabetic) prose_.text("\\[u2003]");
    prose_.text(cell.text, Gap::None);
    if (cell.format->key != Key::Numeric) return;
    if (measured_ != &table) fractions_ = measure_fractions(prose_.arena(), table);
    measured_ = &table;
    pad_number(prose_, cell.text, table.decimal_point, fractions_[cell.column]);
  }

  Prose& prose_;
  Describer& describer_;
  const tbl::Table* measured_ = nullptr;
  std::span<const size_t> fractions_;  // of that table
};

bool is_last_row(const Node& node) {
  return node.is(NodeKind::TableRow) && node.row->next == nullptr;
}

}  // namespace

const Node& describe_table(Prose& prose, Describer& describer, const Node& first) {
  return Rows(prose, describer).table(first, [](const Node& node) {
    return !(is_last_row(node) && !node.row->is_rule()) && node.next->is(Macro::None);
  });
}

void describe_rows(Prose& prose, Describer& describer, const Node& first) {
  Rows(prose, describer).table(first, [](const Node& node) { return continues_table(*node.next); });
}

bool continues_table(const Node& node) {
  return node.is(NodeKind::TableRow) && node.previous != nullptr &&
         node.previous->is(NodeKind::TableRow) && !is_last_row(*node.previous);
}

}  // namespace eqd::html
