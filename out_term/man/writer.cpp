#include "out_term/man/writer.h"

#include "out_term/man/describer.h"
#include "out_term/title_lines.h"

namespace eqd::term {
namespace {

constexpr size_t kBodyIndent = 7;
constexpr size_t kMdocIndent = 5;

const Node* find_section(const Document& document, std::string_view title) {
  for (const Node& node : document.root.children()) {
    const Node* first = node.is(Macro::SH) ? node.head()->first_child : nullptr;
    if (first != nullptr && first->text == title) return &node;
  }
  return nullptr;
}

// Text before the first heading starts at the edge of the page.
ManDescriber at_left_edge(Composer& composer, ManText& text) {
  ManDescriber describer(composer, text);
  describer.frame.left = 0;
  return describer;
}

void describe_content(Composer& composer, ManText& text, const Node& parent) {
  ManDescriber describer = at_left_edge(composer, text);
  describer.describe_lines(parent.first_child);
  composer.end_paragraph(describer.frame);
}

}  // namespace

void describe_man(Composer& composer, const Document& document) {
  Context& context = composer.page().context;
  const TerminalOptions& options = context.options.terminal;
  const TerminalProfile& profile = composer.page().profile;
  const size_t indent = options.indent != 0  ? options.indent
                        : options.mdoc_style ? kMdocIndent
                                             : profile.man_text_margin;
  ManText text{static_cast<int>(profile.indent_option_moves_bodies ? indent : kBodyIndent), indent};
  if (options.synopsis_only) {
    const Node* synopsis = find_section(document, "SYNOPSIS");
    if (synopsis != nullptr) describe_content(composer, text, *synopsis->body());
    return;
  }

  const Metadata& meta = document.meta;
  const std::string_view title = context.arena.join({meta.title, "(", meta.section, ")"});
  describe_header(composer, {title, meta.volume, title});
  composer.add_blank_line({});
  describe_content(composer, text, document.root);
  composer.settings.fonts.change(Font::Roman);
  if (document.has_body) composer.add_blank_line({});
  describe_footer(composer, {meta.os, meta.date, options.mdoc_style ? meta.os : title});
}

void describe_bare_text(Composer& composer, const Node& root) {
  ManText text{0, 0};
  describe_content(composer, text, root);
}

}  // namespace eqd::term
