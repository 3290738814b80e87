#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "eqn/parser.h"

// Pages keep an equation under `.if t`, next to a typewriter's version under `.if n`.
namespace eqd::roff {

// For whom a branch is.
enum class Device : uint8_t { Typewriter, Typesetter };

// Nothing unless the condition that starts the text is n, t, !n or !t.
std::optional<Device> device_of(std::string_view condition);

// What the typesetter's branches hold, in a run of such conditionals that follow each other.
struct BranchRun {
  bool shows_equation = false;
  bool has_picture = false;  // which only troff could draw
  bool has_block = false;    // an .EQ, if only one that defines things
  bool first_has_block = false;
  size_t size = 0;  // of the part of the following lines that is in the run
};

// Looks ahead from the line `.request condition...`, with the text that follows that line.
BranchRun survey_branches(std::string_view request, std::string_view condition,
                          std::string_view following, eqn::Delimiters delimiters);

}  // namespace eqd::roff
