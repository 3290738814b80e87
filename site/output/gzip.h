#pragma once

#include <string>
#include <string_view>

namespace eqd::site {

// With no name and no time in the header, so that equal input gives equal bytes.
std::string gzip(std::string_view bytes);

// Appends a file to `bytes`, unpacked if it is gzip'd. Returns whether that worked.
bool read_unpacked(const std::string& path, std::string& bytes);

}  // namespace eqd::site
