#include "out_term/table/cell_setter.h"

#include <algorithm>
#include <string>
#include <utility>

#include "core/ascii.h"
#include "core/scan.h"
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

void copy_fonts(Terminal& from, Terminal& to) {
  from.set_font(Font::Previous);
  to.set_font(from.font());
  from.set_font(Font::Previous);
  to.set_font(from.font());
}

}  // namespace

CellSetter::CellSetter(Page& page) : terminal_(page, printed_, page.context.limits.width) {
  printed_.set_limit(page.context.limits.output_bytes, Limit::OutputBytes);
  terminal_.set_spacing(false);
}

void CellSetter::take_state_from(Terminal& outer) {
  copy_fonts(outer, terminal_);
  terminal_.tabs = outer.tabs;
}

void CellSetter::give_state_to(Terminal& outer) { copy_fonts(terminal_, outer); }

size_t CellSetter::width_of(std::string_view text) const {
  return is_plain(text) ? text.size() : terminal_.width_of(text);
}

size_t CellSetter::measure(const tbl::Cell& cell, size_t room) {
  if (cell.tree == nullptr) {
    return cell.is_block && room > 0 ? measure_words(cell.text, room) : width_of(cell.text);
  }
  Page& page = terminal_.page();
  auto* tags = std::exchange(page.tags, nullptr);
  const size_t width = widest(set_tree(cell, cell.is_block ? room : context().limits.width));
  page.tags = tags;
  forget_lines();
  return width;
}

size_t CellSetter::measure_words(std::string_view text, size_t room) const {
  const bool plain = is_plain(text);
  size_t widest = 0;
  size_t line = 0;
  for (size_t at = 0; at < text.size();) {
    const size_t end = find_any<' '>(text, at);
    const size_t word = plain ? end - at : width_of(slice(text, at, end));
    line = line > 0 && line + 1 + word <= room ? line + 1 + word : word;
    widest = std::max(widest, line);
    at = skip_spaces(text, end);
  }
  return widest;
}

LineRange CellSetter::set_text(const tbl::Cell& cell, Padding padding, size_t width, size_t room) {
  const size_t begin = printed_.size();
  const bool fits = padding.left + width + padding.right <= room;
  const bool roman = cell.format->font == Font::Roman && terminal_.font() == Font::Roman;
  if (fits && roman && is_plain(cell.text) && !cell.text.ends_with(' ')) {
    printed_.append(cell.text);
    return keep_one_line(begin, padding.left, width);
  }
  terminal_.margins = {0, room};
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
  Terminal terminal(page, printed_, room);
  const Font font = terminal_font(cell.format->font);
  terminal.set_font(font);
  terminal.set_font(font);  // as the previous font too
  page.cells->write_cell(terminal, *cell.tree);
  terminal.break_line();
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
