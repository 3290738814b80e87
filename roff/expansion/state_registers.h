#pragma once

#include <optional>
#include <string_view>

namespace eqd::roff {

class State;

// What \n gives for a register that a page cannot set. The text lives as long as the document.
std::optional<std::string_view> built_in_register(State& state, std::string_view name);

}  // namespace eqd::roff
