#pragma once

#include "core/settings/options.h"

namespace eqd {

// What differs between the profiles in the terminal, -T man and -T markdown.
struct TerminalProfile {};

inline constexpr TerminalProfile kTerminalProfiles[] = {
    {},  // 1.14.6
    {},  // 2026
};

constexpr const TerminalProfile& terminal_profile(const Options& options) {
  return kTerminalProfiles[static_cast<size_t>(options.profile)];
}

}  // namespace eqd
