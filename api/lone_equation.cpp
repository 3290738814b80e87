#include "api/pipeline.h"
#include "core/text/ascii.h"
#include "eqn/parser.h"
#include "roff/input/source.h"

namespace eqd {
namespace {

std::string_view clean_text(Context& context, const roff::Source& source) {
  if (source.clean) return source.text;
  Buffer text;
  uint32_t number = 0;
  for (std::string_view rest = source.text; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    if (number > 0) text.append('\n');
    roff::clean_line(context, line, source.charset, ++number, text);
    rest = tail(rest, line.size() + 1);
  }
  return context.arena.copy(text.view());
}

void add_equation(Context& context, std::string_view text, Document& document) {
  Node& node = context.arena.make<Node>();
  node.kind = NodeKind::Equation;
  node.flags.starts_line = true;
  // As if .EQ stood on line 0, so that messages count the text's own lines.
  node.equation = &eqn::Parser(context).parse({.text = text, .position = {}, .arguments = ""});
  append_child(document.root, node);
  document.equations.push_back(context.arena, node.equation);
}

}  // namespace

const Document* parse_lone_equation(Context& context, DocumentStorage& storage,
                                    std::string_view name, FileSource& files) {
  const std::optional<roff::Source> source =
      roff::decode_source(context, storage.file, storage.decoded);
  if (!source) return nullptr;
  const std::string_view text = clean_text(context, *source);
  const std::string_view block = context.arena.join({".EQ\n", text, "\n.EN\n"});

  // A preprocessor's output keeps .EQ and .EN, for the macro package.
  if (context.options.format == Format::Troff || context.options.format == Format::Nroff) {
    storage.file.clear();
    storage.file.append(block);
    return parse_document(context, storage, name, files);
  }
  Document& document = context.arena.make<Document>();
  document.macro_set = MacroSet::Man;
  document.source = block;
  document.nesting_limit = context.limits.nesting;
  document.is_validated = true;
  document.is_lone_equation = true;
  add_equation(context, text, document);
  return context.options.stops && !context.diagnostics.all().empty() ? nullptr : &document;
}

}  // namespace eqd
