#pragma once

#include "core/settings/options.h"

namespace eqd {

// What differs between the profiles in the language and its messages.
struct LanguageProfile {};

inline constexpr LanguageProfile kLanguageProfiles[] = {
    {},  // 1.14.6
    {},  // 2026
};

constexpr const LanguageProfile& language_profile(const Options& options) {
  return kLanguageProfiles[static_cast<size_t>(options.profile)];
}

}  // namespace eqd
