#pragma once

#include "core/settings/options.h"

namespace eqd {

// What differs between the profiles in HTML.
struct HtmlProfile {};

inline constexpr HtmlProfile kHtmlProfiles[] = {
    {},  // 1.14.6
    {},  // 2026
};

constexpr const HtmlProfile& html_profile(const Options& options) {
  return kHtmlProfiles[static_cast<size_t>(options.profile)];
}

}  // namespace eqd
