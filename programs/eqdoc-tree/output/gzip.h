#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace eqd::site {

// With no name and no time in the header, so that equal input gives equal bytes.
std::string gzip(std::string_view bytes);

// Appends a file to `bytes`, unpacked if it is gzip'd, until they are at least `enough`. Returns
// whether that worked.
bool read_unpacked(const std::string& path, std::string& bytes, size_t enough = SIZE_MAX);

}  // namespace eqd::site
