#pragma once

#include "core/settings/messages.h"

namespace eqd::msg {

inline constexpr Message kPicture{"picture-not-drawn", Warning,
                                  "picture not drawn, keeping its labels"};

}  // namespace eqd::msg
