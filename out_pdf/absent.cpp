// The Book of a build without the feature `pdf`.

#include "out_pdf/book.h"
#include "out_pdf/messages.h"

namespace eqd::print {

struct Book::State {};
Book::Book() = default;
Book::~Book() = default;
void Book::add(Context& /*context*/, const model::Page& /*page*/) {}
void Book::add(Context& /*context*/, const eqn::Equation& /*equation*/) {}
void Book::write(Context& context, Buffer& /*out*/) {
  context.diagnostics.set_file("");
  context.report(kNotBuilt, {});
}

}  // namespace eqd::print
