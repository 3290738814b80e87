#pragma once

#include <string_view>

// The names of packed files. Only the bytes of a file decide how it is unpacked.
namespace eqd {

// What may follow a name that is asked for without it, in the order of trying.
inline constexpr std::string_view kPackedSuffixes[] = {".gz", ".xz", ".bz2", ".zst"};

// "ls.1" of "ls.1.xz", and of "ls.1".
constexpr std::string_view without_packed_suffix(std::string_view path) {
  for (const std::string_view suffix : kPackedSuffixes) {
    if (path.ends_with(suffix)) return path.substr(0, path.size() - suffix.size());
  }
  return path;
}

}  // namespace eqd
