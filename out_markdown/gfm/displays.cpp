// What stands between fences or double dollars, and tables. A pipe table has one head row, no
// spans, and cells of one line. So a cell that spans stands in its first place, and <br> parts the
// blocks of a cell and the rows of the head.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/text/unicode.h"
#include "model/blocks.h"
#include "model/plain_text.h"
#include "out_latex/writer.h"
#include "out_markdown/gfm/blocks.h"
#include "out_markdown/gfm/text.h"

namespace eqd::gfm {
namespace {

constexpr size_t kUsageWidth = 78;
constexpr size_t kWidestHang = 24;
constexpr size_t kLongestGroup = 48;

// The end of the word at `at`, or of a short group such as "[-o file]" or "int flags,".
size_t end_of_group(std::string_view text, size_t at, bool is_c) {
  int depth = 0;
  for (size_t end = at; end - at < kLongestGroup; ++end) {
    if (end == text.size()) return end;
    if (text[end] == ' ' && (is_c ? end > at && text[end - 1] == ',' : depth <= 0)) return end;
    depth += is_one_of(text[end], "[<{(") ? 1 : is_one_of(text[end], "]>})") ? -1 : 0;
  }
  return std::min(text.find(' ', at), text.size());
}

// A fence does not fill its lines, so a usage is broken here, and hangs past its first word.
void append_filled(std::string_view text, bool is_c, std::string& out) {
  const size_t first = is_c ? text.find('(') : text.find(' ');
  const size_t hang = first < kWidestHang ? first + 1 : 4;
  size_t column = 0;
  for (size_t at = 0; at < text.size();) {
    const std::string_view group = slice(text, at, end_of_group(text, at, is_c));
    const size_t width = utf8_width(group);
    if (column > hang && column + 1 + width > kUsageWidth) {
      out.append("\n").append(hang, ' ');
      column = hang;
    } else if (at > 0) {
      out += ' ';
      ++column;
    }
    out += group;
    column += width;
    at += group.size() + 1;
  }
}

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

void append_verbatim(model::Inlines lines, std::string& out) {
  for (const model::Inline& each : lines) {
    if (each.kind == model::InlineKind::Break) {
      out += '\n';
    } else {
      const size_t start = out.size();
      model::append_plain_text(model::Inlines(&each, 1), out);
      if (model::hides_address(each, tail(out, start)))
        out.append(" <").append(each.text).append(">");
    }
  }
}

void BlockWriter::write_fenced(std::string_view language, std::string_view lines) {
  const std::string fence = backquotes_around(lines, 3);
  output_.leave_gap();
  output_.write(fence + std::string(language));
  output_.write(lines);
  output_.write(fence);
}

// A footnote's mark is no markup in a fence, so it is repeated below.
void BlockWriter::write(const model::Code& code) {
  std::string lines;
  append_verbatim(code.content, lines);
  write_fenced(lines.starts_with("#include <") ? "c"
               : lines.starts_with("$ ")       ? "console"
                                               : "",
               lines);
  for (const model::Inline& each : code.content) {
    if (each.kind == model::InlineKind::Note) text_.add(model::Inlines(&each, 1));
  }
  write_paragraph();
}

void BlockWriter::write(const model::Synopsis& synopsis) {
  std::string lines;
  for (const model::Usage& usage : synopsis.usages) {
    text_.add_anchors(usage.term_anchors);
    if (!lines.empty()) lines += usage.follows_gap ? "\n\n" : "\n";
    std::string text;
    append_verbatim(usage.content, text);
    if (usage.is_unfilled) {
      lines += text;
    } else {
      append_filled(text, synopsis.is_c, lines);
    }
  }
  write_paragraph();
  write_fenced(synopsis.is_c ? "c" : "", lines);
}

void BlockWriter::write(const model::Equations& equations) {
  std::vector<const eqn::Equation*> run;
  for (const model::Formula& formula : equations.formulas) run.push_back(formula.equation);
  Buffer latex(context_.arena);
  if (run.size() == 1 && equations.formulas[0].label.empty()) {
    latex::write_equation(*run[0], latex::MathMode::Display, latex);
  } else {
    latex::write_run(run, latex);
  }
  const std::optional<std::string> bare = between_dollars(latex.view());
  if (!bare) return write_fenced("math", latex.view());
  // At the start of a line, a minus or a digit might open a list.
  const bool starts_safely = is_alpha(peek(*bare, 0)) || is_one_of(peek(*bare, 0), "\\({");
  output_.write(std::string("$$\n").append(starts_safely ? "" : "{}") + *bare + "\n$$");
}

void BlockWriter::write(const model::Table& table) {
  write_head(table.rows.first(table.head_rows), table.columns);
  output_.write(delimiter_row(table));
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
  output_.write(line);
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
  output_.write(line);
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
      text_.add_math(*formula.equation);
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
