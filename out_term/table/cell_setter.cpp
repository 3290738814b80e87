// Measures the text of single cells, and sets it into lines.
#include <utility>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "out_term/table/parts.h"
#include "tbl_stub/table.h"

namespace eqd::term::table {
namespace {

// Whether text prints as it is, a column a byte.
bool is_plain(std::string_view text) {
  const char* end = text.data() + text.size();
  return find_byte(text.data(), end,
                   [](Chunk chunk) { return chunk.any_of<'\\'>() | chunk.below(' '); }) == end;
}

}  // namespace

void CellSetter::on_trial(Callback content) {
  std::vector<TagLine>* const tags = std::exchange(page_.tags, nullptr);
  const Fonts outer = fonts();
  content();  // a limit that it meets ends the page
  page_.tags = tags;
  composer_.settings.fonts = outer;
  forget_lines();
  std::ranges::fill(counted_, 0);
}

CellSetter::CellSetter(Page& page)
    : page_(page),
      store_(page.context.arena),
      setter_(page.context, store_),
      composer_(page, setter_, page.context.limits.width),
      aligns_exactly_(page.context.repairs("table-alignment")) {}

void CellSetter::begin_row(const tbl::Row& row, const BlockScope& scope) {
  if (std::exchange(table_, row.table) != row.table) counted_.clear();
  if (has_fault(&TerminalProfile::tabs_count_down_columns)) counted_.resize(table_->columns);
  scope_ = &scope;
  composer_.settings.fonts = scope.settings().fonts;
  composer_.settings.tabs = scope.settings().tabs;
}

// A text block is no number.
tbl::Key CellSetter::key_of(const tbl::Cell& cell) const {
  const tbl::Key key = cell.format->key;
  return key == tbl::Key::Numeric && cell.is_block && aligns_exactly_ ? tbl::Key::Left : key;
}

size_t CellSetter::width_of(std::string_view text) const {
  return is_plain(text) ? text.size() : term::width_of(page_, text);
}

// Calls take(line, width) for each line. It has as many words as fit in room().
template <typename Room, typename Take>
void CellSetter::wrap_words(std::string_view text, bool splits_escapes, Room room,
                            Take take) const {
  const bool plain = is_plain(text);
  Range line{};
  size_t width = 0;
  for (size_t at = 0; at < text.size(); at = skip_spaces(text, line.end)) {
    size_t end = find_any<' '>(text, at);
    while (!splits_escapes && end < text.size() && end > at && text[end - 1] == '\\') {
      end = find_any<' '>(text, end + 1);
    }
    size_t word = plain ? end - at : width_of(slice(text, at, end));
    if (!plain && slice(text, at, end).ends_with('\\') &&
        has_fault(&TerminalProfile::cut_backslashes_have_width))
      ++word;
    if (width > 0 && width + 1 + word > room()) {
      take(slice(text, std::exchange(line.begin, at), line.end), std::exchange(width, 0));
    }
    width += width > 0 ? 1 + word : word;
    line.end = end;
  }
  take(slice(text, line.begin, line.end), width);
}

size_t CellSetter::measure(const tbl::Cell& cell, size_t room) {
  size_t most = 0;
  if (cell.tree != nullptr) {
    on_trial([&] { most = widest(set_tree(cell, room)); });
    return most;
  }
  if (!cell.is_block || room == 0 || key_of(cell) == tbl::Key::Numeric) return width_of(cell.text);
  // mandoc also splits at an escaped space, where no line will break.
  wrap_words(
      cell.text, !aligns_exactly_, [room] { return room; },
      [&most](std::string_view /*line*/, size_t width) { most = std::max(most, width); });
  return most;
}

// mandoc counts the bytes of an escape sequence as if they printed.
std::optional<size_t> CellSetter::width_before_point(const tbl::Cell& cell) const {
  if (cell.format->key != tbl::Key::Numeric || cell.tree != nullptr) return std::nullopt;
  if (aligns_exactly_) {
    return cell.point ? std::optional(width_of(cell.text.substr(0, *cell.point))) : std::nullopt;
  }
  const tbl::SourceSize size = tbl::measure_source(cell.text, table_->decimal_point);
  if (!size.point || has_fault(&TerminalProfile::cut_backslashes_have_width)) return size.point;
  return *size.point - size.escapes_before_point;
}

LineRange CellSetter::set_text(const tbl::Cell& cell, Blanks blanks, size_t width, size_t room) {
  const size_t first = store_.lines.size();
  const bool fits = blanks.lost + blanks.left + width + blanks.right <= room;
  const bool roman = cell.format->font == Font::Roman && fonts().current == Font::Roman;
  if (fits && roman && !page_.makes_links() && is_plain(cell.text) && !cell.text.ends_with(' ')) {
    store_.text.use_style({});
    store_.text.bytes.append(cell.text);
    store_.end_line(blanks.left, width);
    if (!counted_.empty()) counted_[cell.column] += blanks.left + width + 1;
    return lines_from(first);
  }
  composer_.take_columns(blanks.lost);
  if (page_.profile.tabs_count_from_input_line) composer_.start_input_line();
  composer_.add_fixed_spaces(blanks.left);
  if (!counted_.empty()) counted_[cell.column] += blanks.left;
  add_text(cell, cell.text, room);
  composer_.add_fixed_spaces(blanks.right);
  composer_.shift_next_line(-static_cast<ptrdiff_t>(blanks.hang));
  composer_.end_passage({blanks.hang, room}, IfEmpty::Stays);
  return lines_from(first);
}

LineRange CellSetter::set_widening(const tbl::Cell& cell, Blanks blanks, size_t room,
                                   size_t most_room) {
  const size_t first = store_.lines.size();
  const auto room_of_line = [&] {
    const size_t done = store_.lines.size() - first;
    if (done == 0) return sub_sat(room, blanks.lost);
    return std::min(room + done - blanks.hang, most_room);
  };
  wrap_words(cell.text, false, room_of_line, [&](std::string_view line, size_t /*width*/) {
    add_text(cell, line, room);
    const size_t left = store_.lines.size() > first ? blanks.hang : 0;
    composer_.end_passage({left, context().limits.width}, IfEmpty::Stays);
  });
  return lines_from(first);
}

void CellSetter::add_text(const tbl::Cell& cell, std::string_view text, size_t room) {
  const WordFormat format{.line_room = static_cast<uint32_t>(room)};
  const auto add = [&] {
    counted_.empty() ? composer_.add_word(Gap::None, text, format)
                     : add_counted_text(text, format, counted_[cell.column]);
  };
  const Font font = terminal_font(is_bold(cell.format->font), is_italic(cell.format->font));
  font == Font::Roman ? add() : composer_.in_font(font, add);
}

// One blank parts a cell from the next in its column, unless it has a tab.
void CellSetter::add_counted_text(std::string_view text, WordFormat format, size_t& counted) {
  size_t at = 0;
  for (size_t tab = 0; (tab = find_any<'\t'>(text, at)) < text.size(); at = tab + 1) {
    composer_.add_word(Gap::None, slice(text, at, tab), format);
    const size_t reached = counted + width_of(slice(text, at, tab));
    counted = nearest_column(composer_.settings.tabs->next(in_units(reached)));
    composer_.add_fixed_spaces(counted - reached);
  }
  const std::string_view rest = tail(text, at);
  composer_.add_word(Gap::None, rest, format);
  counted += width_of(rest.substr(0, rest.find_last_not_of(' ') + 1)) + (at == 0 ? 1 : 0);
}

// Its requests may change any setting, so each cell has a composer of its own. Its tags point at
// the first line of its row.
LineRange CellSetter::set_tree(const tbl::Cell& cell, size_t room) {
  size_t first = store_.lines.size();
  Setter setter(context(), store_, page_.tags, scope_->composer.setter().lines());
  Composer composer(page_, setter, cell.is_block ? room : context().limits.width);
  const Font font = terminal_font(is_bold(cell.format->font), is_italic(cell.format->font));
  composer.settings.fonts = {font, font};
  scope_->describe_cell(*cell.tree, composer);
  // Generators open every cell with a paragraph break.
  while (first < store_.lines.size() && line(first).range.empty()) ++first;
  return lines_from(first);
}

LineRange CellSetter::set_repeated(const tbl::Cell& cell, size_t room) {
  const size_t width = std::max<size_t>(width_of(cell.text), 1);
  const size_t first = store_.lines.size();
  for (size_t used = width; used <= room; used += width) add_text(cell, cell.text, room);
  composer_.end_passage({0, context().limits.width}, IfEmpty::Stays);
  return lines_from(first);
}

LineRange CellSetter::set_rule(Stroke stroke, size_t width) {
  if (fonts().current != Font::Roman && has_fault(&TerminalProfile::rules_take_font)) {
    const size_t first = store_.lines.size();
    Text rule(context().arena);
    append_junction(rule, horizontal(stroke), width, page_.utf8);
    composer_.add_word(Gap::None, rule.bytes.view());
    composer_.end_passage({0, context().limits.width}, IfEmpty::Stays);
    return lines_from(first);
  }
  append_junction(store_.text, horizontal(stroke), width, page_.utf8);
  store_.end_line(0, width);
  return lines_from(store_.lines.size() - 1);
}

size_t CellSetter::widest(LineRange range) const {
  size_t width = 0;
  for (size_t i = 0; i < range.count; ++i) width = std::max(width, line(range.first + i).width);
  return width;
}

}  // namespace eqd::term::table
