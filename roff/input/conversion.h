#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "core/memory/buffer.h"

namespace eqd::roff {

// `encoding` is as iconv_name() gives it.
bool is_known_encoding(const std::string& encoding);

// How a conversion went.
struct Conversion {
  std::optional<size_t> first_fault;  // the index in the output of its first U+FFFD
};

// Appends `bytes` as UTF-8, with one U+FFFD for each character that is broken. `encoding` is as
// iconv_name() gives it. Does nothing, and returns nothing, if iconv does not know that.
std::optional<Conversion> convert_to_utf8(std::string_view bytes, const std::string& encoding,
                                          Buffer& out);

// Keeps valid UTF-8, and reads each other byte as Windows-1252, a superset of Latin-1.
void convert_mixed_to_utf8(std::string_view bytes, Buffer& out);

}  // namespace eqd::roff
