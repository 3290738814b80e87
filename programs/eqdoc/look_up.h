#pragma once

#include <string_view>

#include "programs/eqdoc/command.h"

namespace eqd::cli {

// For -f, -k and -w: eqman takes the place of this process. `program` is how eqdoc was called.
// It returns only by throwing FileError.
[[noreturn]] void hand_over_to_eqman(const Command& command, std::string_view program);

}  // namespace eqd::cli
