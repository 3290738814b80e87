#include "out_markdown/writer.h"

#include "out_markdown/describer.h"
#include "out_markdown/setter/setter.h"

namespace eqd::markdown {
namespace {

constexpr Message kManInput{"markdown-of-man", Level::BadArgument,
                            "-Tmarkdown unsupported for man(7) input"};

}  // namespace

void write_document(Context& context, const Document& document, const EquationText& equation_text,
                    Buffer& out) {
  if (document.macro_set != MacroSet::Mdoc && !document.is_lone_equation) {
    return context.report(kManInput, {});
  }
  const Escaping escaping =
      context.repairs(Repair::MarkdownCode) ? Escaping::Exact : Escaping::AsMandoc;
  const Coverage coverage =
      context.repairs(Repair::MarkdownContent) ? Coverage::Whole : Coverage::AsMandoc;
  const SetterOptions options{escaping, document.equations, equation_text};

  Builder blocks(context.arena);
  try {
    Describer(context.arena, blocks, options, coverage, terminal_profile(context.options))
        .read_document(document);
  } catch (const LimitExceeded&) {
    set_blocks(blocks.root(), options, out);
    throw;
  }
  set_blocks(blocks.root(), options, out);
}

}  // namespace eqd::markdown
