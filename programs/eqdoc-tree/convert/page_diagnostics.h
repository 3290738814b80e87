#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "api/include/eqdoc.hpp"

// A page's diagnostics, as SourceRecord::messages holds them and as a failure quotes them.
namespace eqd::site {

// `own_file` is left out of each, to save room.
std::string pack_messages(std::span<const eqdoc::Diagnostic> diagnostics,
                          std::string_view own_file);
std::vector<eqdoc::Diagnostic> unpack_messages(std::string_view packed, std::string_view own_file);

// "line 3: text: detail", after the file's name unless that is `own_file`.
std::string wording_of(const eqdoc::Diagnostic& diagnostic, std::string_view own_file);

}  // namespace eqd::site
