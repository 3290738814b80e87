#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace eqd::eqman {

using Words = std::vector<std::string>;

// The simple commands of a shell's line, less their redirections. Nothing is expanded or run.
// Throws Failure if a quote stays open.
std::vector<Words> commands_in(std::string_view line);

}  // namespace eqd::eqman
