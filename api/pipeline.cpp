#include "api/pipeline.h"

#include "api/formats.h"
#include "core/includes.h"
#include "core/text/ascii.h"
#include "eqn/parser.h"
#include "man/language.h"
#include "mdoc/language.h"
#include "ms/language.h"
#include "roff/input/source.h"
#include "roff/messages.h"
#include "roff/reader.h"

namespace eqd {
namespace {

std::unique_ptr<roff::Language> make_language(MacroSet set, roff::Host& host) {
  if (set == MacroSet::Ms) return ms::make_language(host);
  return set == MacroSet::Mdoc ? mdoc::make_language(host) : man::make_language(host);
}

// The 1 of ls.1 and ls.1.gz.
char section_of_file(std::string_view name) {
  name = without_packed_suffix(name);
  const size_t dot = name.rfind('.');
  const char digit = dot == std::string_view::npos ? '\0' : peek(name, dot + 1);
  return digit >= '1' && digit <= '9' ? digit : '\0';
}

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

const Document* parse_document(Context& context, DocumentStorage& storage,
                               std::string_view file_name, FileSource& files) {
  context.diagnostics.set_file(file_name);
  if (row_of(context.options.format).purpose == Purpose::Preprocessing) {
    return preprocess(context, storage, file_name);
  }
  if (!roff::unpack_source(context, storage.file, storage.decoded)) return nullptr;
  if (!starts_as_roff(storage.file.view()) && files.has_stray_page()) {
    context.report(msg::kNotRoff, {}, {"a link leads to it; grant its folder with --include"});
    return nullptr;
  }
  const std::optional<roff::Source> source =
      roff::decode_unpacked(context, storage.file, storage.decoded, file_name);
  if (!source) return nullptr;
  Document& document = context.arena.make<Document>();
  document.macro_set = context.options.macro_set;
  document.source = source->text;
  document.nesting_limit = context.limits.nesting;
  document.file_section = section_of_file(file_name);
  document.base_system = context.options.base_system;
  const bool is_kept =
      roff::read_document(context, *source, file_name, files, make_language, document);
  return is_kept ? &document : nullptr;
}

void write_document(Context& context, const Rendering& rendering, Buffer& out) {
  if (!rendering.document.is_validated && context.options.format != Format::Tree) return;
  try {
    row_of(context.options.format).write(context, rendering, out);
  } catch (const LimitExceeded& exceeded) {
    context.diagnostics.report_limit(exceeded.limit(), {});
  }
}

const Document* parse_lone_equation(Context& context, DocumentStorage& storage,
                                    std::string_view name, FileSource& files) {
  const std::optional<roff::Source> source =
      roff::decode_source(context, storage.file, storage.decoded);
  if (!source) return nullptr;
  const std::string_view text = clean_text(context, *source);
  const std::string_view block = context.arena.join({".EQ\n", text, "\n.EN\n"});

  // A preprocessor's output keeps .EQ and .EN, for the macro package.
  if (row_of(context.options.format).purpose == Purpose::Preprocessing) {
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
