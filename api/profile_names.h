#pragma once

#include <string_view>

#include "api/include/eqdoc.hpp"

namespace eqd {

// The variable that stands in for --profile.
inline constexpr char kProfileVariable[] = "EQDOC_PROFILE";

// A word of --profile.
struct ProfileWord {
  std::string_view name;
  eqdoc::Profile profile;
};

inline constexpr ProfileWord kProfileWords[] = {
    {"1.14.6", eqdoc::Profile::Mandoc1_14_6},
    {"2026", eqdoc::Profile::Mandoc2026},
};

}  // namespace eqd
