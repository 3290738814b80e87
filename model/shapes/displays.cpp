// What becomes of lines that are not filled, and which rows of a table are its head.
#include "model/passage.h"

#include <algorithm>
#include <climits>
#include <cstddef>
#include <string_view>

#include "core/text/unicode.h"
#include "model/inlines.h"
#include "model/text/words.h"

namespace eqd::model {
namespace {

constexpr int kWidestIndent = 80;
constexpr size_t kLongestTypedLine = 120;
constexpr size_t kMostColumns = 16;

void add_spaces(PhraseBuilder& builder, int count) {
  for (int i = 0; i < std::min(count, kWidestIndent); ++i) builder.append(" ");
}

void add_with_tab_stops(PhraseBuilder& builder, const Phrase& line, Slice<int> stops) {
  int column = 0;
  Phrase rest = line;
  for (size_t tab = 0; (tab = rest.text().find('\t')) != kNowhere; rest = rest.from(tab + 1)) {
    builder.append(rest.part(0, tab));
    column += static_cast<int>(utf8_width(slice(rest.text(), 0, tab)));
    const int* stop = std::ranges::upper_bound(stops, column);
    const int spaces = stop == stops.end() ? 1 : std::min(*stop - column, kWidestIndent);
    add_spaces(builder, spaces);
    column += spaces;
  }
  builder.append(rest);
}

Phrase without_shared_indent(PhraseBuilder& builder, const Phrase& text) {
  const std::string_view first = text.first_line().text();
  std::string_view shared = slice(first, 0, skip_blanks(first, 0));
  text.for_each_line([&](const Phrase& line) {
    if (trim_space(line.text()).empty()) return;
    shared = {shared.begin(), std::ranges::mismatch(shared, line.text()).in1};
  });
  if (shared.empty()) return text;
  text.for_each_line([&](const Phrase& line) {
    builder.append(line.from(shared.size()));
    builder.append("\n");
  });
  return builder.take();
}

bool is_monospaced(const CharacterStyle& style) { return style.is_monospaced(); }

// Programs line up their comments and members with tabs too.
bool is_program_line(std::string_view line) {
  return line.starts_with('#') || contains_any(line, {"/*", "//", ";\t", "{", "}"}) ||
         line.ends_with(';') || line.ends_with('\\');
}

// "output HDMI-1 mode 1920x1080" and "/etc/motd": no capital starts it, and not all of it is words.
bool looks_like_command(std::string_view line) {
  const bool starts_so = is_lower(line[0]) || line[0] == '/';
  return starts_so && line.size() <= kLongestTypedLine && std::ranges::all_of(line, is_ascii) &&
         !contains_any(line, {", ", " - ", "\n"}) && !line.ends_with(',') &&
         line.find_first_of("/_0123456789") != kNowhere;
}

size_t count_columns(std::string_view line) {
  size_t count = 1;
  for (size_t at = 0; (at = line.find('\t', at)) != kNowhere; at = skip_blanks(line, at)) ++count;
  return count;
}

// 0 unless each line has several. Where the page sets tab stops, a few lines may have fewer.
size_t count_columns(Slice<Passage> passages) {
  size_t columns = 0;
  size_t lines = 0;
  size_t full_lines = 0;
  for (const Passage& passage : passages) {
    if (!contains(passage.text.text(), "\t") || passage.kind == PassageKind::Example) return 0;
    if (passage.tab_stops.empty() && passage.text.count_letters(is_monospaced) > 0) return 0;
    passage.text.for_each_line([&](const Phrase& line) {
      const std::string_view text = trim_space(line.text());
      const size_t count = count_columns(text);
      if (count > columns) full_lines = 0;
      columns = std::max(columns, count);
      if (count == columns && !is_program_line(text)) ++full_lines;
      ++lines;
    });
  }
  const size_t odd_lines = passages.front().tab_stops.empty() ? 0 : lines / 8;
  return columns > 1 && columns <= kMostColumns && lines > 1 && full_lines + odd_lines >= lines
             ? columns
             : 0;
}

Row row_of(Arena& arena, InlineBuilder& inline_builder, Phrase line, size_t columns,
           const Node* source) {
  RecordBuffer<Cell> cells(arena);
  for (uint32_t column = 0; !line.empty(); ++column) {
    const size_t end = std::min(line.text().find('\t'), line.size());
    const Paragraph text{.content = inline_builder.build(line.part(0, end), TextUse::Prose),
                         .source = source};
    const Blocks body =
        text.content.empty() ? Blocks() : keep_one(arena, Block{text, line.position()});
    cells.push_back({.body = body, .column = column, .wraps = end == line.size()});
    line = line.from(skip_blanks(line.text(), end));
  }
  while (cells.size() < columns) cells.push_back({.column = static_cast<uint32_t>(cells.size())});
  return {take(arena, cells)};
}

// No language marks the head of a table.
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

Phrase join_lines(PhraseBuilder& builder, Slice<Passage> passages, SharedIndent shared) {
  int margin = INT_MAX;
  for (const Passage& passage : passages) margin = std::min(margin, passage.left);
  for (const Passage& passage : passages) {
    if (passage.follows_gap && !builder.empty()) builder.append("\n");
    passage.text.for_each_line([&](const Phrase& line) {
      add_spaces(builder, passage.left - margin);
      passage.tab_stops.empty() ? builder.append(line)
                                : add_with_tab_stops(builder, line, passage.tab_stops);
      builder.append("\n");
    });
  }
  const Phrase text = builder.take();
  return shared == SharedIndent::Kept ? text : without_shared_indent(builder, text);
}

bool is_typed_example(const Phrase& text) {
  if (!is_blank(text.text()[0]) || text.has(InlineKind::Math) || text.has(InlineKind::Link))
    return false;
  bool is_typed = true;
  text.for_each_line([&](const Phrase& line) {
    is_typed = is_typed && is_blank(peek(line.text(), 0)) && line.size() <= kLongestTypedLine;
  });
  const bool is_one_line = !contains(text.text(), "\n");
  return is_typed && !(is_one_line && (is_prose(text) || contains(text.text(), "://")));
}

bool is_displayed_line(const Phrase& text) {
  if (is_prose(text) || contains(text.text(), "://") || text.has_objects()) return false;
  const size_t typed = text.count_letters([](const CharacterStyle& style) {
    return style.role ? customary_font(*style.role).is_code
                      : is_bold(style.font) || is_monospaced(style);
  });
  const std::string_view words = trim_space(text.text());
  if (words.starts_with("$ ")) return true;
  if (ends_like_sentence(words) && !words.ends_with(" .")) return false;
  const bool has_signs = words.size() <= kLongestTypedLine &&
                         (words.find_first_of("$=|;[{") != kNowhere || contains(words, " --"));
  return has_signs || looks_like_command(words) || (typed > 0 && text.plain_letters() == 0);
}

std::optional<Table> columns_of(Arena& arena, InlineBuilder& inline_builder,
                                Slice<Passage> passages) {
  const size_t columns = count_columns(passages);
  if (columns == 0) return std::nullopt;
  RecordBuffer<Row> rows(arena);
  for (const Passage& passage : passages) {
    passage.text.for_each_line([&](const Phrase& line) {
      rows.push_back(row_of(arena, inline_builder, line.trimmed(), columns, passage.source));
    });
  }
  Table table{.rows = take(arena, rows), .columns = static_cast<uint32_t>(columns)};
  table.head_rows = count_head_rows(table);
  return table;
}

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
