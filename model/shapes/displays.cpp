#include "model/shapes/displays.h"

#include <algorithm>
#include <climits>
#include <cstddef>
#include <string_view>

#include "core/text/unicode.h"
#include "model/shapes/option_syntax.h"
#include "model/storage.h"
#include "model/tables.h"
#include "model/text/words.h"

namespace eqd::model {
namespace {

constexpr int kWidestIndent = 80;
constexpr size_t kLongestTypedLine = 120;
constexpr size_t kMostColumns = 16;

void add_spaces(Scribe& scribe, int count) {
  for (int i = 0; i < std::min(count, kWidestIndent); ++i) scribe.append(" ");
}

void add_with_tab_stops(Scribe& scribe, const Phrase& line, Slice<int> stops) {
  int column = 0;
  Phrase rest = line;
  for (size_t tab = 0; (tab = rest.text().find('\t')) != kNowhere; rest = rest.from(tab + 1)) {
    scribe.append(rest.part(0, tab));
    column += static_cast<int>(utf8_width(slice(rest.text(), 0, tab)));
    const int* stop = std::ranges::upper_bound(stops, column);
    const int spaces = stop == stops.end() ? 1 : std::min(*stop - column, kWidestIndent);
    add_spaces(scribe, spaces);
    column += spaces;
  }
  scribe.append(rest);
}

Phrase without_shared_indent(Scribe& scribe, const Phrase& text) {
  const std::string_view first = text.first_line().text();
  std::string_view shared = slice(first, 0, skip_blanks(first, 0));
  text.for_each_line([&](const Phrase& line) {
    if (trim_space(line.text()).empty()) return;
    shared = {shared.begin(), std::ranges::mismatch(shared, line.text()).in1};
  });
  if (shared.empty()) return text;
  text.for_each_line([&](const Phrase& line) {
    scribe.append(line.from(shared.size()));
    scribe.append("\n");
  });
  return scribe.take();
}

bool is_monospaced(const Style& style) { return style.is_monospaced(); }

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

Row row_of(Arena& arena, Composer& composer, Phrase line, size_t columns, const Node* source) {
  RecordBuffer<Cell> cells(arena);
  for (uint32_t column = 0; !line.empty(); ++column) {
    const size_t end = std::min(line.text().find('\t'), line.size());
    const Paragraph text{.content = composer.compose(line.part(0, end), Setting::Prose),
                         .source = source};
    const Blocks body =
        text.content.empty() ? Blocks() : keep_one(arena, Block{text, line.position()});
    cells.push_back({.body = body, .column = column, .wraps = end == line.size()});
    line = line.from(skip_blanks(line.text(), end));
  }
  while (cells.size() < columns) cells.push_back({.column = static_cast<uint32_t>(cells.size())});
  return {take(arena, cells)};
}

}  // namespace

Phrase join_lines(Scribe& scribe, Slice<Passage> passages, Margin shared) {
  int margin = INT_MAX;
  for (const Passage& passage : passages) margin = std::min(margin, passage.left);
  for (const Passage& passage : passages) {
    if (passage.follows_gap && !scribe.empty()) scribe.append("\n");
    passage.text.for_each_line([&](const Phrase& line) {
      add_spaces(scribe, passage.left - margin);
      passage.tab_stops.empty() ? scribe.append(line)
                                : add_with_tab_stops(scribe, line, passage.tab_stops);
      scribe.append("\n");
    });
  }
  const Phrase text = scribe.take();
  return shared == Margin::Kept ? text : without_shared_indent(scribe, text);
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
  const size_t typed = text.count_letters([](const Style& style) {
    return style.role ? look_of(*style.role).is_code : is_bold(style.font) || is_monospaced(style);
  });
  const std::string_view words = trim_space(text.text());
  if (words.starts_with("$ ")) return true;
  if (ends_like_sentence(words) && !words.ends_with(" .")) return false;
  const bool has_signs = words.size() <= kLongestTypedLine &&
                         (words.find_first_of("$=|;[{") != kNowhere || contains(words, " --"));
  return has_signs || looks_like_command(words) || (typed > 0 && text.plain_letters() == 0);
}

std::optional<Table> columns_of(Arena& arena, Composer& composer, Slice<Passage> passages) {
  const size_t columns = count_columns(passages);
  if (columns == 0) return std::nullopt;
  RecordBuffer<Row> rows(arena);
  for (const Passage& passage : passages) {
    passage.text.for_each_line([&](const Phrase& line) {
      rows.push_back(row_of(arena, composer, line.trimmed(), columns, passage.source));
    });
  }
  Table table{.rows = take(arena, rows), .columns = static_cast<uint32_t>(columns)};
  table.head_rows = count_head_rows(table);
  return table;
}

}  // namespace eqd::model
