#pragma once

#include <cstdint>

// What parts two words is no property of either: it follows from the sides that they turn
// to each other.
namespace eqd {

enum class Gap : uint8_t {
  None,
  Space,
  SentenceSpace,
  FixedSpace,  // no line breaks here
};

// The sides on which a word touches its neighbours: `(` clings right, and `,` left.
enum class Clings : uint8_t { Neither = 0, Left = 1, Right = 2, Both = Left | Right };

constexpr Clings clinging(bool left, bool right) {
  return static_cast<Clings>(static_cast<unsigned>(left) | static_cast<unsigned>(right) << 1);
}
constexpr bool clings_left(Clings sides) { return (static_cast<unsigned>(sides) & 1) != 0; }
constexpr bool clings_right(Clings sides) { return sides >= Clings::Right; }

// A word as its neighbours see it.
struct WordSides {
  Clings clings = Clings::Neither;
  bool ends_sentence = false;
  uint32_t group = 0;  // words of one group, other than 0, stay on one line
};

constexpr Gap gap_between(WordSides left, WordSides right) {
  if (clings_right(left.clings) || clings_left(right.clings)) return Gap::None;
  if (left.group != 0 && left.group == right.group) return Gap::FixedSpace;
  return left.ends_sentence ? Gap::SentenceSpace : Gap::Space;
}

}  // namespace eqd
