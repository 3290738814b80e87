#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace eqd {

// A few characters. Beyond ASCII, their low bytes rule out most others without a search.
class CharacterSet {
 public:
  // NOLINTNEXTLINE(google-explicit-constructor): tables spell a set as a literal
  consteval CharacterSet(const char32_t* members) : members_(members) {
    for (const char32_t c : members_) bits_[bit_of(c) / 64] |= uint64_t{1} << c % 64;
  }

  constexpr bool holds(char32_t c) const {
    return (bits_[bit_of(c) / 64] >> c % 64 & 1) != 0 &&
           (c < 0x80 || members_.find(c) != members_.npos);
  }

 private:
  static constexpr char32_t bit_of(char32_t c) { return c < 0x80 ? c : 0x80 + c % 0x100; }

  std::u32string_view members_;
  std::array<uint64_t, 6> bits_{};
};

}  // namespace eqd
