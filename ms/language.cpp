#include "ms/language.h"

#include "man/language.h"

namespace eqd::ms {

// Not written yet.
std::unique_ptr<roff::Language> make_language(roff::Host& host) { return man::make_language(host); }

}  // namespace eqd::ms
