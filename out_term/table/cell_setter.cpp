#include "out_term/table/cell_setter.h"

#include <algorithm>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/scan.h"

namespace eqd::term::table {
namespace {

// Whether text prints as it is, a column a byte.
bool is_plain(std::string_view text) {
  const char* end = text.data() + text.size();
  return find_byte(text.data(), end,
                   [](Chunk chunk) { return chunk.any_of<'\\'>() | chunk.below(' '); }) == end;
}

// A terminal has no constant-width fonts.
Font terminal_font(Font font) {
  if (is_bold(font)) return is_italic(font) ? Font::BoldItalic : Font::Bold;
  return is_italic(font) ? Font::Italic : Font::Roman;
}

}  // namespace

CellSetter::Trial::Trial(CellSetter& setter)
    : setter_(setter), tags_(std::exchange(setter.page_.tags, nullptr)), fonts_(setter.fonts()) {}

CellSetter::Trial::~Trial() {
  setter_.page_.tags = tags_;
  setter_.composer_.settings.fonts = fonts_;
  setter_.forget_lines();
}

CellSetter::CellSetter(Page& page)
    : page_(page),
      store_(page.context.arena),
      setter_(page.context, store_),
      composer_(page, setter_, page.context.limits.width),
      aligns_exactly_(page.context.repairs(Repair::TableAlignment)) {}

void CellSetter::begin_row(const Scope& scope) {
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

size_t CellSetter::measure(const tbl::Cell& cell, size_t room) {
  if (cell.tree == nullptr) {
    const bool wraps = cell.is_block && room > 0 && key_of(cell) != tbl::Key::Numeric;
    return wraps ? measure_words(cell.text, room) : width_of(cell.text);
  }
  const Trial trial(*this);
  return widest(set_tree(cell, room));
}

size_t CellSetter::measure_words(std::string_view text, size_t room) const {
  const bool plain = is_plain(text);
  size_t widest = 0;
  size_t line = 0;
  for (size_t at = 0; at < text.size();) {
    size_t end = find_any<' '>(text, at);
    // mandoc also splits at an escaped space, where no line will break.
    while (aligns_exactly_ && end < text.size() && end > at && text[end - 1] == '\\') {
      end = find_any<' '>(text, end + 1);
    }
    const size_t word = plain ? end - at : width_of(slice(text, at, end));
    line = line > 0 && line + 1 + word <= room ? line + 1 + word : word;
    widest = std::max(widest, line);
    at = skip_spaces(text, end);
  }
  return widest;
}

LineRange CellSetter::set_text(const tbl::Cell& cell, Blanks blanks, size_t width, size_t room) {
  const size_t first = store_.lines.size();
  const bool fits = blanks.lost + blanks.left + width + blanks.right <= room;
  const bool roman = cell.format->font == Font::Roman && fonts().current == Font::Roman;
  if (fits && roman && !page_.makes_links() && is_plain(cell.text) && !cell.text.ends_with(' ')) {
    store_.text.use_style({});
    store_.text.bytes.append(cell.text);
    store_.end_line(blanks.left, width);
    return lines_from(first);
  }
  composer_.take_columns(blanks.lost);
  if (page_.profile.tabs_count_from_input_line) composer_.start_input_line();
  composer_.add_fixed_spaces(blanks.left);
  add_text(cell, room);
  composer_.add_fixed_spaces(blanks.right);
  composer_.end_passage({0, room}, IfEmpty::Stays);
  return lines_from(first);
}

void CellSetter::add_text(const tbl::Cell& cell, size_t room) {
  const auto add = [&] {
    composer_.add_word(Gap::None, cell.text, {.line_room = static_cast<uint32_t>(room)});
  };
  const Font font = terminal_font(cell.format->font);
  font == Font::Roman ? add() : composer_.in_font(font, add);
}

// Its requests may change any setting, so each cell has a composer of its own. Its tags point at
// the first line of its row.
LineRange CellSetter::set_tree(const tbl::Cell& cell, size_t room) {
  size_t first = store_.lines.size();
  Setter setter(context(), store_, page_.tags, scope_->composer.setter().lines());
  Composer composer(page_, setter, cell.is_block ? room : context().limits.width);
  const Font font = terminal_font(cell.format->font);
  composer.settings.fonts = {font, font};
  scope_->describe_cell(*cell.tree, composer);
  // Generators open every cell with a paragraph break.
  while (first < store_.lines.size() && line(first).range.empty()) ++first;
  return lines_from(first);
}

LineRange CellSetter::set_repeated(const tbl::Cell& cell, size_t room) {
  const size_t width = std::max<size_t>(width_of(cell.text), 1);
  const size_t first = store_.lines.size();
  for (size_t used = width; used <= room; used += width) add_text(cell, room);
  composer_.end_passage({0, context().limits.width}, IfEmpty::Stays);
  return lines_from(first);
}

LineRange CellSetter::set_rule(Stroke stroke, size_t width) {
  append_junction(store_.text, horizontal(stroke), width, page_.utf8);
  store_.end_line(0, width);
  return lines_from(store_.lines.size() - 1);
}

size_t CellSetter::widest(LineRange range) const {
  size_t width = 0;
  for (size_t i = 0; i < range.count; ++i) width = std::max(width, line(range.first + i).width);
  return width;
}

void CellSetter::indent(LineRange range, size_t columns) {
  for (size_t i = 0; i < range.count; ++i) store_.lines[range.first + i].indent += columns;
}

}  // namespace eqd::term::table
