#pragma once

#include <string_view>

namespace eqd::html::semantic {

// The text of page.css.
extern const std::string_view kStyleSheet;

}  // namespace eqd::html::semantic
