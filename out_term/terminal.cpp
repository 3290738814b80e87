#include "out_term/terminal.h"

#include <algorithm>
#include <utility>

#include "core/text/text.h"
#include "core/text/url.h"
#include "core/tree/tag_index.h"
#include "out_term/marks.h"

namespace eqd::term {

Terminal::Terminal(Page& page, Buffer& out, size_t width)
    : margins{0, width}, page_width(width), default_width(width), page_(page), out_(out) {
  field_.set_limit(page.context.limits.output_bytes, Limit::OutputBytes);
}

void Terminal::blank_line() {
  break_line();
  column_ = 0;
  least_blanks_ = 0;
  if (blank_lines_to_skip_ > 0) {
    --blank_lines_to_skip_;
  } else {
    put_newline();
  }
}

void Terminal::indent_next_line(ptrdiff_t columns) {
  temporary_indent_ = columns;
  margins.left += static_cast<size_t>(columns);
}

void Terminal::put(size_t blanks, std::string_view printed, size_t width) {
  advance(blanks);
  out_.append(printed);
  column_ += blanks + width;
}

void Terminal::end_line() {
  if (margin_character_ends_ && !margin_character_new_) {
    margin_character_ = {};
    margin_character_ends_ = false;
  }
  if (!margin_character_.empty()) put_margin_character();
  column_ = 0;
  least_blanks_ = 0;
  put_newline();
}

void Terminal::put_newline() {
  ++lines_;
  out_.append('\n');
  if (temporary_indent_ == 0) return;
  const ptrdiff_t left = static_cast<ptrdiff_t>(margins.left) - std::exchange(temporary_indent_, 0);
  margins.left = static_cast<size_t>(std::max<ptrdiff_t>(left, 0));
}

void Terminal::set_margin_character(std::string_view text) {
  if (text.empty()) {
    margin_character_ends_ = true;
    return;
  }
  margin_character_ = text;
  margin_character_new_ = true;
}

void Terminal::put_margin_character() {
  if (column_ != 0 && page_width >= column_) advance(page_width - column_ + 1);
  Buffer line;
  Terminal margin(page_, line, page_width);
  margin.wraps = false;
  margin.word(margin_character_);
  margin.flush();
  out_.append(line.view().substr(0, line.view().find('\n')));
  margin_character_new_ = false;
  joined_ = true;
}

void Terminal::set_font(Font font) {
  previous_font_ = std::exchange(fonts_.back(), font == Font::Previous ? previous_font_ : font);
}

void Terminal::push_font(Font font) {
  previous_font_ = fonts_.back();
  fonts_.push_back(font);
}

void Terminal::record_tag(const Node& node) {
  std::string_view term = tag_term(node);
  if (term.starts_with("\\&") || term.starts_with("\\e")) term.remove_prefix(2);
  page_.tags->push_back({term.substr(0, term.find_first_of(" \\")), lines_ + 1});
}

void Terminal::begin_link(std::string_view url) {
  if (!context().options.terminal.links) return;
  std::string target;
  append_plain_text(url, target);
  if (target.empty() || !is_safe_url(target)) return;
  link_end_ = 0;
  link_.assign(1, kLinkStartMark);
  for (size_t number = page_.links.size(); number != 0; number /= 8) {
    link_ += static_cast<char>(kLinkDigitMark + static_cast<char>(number % 8));
  }
  page_.links.push_back(std::move(target));
}

void Terminal::begin_manual_link(std::string_view name, std::string_view section) {
  if (!context().options.terminal.links) return;
  begin_link(section.empty() ? context().arena.join({"man:", name})
                             : context().arena.join({"man:", name, "(", section, ")"}));
}

int Terminal::columns(const Length& length, Position position) const {
  const int wanted = length.columns();
  const int limit = static_cast<int>(std::min<size_t>(context().limits.width, INT32_MAX));
  if (wanted >= -limit && wanted <= limit) return wanted;
  if (context().names_limits()) {
    context().diagnostics.report_limit(Limit::Width, position);
  }
  return std::clamp(wanted, -limit, limit);
}

}  // namespace eqd::term
