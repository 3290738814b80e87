#include "out_man/writer.h"

#include "core/text/ascii.h"
#include "core/tree/walk.h"
#include "out_man/describer.h"
#include "out_man/setter/setter.h"

namespace eqd::man_writer {
namespace {

// A table or an equation needs its preprocessor, which the first line asks man(1) for.
void write_preprocessors(const Document& document, Buffer& out) {
  bool has_table = false;
  walk(document.root, [&has_table](const Node& node) {
    has_table = has_table || node.is(NodeKind::TableRow);
    return Visit::Children;
  });
  if (!has_table && document.equations.empty()) return;
  out.append("'\\\" ");
  if (has_table) out.append('t');
  if (!document.equations.empty()) out.append('e');
  out.append('\n');
}

void write_prologue(const Document& document, Buffer& out) {
  out.append(".\\\" Automatically generated from an mdoc input file.  Do not edit.\n");
  for (const Node& node : document.root.children()) {
    if (!node.is(NodeKind::Comment)) break;
    out.append(".\\\"");
    append_roff(node.text, out);
    out.append('\n');
  }
  const Metadata& meta = document.meta;
  out.append(".TH");
  for (const std::string_view field : {meta.title, meta.section, meta.date, meta.os, meta.volume}) {
    out.append(" \"");
    append_roff(field, out);
    out.append('"');
  }
  // mdoc(7) neither hyphenates nor justifies.
  out.append("\n.nh\n.if n .ad l");
}

void copy_source(std::string_view text, Buffer& out) {
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text = tail(text, line.size() + 1);
    if (line.ends_with('\r')) line.remove_suffix(1);
    append_roff(line, out);
    out.append('\n');
  }
}

}  // namespace

void write_as_man(Context& context, const Document& document, Buffer& out) {
  const bool is_page = !document.is_lone_equation;
  if (is_page && document.macro_set != MacroSet::Mdoc) return copy_source(document.source, out);
  const Coverage coverage =
      context.repairs(Repair::ManContent) ? Coverage::Whole : Coverage::AsMandoc;
  if (coverage == Coverage::Whole) write_preprocessors(document, out);
  if (is_page) write_prologue(document, out);

  const TerminalProfile& profile = terminal_profile(context.options);
  const InsetSpace inset_space =
      profile.insets_start_with_space ? InsetSpace::Inside : InsetSpace::Before;
  Page page(context.arena, out.size_left());
  try {
    Describer(page, coverage, profile).read_children(document.root);
  } catch (const LimitExceeded&) {
    set_page(page, inset_space, out);
    throw;
  }
  set_page(page, inset_space, out);
}

}  // namespace eqd::man_writer
