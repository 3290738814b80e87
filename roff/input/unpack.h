#pragma once

#include <string_view>

#include "core/memory/buffer.h"

namespace eqd::roff {

bool is_gzip(std::string_view bytes);

// Appends all members of a gzip file, as far as the limit of `out` allows; past that it
// throws LimitExceeded. Returns why the data is broken, or nothing if it is whole.
std::string_view unpack_gzip(std::string_view packed, Buffer& out);

// What kind of file the bytes are, if they are plainly not text; else nothing.
std::string_view name_foreign_format(std::string_view bytes);

}  // namespace eqd::roff
