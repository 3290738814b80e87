#include "out_term/writer.h"

#include <optional>

#include "out_term/man/writer.h"
#include "out_term/mdoc/writer.h"
#include "out_term/setter/encoder.h"
#include "out_term/term_tags.h"

namespace eqd::term {
namespace {

void describe(Composer& composer, const Document& document) {
  if (document.is_lone_equation) {
    describe_bare_text(composer, document.root);
  } else if (document.macro_set == MacroSet::Mdoc) {
    describe_mdoc(composer, document);
  } else {
    describe_man(composer, document);
  }
}

}  // namespace

FontCoding font_coding(const Options& options) {
  if (options.format == Format::Text) return FontCoding::None;
  return options.terminal.sgr ? FontCoding::Sgr : FontCoding::Overstrikes;
}

bool tags_terms(const Context& context) { return context.repairs(Repair::TermTags); }

void write_page(Context& context, const Document& document, Buffer& out, std::vector<TagLine>* tags,
                const model::Page* model) {
  const TerminalOptions& options = context.options.terminal;
  std::optional<TermTags> terms;
  if (tags != nullptr && model != nullptr && tags_terms(context))
    terms.emplace(*model, context.arena);
  Page page{context, context.options.format != Format::Ascii, document.equations, tags,
            terms ? &*terms : nullptr};
  Encoder encoder(font_coding(context.options), page.links, out);
  Setter setter(context, encoder, tags);
  Composer composer(page, setter, options.width);
  try {
    describe(composer, document);
  } catch (const LimitExceeded& exceeded) {
    // What there is of a paragraph that outgrew the memory is still set.
    if (exceeded.limit() == Limit::MemoryBytes) composer.end_paragraph({0, options.width});
    throw;
  }
  setter.finish();
}

}  // namespace eqd::term
