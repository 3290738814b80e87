#include "out_term/mdoc/writer.h"

#include "out_term/mdoc/walker.h"
#include "out_term/title_lines.h"

namespace eqd::term {
namespace {

using mdoc_writer::Walker;

class Cells final : public CellWriter {
 public:
  explicit Cells(Page& page) : page_(page) { page_.cells = this; }
  Cells(const Cells&) = delete;
  Cells& operator=(const Cells&) = delete;
  ~Cells() override { page_.cells = nullptr; }

  void write_cell(Terminal& terminal, const Node& cell) override {
    Walker(terminal).write_children(cell);
  }

 private:
  Page& page_;
};

const Node* find_section(const Document& document, mdoc::Section section) {
  for (const Node& node : document.root.children()) {
    if (node.is(Macro::Sh) && node.section == section) return &node;
  }
  return nullptr;
}

void write_synopsis(Terminal& terminal, const Document& document) {
  const Node* section = find_section(document, mdoc::Section::Synopsis);
  if (section == nullptr) section = find_section(document, mdoc::Section::Name);
  if (section != nullptr) Walker(terminal).write_children(*section->body());
  terminal.break_line();
}

void write_page(Terminal& terminal, const Document& document) {
  Arena& arena = terminal.context().arena;
  const Metadata& meta = document.meta;
  write_header_line(terminal, mdoc::page_title(arena, meta), mdoc::page_volume(arena, meta));

  const Node* node = document.root.first_child;
  while (node != nullptr && (node->is(NodeKind::Comment) || node->flags.hidden)) node = node->next;
  if (node != nullptr && !node->is(Macro::Sh)) terminal.blank_line();
  for (Walker walker(terminal); node != nullptr; node = node->next) walker.write(*node);

  terminal.set_font(Font::Roman);
  terminal.blank_line();
  write_footer_line(terminal, meta.os, meta.date, meta.os);
}

}  // namespace

void write_mdoc(Terminal& terminal, const Document& document) {
  const Cells cells(terminal.page());
  if (terminal.context().options.terminal.synopsis_only) {
    write_synopsis(terminal, document);
  } else {
    write_page(terminal, document);
  }
}

}  // namespace eqd::term
