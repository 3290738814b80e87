#include "out_markdown/setter/sheet.h"

#include <utility>

#include "out_markdown/setter/exposure.h"

namespace eqd::markdown {

void Sheet::end_line() {
  const LineRole role = outline_.admit(draft_, held_);
  draft_.append(Origin::Gap, '\n');
  if (role != LineRole::MoreText) flush();
  if (role == LineRole::Inert) {
    write(draft_.text());
    draft_.drop_first(draft_.size());
  }
  held_ = draft_.size();
}

void Sheet::flush() {
  if (held_ == 0) return;
  escaped_.clear();
  append_paragraph(draft_, held_, escaped_);
  draft_.drop_first(std::exchange(held_, 0));
  write(escaped_.view());
}

void Sheet::write(std::string_view lines) {
  if (lines.size() <= out_.size_left()) return out_.append(lines);
  out_.append(lines.substr(0, lines.substr(0, out_.size_left()).rfind('\n') + 1));
  throw LimitExceeded(Limit::OutputBytes);
}

}  // namespace eqd::markdown
