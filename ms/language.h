#pragma once

#include <memory>

#include "roff/host.h"
#include "roff/language.h"

namespace eqd::ms {

// Reads a paper in groff_ms(7), and leaves its model in Document::paper.
std::unique_ptr<roff::Language> make_language(roff::Host& host);

}  // namespace eqd::ms
