#include "out_man/source.h"

#include <algorithm>
#include <string>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "core/text/text.h"

namespace eqd::man_writer {

void Source::word(std::string_view text) {
  const bool is_single = text.size() == 1;
  if (due.new_line || due.line_break || due.blank_line || due.paragraph) {
    start_line();
  } else if (spaced_ && (insists_ || !is_single || !is_one_of(text[0], ".,:;)]?!"))) {
    out_.append(keeps && !before_argument_ ? "\\ " : " ");
    if (tag_room_ != 0) --tag_room_;
  }
  spaced_ = spacing && !(is_single && is_one_of(text[0], "(["));
  insists_ = before_argument_ = false;
  put_counted(text);
}

void Source::unbreakable_word(std::string_view text) {
  size_t space = find_any<' '>(text);
  word(text.substr(0, space));
  while (space < text.size()) {
    out_.append('\\');
    const size_t start = std::exchange(space, find_any<' '>(text, space + 1));
    put_counted(slice(text, start, space));
  }
}

// Legacy formatters read only ASCII.
void Source::put_counted(std::string_view text) {
  const size_t start = out_.size();
  if (std::ranges::all_of(text, is_ascii)) {
    out_.append(text);
  } else {
    std::string spelled;
    append_spelled_in_ascii(text, spelled);
    out_.append(spelled);
  }
  if (tag_room_ > 0) {
    tag_room_ -= static_cast<int>(std::min(out_.size() - start, static_cast<size_t>(tag_room_)));
  }
}

void Source::start_line() {
  if (due.paragraph) {
    if (due.blank_line == compact_) out_.append(compact_ ? "\n.PD" : "\n.PD 0");
    compact_ = !due.blank_line;
    out_.append("\n.PP\n");
  } else {
    out_.append(due.blank_line ? "\n.sp\n" : due.line_break ? "\n.br\n" : "\n");
  }
  due = {};
  if (std::exchange(tag_room_, 0) == 1) out_.append(".br\n");
}

void Source::control(std::string_view name) {
  due.new_line = true;
  word(name);
  before_argument_ = true;
}

void Source::paragraph(std::string_view name) {
  due.paragraph = false;
  set_paragraph_space(std::exchange(due.blank_line, false));
  due.new_line = true;
  word(name);
  before_argument_ = true;
}

void Source::set_paragraph_space(bool wanted) {
  if (wanted) due.line_break = false;
  if (wanted != compact_) return;
  control(wanted ? ".PD" : ".PD 0");
  compact_ = !wanted;
}

void Source::push_font(Face face) {
  fonts_.push_back(face);
  word("");
  put_font();
  spaced_ = false;
}

void Source::pop_font() {
  if (!fonts_.empty()) fonts_.pop_back();
  spaced_ = false;
  word("");
  put_font();
}

void Source::put_font() {
  out_.append("\\f");
  out_.append(static_cast<char>(fonts_.empty() ? Face::Roman : fonts_.back()));
}

}  // namespace eqd::man_writer
