#pragma once

#include <cstdint>

namespace eqd {

// The language that a page is written in.
enum class MacroSet : uint8_t { Unknown, Man, Mdoc, Ms };

}  // namespace eqd
