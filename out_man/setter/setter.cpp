#include <cstdint>

#include "core/text/ascii.h"
#include "core/text/text.h"
#include "core/text/unicode.h"
#include "out_man/setter/records.h"

namespace eqd::man_writer {
namespace {

constexpr size_t depth_of(const Indent* indent) { return indent == nullptr ? 0 : indent->depth; }

// mdoc(7) wants two blanks after a tag and man(7) one, so where only one is left, man(7) has to
// be told to start the item's text on the next line.
bool is_crowded_tag(const Record& line) {
  return line.tag_columns && int64_t{*line.tag_columns} - 1 == static_cast<int64_t>(line.length);
}

// A line, and the sum of the spacing that was asked for above it.
struct SpacedLine {
  const Record* record = nullptr;
  Spacing spacing;
};

SpacedLine line_from(const Record* record) {
  Spacing spacing;
  for (; record != nullptr; record = record->next) {
    if (record->kind == RecordKind::Space) {
      spacing = spacing | record->spacing;
    } else if (record->kind == RecordKind::FreshSpace) {
      spacing = record->spacing;
    } else {
      break;
    }
  }
  return {record, spacing};
}

// Whether a record only opens indents, for a paragraph with space above it.
bool opens_spaced_inset(const Record& above, const Record& record) {
  if (record.kind != RecordKind::Indent || depth_of(record.indent) <= depth_of(above.indent))
    return false;
  SpacedLine line = line_from(record.next);
  while (line.record != nullptr && line.record->kind == RecordKind::Indent &&
         !line.spacing.is_paragraph)
    line = line_from(line.record->next);
  return line.spacing.is_paragraph && line.spacing.has_blank;
}

class Setter {
 public:
  Setter(const RecordList& page, bool spaces_before_insets, Buffer& out)
      : page_(page), spaces_before_insets_(spaces_before_insets), out_(out) {}

  void set() {
    const Record start;
    const Record* above = &start;
    for (SpacedLine line = line_from(page_.first()); line.record != nullptr;
         line = line_from(above->next)) {
      if (spaces_before_insets_ && line.spacing.is_paragraph &&
          opens_spaced_inset(*above, *line.record))
        line.spacing.has_blank = true;
      set_line(*above, *line.record, line.spacing);
      above = line.record;
    }
    out_.append('\n');
  }

 private:
  void put_line(std::string_view text) {
    out_.append('\n');
    out_.append(text);
  }

  void set_line(const Record& above, const Record& line, Spacing spacing) {
    const bool is_paragraph = line.kind == RecordKind::Paragraph || line.kind == RecordKind::Item;
    const bool is_skip = line.kind == RecordKind::Skip;
    if (is_paragraph) {
      if (spacing.has_break && !spacing.has_blank && line.kind != RecordKind::Item) put_line(".br");
    } else if (spacing.is_paragraph && !is_skip) {
      set_distance(spacing);
      put_line(".PP");
    } else if (spacing.has_blank || spacing.has_break) {
      put_line(spacing.has_blank ? ".sp" : ".br");
    }
    if (is_crowded_tag(above)) put_line(".br");
    if (is_paragraph) set_distance(spacing);
    move(above.indent, line.indent);
    if (line.kind != RecordKind::Indent) out_.append('\n');
    out_.append(is_skip && spacing.is_paragraph ? ".PP" : page_.text_of(line));
  }

  // The distance between paragraphs holds until it is changed.
  void set_distance(Spacing wanted) {
    if (wanted.has_blank != are_paragraphs_spaced_) put_line(wanted.has_blank ? ".PD" : ".PD 0");
    are_paragraphs_spaced_ = wanted.has_blank;
  }

  // Out to the indent that both are in, and in again.
  void move(const Indent* from, const Indent* to) {
    for (; from != to && depth_of(from) >= depth_of(to); from = from->outer) put_line(".RE");
    if (from == to) return;
    move(from, to->outer);
    put_line(".RS");
    append_roff(to->argument, out_);
  }

  const RecordList& page_;
  bool spaces_before_insets_;
  Buffer& out_;
  bool are_paragraphs_spaced_ = true;
};

}  // namespace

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

RecordList::RecordList(Arena& arena, size_t most_bytes) : arena_(arena) {
  text_.set_limit(most_bytes, Limit::OutputBytes);
}

Record& RecordList::add(RecordKind kind) {
  Record& record = arena_.make<Record>();
  record.kind = kind;
  record.indent = last_->indent;
  record.begin = record.end = text_.size();
  last_ = last_->next = &record;
  return record;
}

void RecordList::add_line(RecordKind kind) { line_ = &add(kind); }

void RecordList::add_tag_line(int columns) {
  add_line();
  line_->tag_columns = columns;
}

void RecordList::add_indent(std::string_view argument) {
  const Indent* outer = last_->indent;
  const size_t depth = outer == nullptr ? 1 : outer->depth + 1;
  const Indent& indent = arena_.make<Indent>(outer, depth, arena_.copy(argument));
  add_line(RecordKind::Indent);
  line_->indent = &indent;
}

void RecordList::add_outdent() {
  if (last_->indent == nullptr) return;
  add_line(RecordKind::Indent);
  line_->indent = line_->indent->outer;
}

void RecordList::append_word(std::string_view text) {
  const size_t start = text_.size();
  append_uncounted(text);
  line_->length += text_.size() - start;
}

void RecordList::append_uncounted(std::string_view text) {
  append_roff(text, text_);
  line_->end = text_.size();
}

void set_page(const RecordList& page, bool spaces_before_insets, Buffer& out) {
  Setter(page, spaces_before_insets, out).set();
}

}  // namespace eqd::man_writer
