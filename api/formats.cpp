// The table of outputs. The build takes the writers' folders from the #includes here.
#include "api/formats.h"

#include <algorithm>

#include "api/pipeline.h"
#include "out_html/writer.h"
#include "out_json/writer.h"
#include "out_latex/writer.h"
#include "out_man/writer.h"
#include "out_markdown/writer.h"
#include "out_mathml/writer.h"
#include "out_pdf/book.h"
#include "out_term/writer.h"
#include "out_tree/writer.h"
#include "out_troff/preprocessor.h"
#include "roff/reader.h"

namespace eqd {
namespace {

bool always(const Context& /*context*/, const Rendering& /*rendering*/) { return true; }
bool never(const Context& /*context*/, const Rendering& /*rendering*/) { return false; }

bool lists_terms(const Context& context, const Rendering& rendering) {
  return rendering.tags != nullptr && term::tags_terms(context);
}

// A paper has no look of mandoc's to follow.
bool is_semantic(const Context& context, const Rendering& rendering) {
  return context.options.html.semantic || rendering.document.paper != nullptr;
}

bool html_needs_model(const Context& context, const Rendering& rendering) {
  return is_semantic(context, rendering) || context.options.html.anchors;
}

// mandoc writes Markdown for mdoc alone.
bool has_only_gfm(const Context& context, const Rendering& rendering) {
  const Document& document = rendering.document;
  if (document.paper != nullptr) return true;
  return document.macro_set != MacroSet::Mdoc && !document.is_lone_equation &&
         context.repairs("man-markdown");
}

void write_markdown(Context& context, const Rendering& rendering, Buffer& out) {
  const Document& document = rendering.document;
  if (has_only_gfm(context, rendering)) return gfm::write_page(context, *rendering.page, out);
  const auto text_of = [&](const eqn::Equation& each) {
    return term::equation_text(context, each);
  };
  markdown::write_document(context, document, text_of, out);
}

// The output goes to another formatter, so requests that would make that unsafe are left out.
void write_man(Context& context, const Rendering& rendering, Buffer& out) {
  const Document& document = rendering.document;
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

void write_html(Context& context, const Rendering& rendering, Buffer& out) {
  if (!is_semantic(context, rendering))
    return html::write_page(context, rendering.document, rendering.page, out);
  html::semantic::write_page(context, *rendering.page, rendering.document, out);
}

void write_preprocessed(Context& /*context*/, const Rendering& rendering, Buffer& out) {
  out.append(rendering.document.source);
}

constexpr FormatRow kRows[] = {
    {"ascii", Format::Ascii, Purpose::Terminal, ".txt", lists_terms, write_terminal},
    {"utf8", Format::Utf8, Purpose::Terminal, ".txt", lists_terms, write_terminal},
    {"html", Format::Html, Purpose::Conversion, ".html", html_needs_model, write_html},
    {"mathml", Format::Mathml, Purpose::Equations, "", never,
     [](auto& c, auto& r, auto& out) { mathml::write_document(r.document, c.arena, out); }},
    {"markdown", Format::Markdown, Purpose::Conversion, ".md", has_only_gfm, write_markdown},
    {"man", Format::Man, Purpose::Conversion, "", never, write_man},
    {"troff", Format::Troff, Purpose::Preprocessing, "", never, write_preprocessed},
    {"nroff", Format::Nroff, Purpose::Preprocessing, "", never, write_preprocessed},
    {"tree", Format::Tree, Purpose::Checking, "", never,
     [](auto&, auto& r, auto& out) { tree::write_document(r.document, out); }},
    {"lint", Format::Lint, Purpose::Checking, "", never, [](auto&, auto&, auto&) {}},
    {"latex", Format::Latex, Purpose::Equations, "", never,
     [](auto&, auto& r, auto& out) { latex::write_document(r.document, out); }},
    {"gfm", Format::Gfm, Purpose::Conversion, ".md", always,
     [](auto& c, auto& r, auto& out) { gfm::write_page(c, *r.page, out); }},
    {"json", Format::Json, Purpose::Conversion, ".json", always,
     [](auto& c, auto& r, auto& out) { json::write_page(c, *r.page, r.document, out); }},
    {"text", Format::Text, Purpose::Terminal, ".txt", lists_terms, write_terminal},
    {"pdf", Format::Pdf, Purpose::Print, "", always, write_print},
    {"ps", Format::Ps, Purpose::Print, "", always, write_print},
    {"svg", Format::Svg, Purpose::Print, "", always, write_print},
};
static_assert(std::ranges::all_of(kRows, [](const FormatRow& row) {
  return &row == &kRows[static_cast<size_t>(row.format)];
}));

}  // namespace

constinit const std::span<const FormatRow> kFormats = kRows;

const Document* preprocess(Context& context, DocumentStorage& storage, std::string_view name) {
  if (!roff::unpack_source(context, storage.file, storage.decoded)) return nullptr;
  Document& document = context.arena.make<Document>();
  document.is_validated = true;
  Arena boxes;
  boxes.set_limit(context.limits.memory_bytes / 2);  // the other half is for laying them out
  storage.decoded.clear();
  troff::Preprocessor preprocessor(context.options, storage.decoded);
  try {
    roff::scan_equations(context, storage.file.view(), name, boxes, preprocessor);
    preprocessor.finish();
  } catch (const LimitExceeded& exceeded) {
    context.diagnostics.report_limit(exceeded.limit(), {});
    // troff is not to run half a request.
    storage.decoded.truncate(storage.decoded.view().rfind('\n') + 1);
  }
  document.source = storage.decoded.view();
  return context.options.stops && !context.diagnostics.all().empty() ? nullptr : &document;
}

}  // namespace eqd
