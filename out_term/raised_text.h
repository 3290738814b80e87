#pragma once

#include <cstdint>

#include "core/text/runs.h"

// How a terminal, which has one baseline, shows the text that a page raises or lowers.
namespace eqd::term {

enum class ScriptForm : uint8_t {
  Plain,     // it cannot be misread: 1st, name[1], ®
  Small,     // 2³², H₂O
  Marked,    // 2^32, H_2O
  Enclosed,  // 2^(n-1)
};

// For a Raised or a Lowered run.
ScriptForm form_of(const Run& script, bool utf8);

// The Small form of one of its characters; 0 if there is none.
char32_t small_character(const Run& script, char32_t character);

}  // namespace eqd::term
