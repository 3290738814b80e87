#include "core/tree/walk.h"
#include "mdoc/tree.h"
#include "out_tree/outline.h"
#include "out_tree/writer.h"

namespace eqd::tree {
namespace {

void add_attributes(const mdoc::Attributes& attributes, Line& line) {
  line.word(name_of(attributes.list,
                    "- -bullet -column -dash -diag -enum -hang -hyphen -inset -item -ohang -tag"))
      .word(name_of(attributes.display, "- -centered -filled -literal -ragged -unfilled"))
      .word(name_of(attributes.font, "- -emphasis -literal -symbolic"))
      .word(name_of(attributes.author, "- -split -nosplit"))
      .flag("-compact", attributes.compact)
      .text("width", attributes.width.value_or(""))
      .text("offset", attributes.offset.value_or(""));
  for (const std::string_view column : attributes.columns) line.text("column", column);
}

void add_flags(const Node& node, Line& line) {
  const NodeFlags flags = node.flags;
  line.flag("line", flags.starts_line)
      .flag("no-fill", flags.no_fill)
      .flag("sentence", flags.ends_sentence)
      .flag("opens", flags.opening_delimiter)
      .flag("closes", flags.closing_delimiter)
      .flag("generated", flags.generated)
      .flag("hidden", flags.hidden)
      .flag("anchor", flags.anchor)
      .flag("permalink", flags.permalink)
      .text("tag", node.tag == nullptr ? "" : *node.tag);
}

std::string_view label_of(const Node& node) {
  if (node.is(NodeKind::Block) || node.is(NodeKind::Element)) return macro_name(node.macro);
  if (is_mdoc_macro(node.macro) && mdoc::is_end_marker(node)) return "end-of";
  return name_of(node.kind, "root cell block head body tail element text comment");
}

void write_node(const Node& node, size_t depth, Buffer& out) {
  const std::string_view label = label_of(node);
  Line line(out, depth, label);
  line.quoted(node.text).word(label == "end-of" ? macro_name(node.macro) : "");
  const bool is_whole = node.is(NodeKind::Block) || node.is(NodeKind::Element);
  if (is_whole && is_mdoc_macro(node.macro) && node.attributes != nullptr) {
    add_attributes(*node.attributes, line);
  }
  add_flags(node, line.at(node.position));
  line.end();
}

}  // namespace

void write_children(const Node& parent, size_t depth, Buffer& out) {
  const auto enter = [&](const Node& node) {
    if (node.is(NodeKind::Equation)) {
      write_equation(*node.equation, depth, out);
    } else if (node.is(NodeKind::TableRow)) {
      write_row(node, depth, out);
    } else {
      write_node(node, depth, out);
    }
    ++depth;
    return Visit::Children;
  };
  walk(parent, enter, [&](const Node&) { --depth; });
}

void write_document(const Document& document, Buffer& out) {
  const Metadata& meta = document.meta;
  Line(out, 0, name_of(document.macro_set, "roff man mdoc"))
      .text("title", meta.title)
      .text("section", meta.section)
      .text("volume", meta.volume)
      .text("architecture", meta.architecture.value_or(""))
      .text("os", meta.os)
      .text("date", meta.date)
      .text("name", meta.name)
      .end();
  write_children(document.root, 1, out);
}

}  // namespace eqd::tree
