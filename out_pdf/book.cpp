#include "out_pdf/book.h"

namespace eqd::print {

// Not written yet.
struct Book::State {};
Book::Book() = default;
Book::~Book() = default;
void Book::add(Context&, const model::Page&) {}
void Book::add(Context&, const eqn::Equation&) {}
void Book::write(Context&, Buffer&) {}

}  // namespace eqd::print
