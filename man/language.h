#pragma once

#include <memory>

#include "roff/host.h"
#include "roff/language.h"

namespace eqd::man {

std::unique_ptr<roff::Language> make_language(roff::Host& host);

}  // namespace eqd::man
