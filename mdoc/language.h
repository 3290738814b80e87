#pragma once

#include <memory>

#include "roff/host.h"
#include "roff/language.h"

namespace eqd::mdoc {

// The parser of mdoc(7), with its rewrites and checks. mdoc/tree.h describes what they leave in the
// document.
std::unique_ptr<roff::Language> make_language(roff::Host& host);

}  // namespace eqd::mdoc
