// A pipe table has one head row, no spans, and cells of one line. So a cell that spans stands in
// its first place, and <br> parts the blocks of a cell and the rows of the head.
#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "model/plain_text.h"
#include "model/walk.h"
#include "out_latex/writer.h"
#include "out_markdown/gfm/blocks.h"

namespace eqd::gfm {
namespace {

using model::Alignment;

// The last cell that has a column to itself shows how its data are aligned.
std::string delimiter_row(const model::Table& table) {
  std::vector<Alignment> alignments(table.columns, Alignment::Left);
  for (const model::Row& row : table.rows) {
    for (const model::Cell& cell : row.cells) {
      if (cell.columns == 1 && !cell.body.empty()) alignments[cell.column] = cell.alignment;
    }
  }
  std::string line = "|";
  for (const Alignment each : alignments) {
    line += each == Alignment::Left ? " --- |" : each == Alignment::Centre ? " :-: |" : " --: |";
  }
  return line;
}

}  // namespace

void BlockWriter::write(const model::Table& table) {
  write_head(table.rows.first(table.head_rows), table.columns);
  sheet_.write(delimiter_row(table));
  for (const model::Row& row : table.rows.from(table.head_rows)) {
    if (std::ranges::all_of(row.cells, [](const model::Cell& cell) { return cell.body.empty(); }))
      continue;
    // Readers fill a short row themselves, which keeps a very wide table from growing.
    constexpr uint32_t kMostFilled = 32;
    write_row(row, std::min(table.columns, kMostFilled));
  }
}

void BlockWriter::write_head(model::Slice<model::Row> rows, uint32_t columns) {
  std::string line = "|";
  for (uint32_t column = 0; column < columns; ++column) {
    for (const model::Row& row : rows) {
      const model::Cell* cell =
          std::ranges::lower_bound(row.cells, column, {}, &model::Cell::column);
      if (cell == row.cells.end() || cell->column != column || cell->body.empty()) continue;
      text_.add_break();
      add_to_cell(cell->body, {.is_in_head = true});
    }
    const std::string_view text = text_.take(Container::Cell);
    line.append(text.empty() ? "" : " ").append(text).append(" |");
  }
  sheet_.write(line);
}

void BlockWriter::write_row(const model::Row& row, uint32_t columns) {
  std::string line = "|";
  uint32_t column = 0;
  for (const model::Cell& cell : row.cells) {
    if (cell.body.empty()) continue;
    for (; column < cell.column; ++column) line += " |";
    add_to_cell(cell.body);
    line.append(" ").append(text_.take(Container::Cell)).append(" |");
    ++column;
  }
  for (; column < columns; ++column) line += " |";
  sheet_.write(line);
}

void BlockWriter::add_to_cell(model::Blocks blocks, const Marks& marks) {
  for (const model::Block& block : blocks) {
    if (&block != blocks.begin()) text_.add_break();
    add_to_cell(block, marks);
  }
}

void BlockWriter::add_to_cell(const model::Block& block, const Marks& marks) {
  if (const auto* paragraph = block.as<model::Paragraph>()) {
    text_.add_anchors(paragraph->term_anchors);
    text_.add(paragraph->content, marks);
  } else if (const auto* code = block.as<model::Code>()) {
    text_.add(code->content, {.is_code = true});
  } else if (const auto* list = block.as<model::List>()) {
    for (const model::ListItem& item : list->items) {
      if (&item != list->items.begin()) text_.add_break();
      text_.add(std::string(item.marker) + ' ');
      add_to_cell(item.body);
    }
  } else if (const auto* equations = block.as<model::Equations>()) {
    for (const model::Formula& formula : equations->formulas) {
      Buffer latex(context_.arena);
      latex::write_equation(*formula.equation, latex::Mode::Inline, latex);
      text_.add_math(latex.view());
      text_.add(" ");
      text_.add(formula.label);
    }
  } else {
    const auto add_line = [this](model::Inlines text) {
      text_.add(text);
      text_.add_break();
    };
    const auto add_blocks = [this](model::Blocks blocks) {
      add_to_cell(blocks);
      text_.add_break();
    };
    model::for_each_part(block, add_line, add_blocks);
  }
}

}  // namespace eqd::gfm
