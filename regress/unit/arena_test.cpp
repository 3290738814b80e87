#include "core/memory/arena.h"

#include <gtest/gtest.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/settings/diagnostics.h"

namespace eqd {
namespace {

constexpr size_t kMegabyte = size_t{1} << 20;
constexpr size_t kPieceBytes = 4096;

size_t bytes_until_the_limit(Arena& arena) {
  size_t bytes = 0;
  try {
    for (; bytes < 256 * kMegabyte; bytes += kPieceBytes) arena.allocate(kPieceBytes);
  } catch (const LimitExceeded&) {
    return bytes;
  }
  return 0;
}

TEST(Arena, KeepsWhatItHoldsWhileItGrowsIntoLargeBlocks) {
  Arena arena;
  const auto piece = [](size_t index) { return std::to_string(index).append(kPieceBytes, '.'); };
  std::vector<std::string_view> copies(10 * kMegabyte / kPieceBytes);
  for (size_t i = 0; i < copies.size(); ++i) copies[i] = arena.copy(piece(i));
  for (size_t i = 0; i < copies.size(); ++i) ASSERT_EQ(copies[i], piece(i));
}

TEST(Arena, StopsAtItsLimitWhateverCameBefore) {
  Arena arena;
  for (const size_t limit : {50 * kMegabyte, kMegabyte, 9 * kMegabyte, 50 * kMegabyte}) {
    arena.reset();
    arena.set_limit(limit);
    EXPECT_EQ(bytes_until_the_limit(arena), limit);
  }
}

}  // namespace
}  // namespace eqd
