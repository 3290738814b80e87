#include "out_term/mdoc/writer.h"

#include "out_term/mdoc/describer.h"
#include "out_term/title_lines.h"

namespace eqd::term {
namespace {

const Node* find_section(const Document& document, mdoc::Section section) {
  for (const Node& node : document.root.children()) {
    if (node.is(Macro::Sh) && node.section == section) return &node;
  }
  return nullptr;
}

void describe_synopsis(MdocDescriber& describer, const Document& document) {
  const Node* section = find_section(document, mdoc::Section::Synopsis);
  if (section == nullptr) section = find_section(document, mdoc::Section::Name);
  if (section != nullptr) describer.describe_children(*section->body());
  describer.composer.end_paragraph(describer.frame);
}

void describe_page(MdocDescriber& describer, const Document& document) {
  Composer& composer = describer.composer;
  Arena& arena = composer.page().context.arena;
  const Metadata& meta = document.meta;
  const std::string_view title = mdoc::page_title(arena, meta);
  describe_header(composer, {title, mdoc::page_volume(arena, meta), title});

  const Node* node = document.root.first_child;
  while (node != nullptr && (node->is(NodeKind::Comment) || node->flags.hidden)) node = node->next;
  if (node != nullptr && !node->is(Macro::Sh)) describer.add_blank_line();
  for (; node != nullptr; node = node->next) describer.describe(*node);

  composer.settings.fonts.change(Font::Roman);
  describer.add_blank_line();
  describe_footer(composer, {meta.os, meta.date,
                             composer.page().profile.mdoc_footer_names_page ? title : meta.os});
}

}  // namespace

void describe_mdoc(Composer& composer, const Document& document) {
  const TerminalOptions& options = composer.page().context.options.terminal;
  MdocText text(options);
  MdocDescriber describer(composer, text);
  options.synopsis_only ? describe_synopsis(describer, document)
                        : describe_page(describer, document);
}

}  // namespace eqd::term
