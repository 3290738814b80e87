#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace eqd::man_writer {

// The characters that roff text prints.
int width_of(std::string_view text);

// -offset takes "4" for a length, and -width for a text one column wide.
enum class BareNumber : uint8_t { IsText, IsLength };

// The columns that a -width or -offset asks for. None for a length in another unit than the en,
// which is passed on as it is.
std::optional<int> columns_of(std::string_view value, BareNumber bare);

}  // namespace eqd::man_writer
