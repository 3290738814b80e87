#pragma once

#include "core/settings/diagnostics.h"

namespace eqd::ms::msg {

inline constexpr Message kPicture{Level::Warning, "picture not drawn, keeping its labels"};
inline constexpr Message kNotClosed{Level::Error, "appending missing end of block"};

}  // namespace eqd::ms::msg
