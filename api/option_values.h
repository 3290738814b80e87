#pragma once

#include "api/include/eqdoc.hpp"
#include "core/settings/options.h"

namespace eqdoc {

struct Options::Values : eqd::Options {};

}  // namespace eqdoc
