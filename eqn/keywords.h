#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "eqn/parse_state.h"
#include "eqn/tree.h"

namespace eqd::eqn {

// What a word does. The order counts: text, then structure, and statements from Define on.
enum class Keyword : uint8_t {
  None,
  Symbol,
  Function,

  Sub,
  Sup,
  Over,
  SmallOver,
  From,
  To,
  Accent,      // dot, bar, opprime ...
  AccentWith,  // accent, uaccent

  Sqrt,
  FontChange,
  Size,
  Big,
  Motion,
  Type,
  VCenter,
  Special,
  Split,
  NoSplit,

  Left,
  Right,
  Pile,
  Above,
  Matrix,
  Mark,
  Lineup,

  Define,
  SDefine,
  NDefine,
  TDefine,
  Undef,
  IfDef,
  Delim,
  GSize,
  GFont,
  GRFont,
  GBFont,
  Set,
  CharType,
  Space,
  Include,
};

// Who knows a word.
enum class Known : uint8_t { Everywhere, NotToMandoc };

// A word with a meaning of its own. Which members count depends on the keyword.
struct KnownWord {
  std::string_view name;
  Keyword keyword = Keyword::None;
  Known known = Known::Everywhere;
  std::string_view text{};  // roff text of a Symbol, or of an Accent's mark
  Accent accent{};
  FontChange font_change{};
  Alignment alignment{};
  Direction direction{};
  // What a Symbol prints, if its text is one named glyph.
  char32_t character = 0;
  std::array<char, 4> utf8{};
  uint8_t utf8_size = 0;
};

// The roff text of an ellipsis. Few troff fonts have the characters themselves.
inline constexpr std::string_view kLowDots = R"(.\|.\|.)";
inline constexpr std::string_view kCentredDots = R"(\(md\|\(md\|\(md)";

// Null for an ordinary word.
const KnownWord* find_word(std::string_view name, Dialect dialect);

// The type that `type` and `chartype` mean by `name`.
std::optional<Type> find_type(std::string_view name);

}  // namespace eqd::eqn
