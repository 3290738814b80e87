#include "out_term/table/cell_setter.h"

#include <algorithm>
#include <string>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "out_term/marks.h"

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

Fonts fonts_of(Terminal& terminal) {
  const Font current = terminal.font();
  terminal.set_font(Font::Previous);
  const Font previous = terminal.font();
  terminal.set_font(Font::Previous);
  return {previous, current};
}

void set_fonts(Terminal& terminal, Fonts fonts) {
  terminal.set_font(fonts.previous);
  terminal.set_font(fonts.current);
}

}  // namespace

CellSetter::Trial::Trial(CellSetter& setter)
    : setter_(setter),
      tags_(std::exchange(setter.terminal_.page().tags, nullptr)),
      fonts_(fonts_of(setter.terminal_)) {}

CellSetter::Trial::~Trial() {
  setter_.terminal_.page().tags = tags_;
  set_fonts(setter_.terminal_, fonts_);
  setter_.forget_lines();
}

CellSetter::CellSetter(Page& page)
    : terminal_(page, printed_, page.context.limits.width),
      aligns_exactly_(page.context.repairs(Repair::TableAlignment)) {
  printed_.set_limit(page.context.limits.output_bytes, Limit::OutputBytes);
  terminal_.set_spacing(false);
}

void CellSetter::take_state_from(Terminal& outer) {
  set_fonts(terminal_, fonts_of(outer));
  terminal_.tabs = outer.tabs;
}

void CellSetter::give_state_to(Terminal& outer) { set_fonts(outer, fonts_of(terminal_)); }

// A text block is no number.
tbl::Key CellSetter::key_of(const tbl::Cell& cell) const {
  const tbl::Key key = cell.format->key;
  return key == tbl::Key::Numeric && cell.is_block && aligns_exactly_ ? tbl::Key::Left : key;
}

size_t CellSetter::width_of(std::string_view text) const {
  return is_plain(text) ? text.size() : terminal_.width_of(text);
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

LineRange CellSetter::set_text(const tbl::Cell& cell, Padding padding, size_t width, size_t room) {
  const size_t begin = printed_.size();
  const bool fits = padding.lost + padding.left + width + padding.right <= room;
  const bool roman = cell.format->font == Font::Roman && terminal_.font() == Font::Roman;
  if (fits && roman && is_plain(cell.text) && !cell.text.ends_with(' ')) {
    printed_.append(cell.text);
    return keep_one_line(begin, padding.left, width);
  }
  terminal_.margins = {0, room};
  terminal_.put(0, "", padding.lost);
  add_text(cell, padding);
  terminal_.flush();
  return keep_lines(begin);
}

void CellSetter::add_text(const tbl::Cell& cell, Padding padding) {
  const size_t depth = terminal_.font_depth();
  const Font font = terminal_font(cell.format->font);
  if (padding.left > 0) terminal_.word(std::string(padding.left, kFixedSpaceMark));
  if (font != Font::Roman) terminal_.push_font(font);
  terminal_.word(cell.text);
  terminal_.pop_fonts_to(depth);
  if (padding.right > 0) terminal_.word(std::string(padding.right, kFixedSpaceMark));
}

// The macros may leave anything behind in their terminal, so each cell has a new one.
LineRange CellSetter::set_tree(const tbl::Cell& cell, size_t room) {
  const size_t begin = printed_.size();
  Page& page = terminal_.page();
  Terminal terminal(page, printed_, cell.is_block ? room : context().limits.width);
  const Font font = terminal_font(cell.format->font);
  set_fonts(terminal, {font, font});
  page.cells->write_cell(terminal, *cell.tree);
  terminal.break_line();
  // Generators open every cell with a paragraph break.
  return keep_lines(std::min(printed_.view().find_first_not_of('\n', begin), printed_.size()));
}

LineRange CellSetter::set_repeated(const tbl::Cell& cell, size_t room) {
  const size_t width = std::max<size_t>(width_of(cell.text), 1);
  const size_t begin = printed_.size();
  terminal_.margins = {0, context().limits.width};
  for (size_t used = width; used <= room; used += width) add_text(cell, {});
  terminal_.flush();
  return keep_lines(begin);
}

LineRange CellSetter::set_rule(Stroke stroke, size_t width) {
  const size_t begin = printed_.size();
  append_junction(printed_, horizontal(stroke), width, terminal_.utf8());
  return keep_one_line(begin, 0, width);
}

LineRange CellSetter::keep_one_line(size_t begin, size_t indent, size_t width) {
  lines_.push_back({begin, printed_.size(), indent, width});
  return {lines_.size() - 1, 1};
}

LineRange CellSetter::keep_lines(size_t begin) {
  const std::string_view printed = printed_.view();
  const size_t first = lines_.size();
  while (begin < printed.size()) {
    const size_t end = find_any<'\n'>(printed, begin);
    lines_.push_back({begin, end, 0, printed_width(slice(printed, begin, end))});
    begin = end + 1;
  }
  return {first, lines_.size() - first};
}

PrintedLine CellSetter::line(size_t index) const {
  const StoredLine& line = lines_[index];
  return {slice(printed_.view(), line.begin, line.end), line.indent, line.width};
}

size_t CellSetter::widest(LineRange range) const {
  size_t width = 0;
  for (size_t i = 0; i < range.count; ++i) width = std::max(width, lines_[range.first + i].width);
  return width;
}

void CellSetter::indent(LineRange range, size_t columns) {
  for (size_t i = 0; i < range.count; ++i) lines_[range.first + i].indent += columns;
}

void CellSetter::forget_lines() {
  printed_.clear();
  lines_.clear();
}

}  // namespace eqd::term::table
