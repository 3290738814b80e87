#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "core/memory/arena.h"
#include "core/text/runs.h"

// The characters that HTML shows for roff text.
namespace eqd::html {

// The UTF-8 for a run that is no Characters. Of overstruck characters, HTML shows the last.
std::string_view shown_by(const Run& run, std::array<char, 4>& bytes);

// What is left of a run after a \z: characters lose their first, and an escape is lost whole.
// None if the run is one that \z passes over.
std::optional<Run> after_zero_advance(Run run);

// What roff text shows, as plain UTF-8 for the value of an attribute.
std::string_view plain_value(Arena& arena, std::string_view roff_text);

}  // namespace eqd::html
