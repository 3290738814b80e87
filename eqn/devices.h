#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "eqn/reading.h"

// Definitions that differ between a typesetter and a typewriter.
namespace eqd::eqn {

// Whose definitions an output takes: those of `ndefine`, of `tdefine`, or the better of the two.
enum class Devices : uint8_t { Typewriter, Typesetter, Either };
Devices devices_of(const Context& context, Dialect dialect);

// The body of a `tdefine`, if an output of characters can show it. A picture that is drawn with
// motions gives the sign that eqnchar has under its name, or nothing.
std::optional<std::string_view> shown_form(Arena& arena, std::string_view name,
                                           std::string_view body);

// Makes the definitions of the file eqnchar, if the path is that. No file is read.
bool include_eqnchar(Context& context, State& state, std::string_view path);

}  // namespace eqd::eqn
