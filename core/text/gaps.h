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

// The sides on which a word touches its neighbours: `(` on its right, and `,` on its left.
enum class Touching : uint8_t { Neither = 0, Left = 1, Right = 2, Both = Left | Right };

constexpr Touching touching_sides(bool left, bool right) {
  return static_cast<Touching>(static_cast<unsigned>(left) | static_cast<unsigned>(right) << 1);
}
constexpr bool touches_left(Touching sides) { return (static_cast<unsigned>(sides) & 1) != 0; }
constexpr bool touches_right(Touching sides) { return sides >= Touching::Right; }

// A word as its neighbours see it.
struct WordSides {
  Touching touching = Touching::Neither;
  bool ends_sentence = false;
  uint32_t group = 0;  // words of one group, other than 0, stay on one line
};

constexpr Gap gap_between(WordSides left, WordSides right) {
  if (touches_right(left.touching) || touches_left(right.touching)) return Gap::None;
  if (left.group != 0 && left.group == right.group) return Gap::FixedSpace;
  return left.ends_sentence ? Gap::SentenceSpace : Gap::Space;
}

}  // namespace eqd
