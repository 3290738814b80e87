#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

// SQLite notices damage to its own structures, but not within a long value, where a block of zeros
// just makes a word's list of pages shorter. So each block of the file ends in a checksum.
namespace eqd::eqman {

inline constexpr int kBlockBytes = 16384;
inline constexpr int kChecksumBytes = 8;

// The same in every build.
uint64_t hash_of(std::string_view bytes, uint64_t seed);

// The name of a VFS that writes the checksums, and reports a block with a wrong one as corrupt.
// A new file must be given blocks of that size, with that many bytes reserved.
const char* checking_vfs();

}  // namespace eqd::eqman
