#include "out_man/setter/setter.h"

#include <cstdint>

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
  Setter(const Page& page, InsetSpace inset_space, Buffer& out)
      : page_(page), inset_space_(inset_space), out_(out) {}

  void set() {
    const Record start;
    const Record* above = &start;
    for (SpacedLine line = line_from(page_.first()); line.record != nullptr;
         line = line_from(above->next)) {
      if (inset_space_ == InsetSpace::Before && line.spacing.is_paragraph &&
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

  const Page& page_;
  InsetSpace inset_space_;
  Buffer& out_;
  bool are_paragraphs_spaced_ = true;
};

}  // namespace

void set_page(const Page& page, InsetSpace inset_space, Buffer& out) {
  Setter(page, inset_space, out).set();
}

}  // namespace eqd::man_writer
