#include "out_markdown/markdown.h"

#include <bit>
#include <utility>

#include "core/text/ascii.h"
#include "out_markdown/guard.h"

namespace eqd::markdown {

void Markdown::word(std::string_view text) {
  if (text.size() == 1 && !insists_ && is_one_of(text[0], "!),.:;?]")) join();
  start_word();
  put_text(text);
  ends_in_space_ = text.ends_with(' ');
  if (text == "(" || text == "[") join();
}

void Markdown::markup(std::string_view text) {
  start_word();
  put_markup(text);
  ends_in_space_ = false;
}

void Markdown::start_node(bool starts_line) {
  if (after_mark_) {
    pending_ &= static_cast<unsigned>(Break::Line);
  } else if (starts_line && spaced_) {
    request(Break::SourceLine);
  }
}

void Markdown::start_word() {
  if (pending_ != 0) {
    put_break();
  } else if (spaced_) {
    out_.append(keeps ? "&nbsp;" : " ");
    ++column_;
    if (place_ == Place::AfterStar) place_ = Place::Other;
  }
  spaced_ = spacing;
  insists_ = after_mark_ = cell_is_empty_ = false;
}

void Markdown::put_break() {
  auto kind = static_cast<Break>(std::bit_floor(std::exchange(pending_, 0U)));
  if (in_cell_) {
    if (!cell_is_empty_) out_.append(kind == Break::SourceLine ? " " : "<br>");
    return;
  }
  if (kind == Break::Paragraph && quoted_items_ != 0) kind = Break::Line;
  switch (kind) {
    case Break::Paragraph: out_.append("\n\n"); break;
    case Break::Line: out_.append("  \n"); break;
    default: out_.append(ends_in_space_ ? "&zwnj;\n" : "\n");
  }
  put_prefix();
}

void Markdown::put_prefix() {
  for (const char block : prefix_) out_.append(block == '>' ? "> " : "\t");
  column_ = 0;
  ends_in_space_ = false;
  place_ = Place::LineStart;
}

void Markdown::pad_to(size_t column) {
  if (column_ < column && !in_cell_) out_.append(column - column_, ' ');
  place_ = Place::Other;
}

void Markdown::begin_quote() {
  const bool is_code = in_code();
  ++(is_code ? code_depth_ : quote_depth_);
  prefix_ += is_code ? '\t' : '>';
}

void Markdown::begin_code_block() {
  const bool is_quote = quote_depth_ != 0 || (in_cell_ && !in_code());
  ++(is_quote ? quote_depth_ : code_depth_);
  prefix_ += is_quote ? '>' : '\t';
}

void Markdown::end_block() {
  --(in_code() ? code_depth_ : quote_depth_);
  if (!prefix_.empty()) prefix_.pop_back();
}

void Markdown::begin_item(std::string_view mark) {
  markup(mark);
  out_.append(in_cell_ ? ' ' : '\t');
  join();
  column_ = 0;
  place_ = Place::Other;
  after_mark_ = true;
  prefix_ += '\t';
  if (in_code() || quote_depth_ != 0) ++quoted_items_;
}

void Markdown::end_item() {
  if (!prefix_.empty()) prefix_.pop_back();
  if (in_code() || quote_depth_ != 0) --quoted_items_;
}

void Markdown::begin_cell() {
  in_cell_ = cell_is_empty_ = true;
  place_ = Place::Other;
  join();
}

void Markdown::end_cell() {
  in_cell_ = after_mark_ = false;
  pending_ = 0;
}

void Markdown::finish() {
  out_.append('\n');
  disarm(out_, start_, suspects_);
}

}  // namespace eqd::markdown
