#include "out_term/page.h"

#include "out_term/decoration.h"
#include "out_term/man/writer.h"
#include "out_term/math/writer.h"
#include "out_term/mdoc/writer.h"
#include "out_term/terminal.h"

namespace eqd::term {
namespace {

void write_struck(Page& page, const Document& document, Buffer& out) {
  Terminal terminal(page, out, page.context.options.terminal.width);
  if (document.is_lone_equation) {
    write_equation(terminal, *document.root.first_child);
    terminal.break_line();
  } else if (document.macro_set == MacroSet::Mdoc) {
    write_mdoc(terminal, document);
  } else {
    write_man(terminal, document);
  }
}

}  // namespace

void write_page(Context& context, const Document& document, Buffer& out,
                std::vector<TagLine>* tags) {
  Page page{context, context.options.format == Format::Utf8, tags};
  page.equations = document.equations;
  const TerminalOptions& options = context.options.terminal;
  if (!options.sgr && !options.links) return write_struck(page, document, out);
  Buffer struck;
  struck.set_limit(context.limits.output_bytes, Limit::OutputBytes);
  try {
    write_struck(page, document, struck);
  } catch (const LimitExceeded&) {
    decorate(page, struck.view(), out);
    throw;
  }
  decorate(page, struck.view(), out);
}

}  // namespace eqd::term
