#include "api/pipeline.h"

#include "core/packed_names.h"
#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "man/language.h"
#include "mdoc/language.h"
#include "ms/language.h"
#include "out_html/semantic/writer.h"
#include "out_html/writer.h"
#include "out_json/writer.h"
#include "out_latex/writer.h"
#include "out_man/writer.h"
#include "out_markdown/gfm/writer.h"
#include "out_markdown/writer.h"
#include "out_mathml/writer.h"
#include "out_term/equations.h"
#include "out_term/model/writer.h"
#include "out_tree/writer.h"
#include "roff/input/source.h"
#include "roff/messages.h"
#include "roff/reader.h"
#include "roff/safe_copy.h"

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

// A paper has no look of mandoc's to follow.
bool is_semantic(const Context& context, const Document& document) {
  return context.options.html.semantic || document.paper != nullptr;
}

// mandoc writes Markdown for mdoc alone.
bool has_only_gfm(const Context& context, const Document& document) {
  if (document.paper != nullptr) return true;
  return document.macro_set != MacroSet::Mdoc && !document.is_lone_equation &&
         context.repairs(Repair::ManMarkdown);
}

void write_markdown(Context& context, const Rendering& rendering, Buffer& out) {
  const Document& document = rendering.document;
  if (has_only_gfm(context, document)) return gfm::write_page(context, *rendering.page, out);
  const auto text_of = [&](const eqn::Equation& each) {
    return term::equation_text(context, each);
  };
  markdown::write_document(context, document, text_of, out);
}

// Whatever is written goes to a formatter that may have no guard of its own.
void write_man(Context& context, const Document& document, Buffer& out) {
  Buffer page;
  page.set_limit(out.size_left(), Limit::OutputBytes);
  try {
    man_writer::write_as_man(context, document, page);
  } catch (const LimitExceeded& exceeded) {
    context.diagnostics.report_limit(exceeded.limit(), {});
  }
  roff::append_safe_copy(context, document, page.view(), out);
}

void write_terminal(Context& context, const Rendering& rendering, Buffer& out) {
  const Document& document = rendering.document;
  if (document.paper == nullptr) {
    return term::write_page(context, document, out, rendering.tags, rendering.page);
  }
  const EquationList equations(document.equations.data(), document.equations.size());
  term::write_paper(context, *document.paper, equations, out, rendering.tags);
}

void add_to_book(Context& context, const Rendering& rendering, print::Book& book) {
  if (rendering.document.is_lone_equation)
    return book.add(context, *rendering.document.equations[0]);
  book.add(context, *rendering.page);
}

void write_print(Context& context, const Rendering& rendering, Buffer& out) {
  if (rendering.book != nullptr) return add_to_book(context, rendering, *rendering.book);
  print::Book book;
  add_to_book(context, rendering, book);
  book.write(context, out);
}

void run_writer(Context& context, const Rendering& rendering, Buffer& out) {
  const Document& document = rendering.document;
  switch (context.options.format) {
    case Format::Ascii:
    case Format::Text:
    case Format::Utf8: return write_terminal(context, rendering, out);
    case Format::Html:
      return is_semantic(context, document)
                 ? html::semantic::write_page(context, *rendering.page, document, out)
                 : html::write_page(context, document, out);
    case Format::Latex: return latex::write_document(context, document, out);
    case Format::Gfm: return gfm::write_page(context, *rendering.page, out);
    case Format::Json: return json::write_page(context, *rendering.page, document, out);
    case Format::Mathml: return mathml::write_document(document, context.arena, out);
    case Format::Man: return write_man(context, document, out);
    case Format::Markdown: return write_markdown(context, rendering, out);
    case Format::Troff:
    case Format::Nroff: return out.append(document.source);
    case Format::Tree: return tree::write_document(document, out);
    case Format::Pdf:
    case Format::Ps:
    case Format::Svg: return write_print(context, rendering, out);
    case Format::Lint: return;
  }
}

}  // namespace

const Document* parse_document(Context& context, DocumentStorage& storage,
                               std::string_view file_name, FileSource& files) {
  context.diagnostics.set_file(file_name);
  if (context.options.format == Format::Troff || context.options.format == Format::Nroff) {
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

bool needs_model(const Context& context, const Rendering& rendering) {
  switch (context.options.format) {
    case Format::Ascii:
    case Format::Text:
    case Format::Utf8: return rendering.tags != nullptr && term::tags_terms(context);
    case Format::Markdown: return has_only_gfm(context, rendering.document);
    case Format::Html: return is_semantic(context, rendering.document);
    case Format::Gfm:
    case Format::Json:
    case Format::Pdf:
    case Format::Ps:
    case Format::Svg: return true;
    default: return false;
  }
}

void write_document(Context& context, const Rendering& rendering, Buffer& out) {
  if (!rendering.document.is_validated && context.options.format != Format::Tree) return;
  try {
    run_writer(context, rendering, out);
  } catch (const LimitExceeded& exceeded) {
    context.diagnostics.report_limit(exceeded.limit(), {});
  }
}

}  // namespace eqd
