#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace eqd {

// A few characters. Their low bytes rule out most others without a search.
class CharacterSet {
 public:
  // NOLINTNEXTLINE(google-explicit-constructor): tables spell a set as a literal
  consteval CharacterSet(const char32_t* members) : members_(members) {
    for (const char32_t c : members_) low_bytes_[c / 64 % 4] |= uint64_t{1} << c % 64;
  }

  constexpr bool holds(char32_t c) const {
    return (low_bytes_[c / 64 % 4] >> c % 64 & 1) != 0 && members_.find(c) != members_.npos;
  }

 private:
  std::u32string_view members_;
  std::array<uint64_t, 4> low_bytes_{};
};

}  // namespace eqd
