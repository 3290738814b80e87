#pragma once

#include <memory>

#include "roff/host.h"
#include "roff/language.h"

namespace eqd::ms {

std::unique_ptr<roff::Language> make_language(roff::Host& host);

}  // namespace eqd::ms
