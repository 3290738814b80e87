#include "out_man/setter/page.h"

#include "core/text/ascii.h"
#include "core/text/text.h"
#include "core/text/unicode.h"

namespace eqd::man_writer {

void append_roff(std::string_view text, Buffer& out) {
  while (true) {
    size_t plain = 0;
    while (plain < text.size() && (is_graphic(text[plain]) || is_blank(text[plain]))) ++plain;
    out.append(text.substr(0, plain));
    text.remove_prefix(plain);
    if (text.empty()) return;
    const DecodedCharacter other = decode_utf8(text);
    out.append(is_ascii(text[0]) ? "?" : Spelling(other.code_point).view());
    text.remove_prefix(other.size);
  }
}

Page::Page(Arena& arena, size_t most_bytes) : arena_(arena) {
  text_.set_limit(most_bytes, Limit::OutputBytes);
}

Record& Page::add(RecordKind kind) {
  Record& record = arena_.make<Record>();
  record.kind = kind;
  record.indent = last_->indent;
  record.begin = record.end = text_.size();
  last_ = last_->next = &record;
  return record;
}

void Page::add_line(RecordKind kind) { line_ = &add(kind); }

void Page::add_tag_line(int columns) {
  add_line();
  line_->tag_columns = columns;
}

void Page::add_indent(std::string_view argument) {
  const Indent* outer = last_->indent;
  const size_t depth = outer == nullptr ? 1 : outer->depth + 1;
  const Indent& indent = arena_.make<Indent>(outer, depth, arena_.copy(argument));
  add_line(RecordKind::Indent);
  line_->indent = &indent;
}

void Page::add_outdent() {
  if (last_->indent == nullptr) return;
  add_line(RecordKind::Indent);
  line_->indent = line_->indent->outer;
}

void Page::append_word(std::string_view text) {
  const size_t start = text_.size();
  append_uncounted(text);
  line_->length += text_.size() - start;
}

void Page::append_uncounted(std::string_view text) {
  append_roff(text, text_);
  line_->end = text_.size();
}

}  // namespace eqd::man_writer
