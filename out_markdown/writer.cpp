#include "out_markdown/writer.h"

#include "out_markdown/walker.h"

namespace eqd::markdown {
namespace {

constexpr Message kManInput{Level::BadArgument, "-Tmarkdown unsupported for man(7) input"};

void write_in_parentheses(Markdown& markdown, std::string_view text) {
  markdown.word("(");
  markdown.word(text);
  markdown.word(")");
}

void write_header(Markdown& markdown, const Metadata& meta) {
  markdown.word(meta.title);
  if (meta.has_section) {
    markdown.join();
    write_in_parentheses(markdown, meta.section);
  }
  markdown.word("-");
  markdown.word(meta.volume);
  if (meta.architecture.data() != nullptr) write_in_parentheses(markdown, meta.architecture);
  markdown.request(Break::Paragraph);
}

void write_footer(Markdown& markdown, const Metadata& meta) {
  markdown.request(Break::Paragraph);
  markdown.word(meta.os);
  markdown.word("-");
  markdown.word(meta.date);
}

}  // namespace

void write_document(Context& context, const Document& document, const EquationText& equation_text,
                    Buffer& out) {
  if (document.macro_set != MacroSet::Mdoc && !document.is_lone_equation) {
    return context.report(kManInput, {});
  }
  Markdown markdown(context, out);
  const size_t start = out.size();
  try {
    if (!document.is_lone_equation) write_header(markdown, document.meta);
    Walker(context, markdown, equation_text).write_children(document.root);
    if (!document.is_lone_equation) write_footer(markdown, document.meta);
    markdown.finish();
  } catch (const LimitExceeded&) {
    out.truncate(start);  // only a finished page is safe
    throw;
  }
}

}  // namespace eqd::markdown
