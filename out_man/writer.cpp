#include "out_man/writer.h"

#include <algorithm>
#include <string>

#include "core/text/ascii.h"
#include "core/text/text.h"
#include "out_man/walker.h"

namespace eqd::man_writer {
namespace {

void put_spelled(std::string_view text, Buffer& out) {
  if (std::ranges::all_of(text, is_ascii)) return out.append(text);
  std::string spelled;
  append_spelled_in_ascii(text, spelled);
  out.append(spelled);
}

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
    put_spelled(node.text, out);
    out.append('\n');
  }
  const Metadata& meta = document.meta;
  out.append(".TH");
  for (const std::string_view field : {meta.title, meta.section, meta.date, meta.os, meta.volume}) {
    out.append(" \"");
    put_spelled(field, out);
    out.append('"');
  }
  // mdoc(7) neither hyphenates nor justifies.
  out.append("\n.nh\n.if n .ad l");
}

void copy_source(std::string_view text, Buffer& out) {
  std::string line;
  while (!text.empty()) {
    line = text.substr(0, text.find('\n'));
    text = tail(text, line.size() + 1);
    if (line.ends_with('\r')) line.pop_back();
    std::ranges::replace_if(
        line, [](char c) { return is_ascii(c) && !is_graphic(c) && !is_blank(c); }, '?');
    put_spelled(line, out);
    out.append('\n');
  }
}

}  // namespace

void write_as_man(Context& context, const Document& document, Buffer& out) {
  const bool is_page = !document.is_lone_equation;
  if (is_page && document.macro_set != MacroSet::Mdoc) return copy_source(document.source, out);
  if (context.repairs(Repair::ManContent)) write_preprocessors(document, out);
  if (is_page) write_prologue(document, out);
  man_writer::Source source(out);
  source.due.new_line = true;
  man_writer::Walker(context, source).write_children(document.root);
  source.finish();
}

}  // namespace eqd::man_writer
