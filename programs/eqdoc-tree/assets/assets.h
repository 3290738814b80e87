#pragma once

#include <string_view>

// The files of this folder are built into the program, so that it needs nothing beside it.
namespace eqd::site {

extern const std::string_view kStylesheet;
extern const std::string_view kSearchScript;

}  // namespace eqd::site
