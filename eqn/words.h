#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "core/text/escape.h"
#include "eqn/characters.h"
#include "eqn/parse_state.h"

// The words of the language, and how any word becomes atoms.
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

// Which dialects know a word.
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

// The font that `roman`, `bold` and their like have chosen for what is being read.
struct FontChoice {
  Font font = Font::Roman;
  bool chosen = false;
  bool fat = false;
  std::string_view name{};  // as troff knows it, unless it is a standard one
};

// The font inside a Font box. `font_name` is the word after `font`.
FontChoice changed_font(const Globals& globals, FontChoice outer, FontChange change,
                        std::string_view font_name);

// Turns words into atoms, and gives each its form, type and font.
class AtomMaker {
 public:
  AtomMaker(ParseState& parse, const FontChoice& face, Position position)
      : parse_(parse), font_(face), position_(position) {}

  // An Atom, or a Row of them if the word has several parts, as `4ac` and `x+y` do.
  Box& word(std::string_view text);
  Box& known_word(const KnownWord& word);
  Box& quoted(std::string_view text);
  // The bracket that `left` or `right` means by `text`.
  Box& fence(std::string_view text, Type side);
  // One atom, whatever the text holds.
  Box& atom(std::string_view text);

 private:
  // One character or escape of a word, classified as `chartype` has left things.
  struct Character {
    std::string_view text;
    char32_t code_point = kNoCodePoint;
    Form form = Form::Symbol;
    Type type = Type::Ordinary;
  };

  Character read_character(std::string_view text) const;
  size_t run_size(std::string_view text, Form form) const;
  Box& parts_of(std::string_view text);
  Box& take_atom(std::string_view& rest);
  Box& overstruck(std::string_view text);
  Box& take_primes(Box& base, std::string_view& rest);
  Box& make(std::string_view text, Form form, Type type);
  Box& make(std::string_view text, std::string_view characters, CharacterClass kind);
  void follow_font_escape(std::string_view text);

  Encoding encoding() const { return font_.name == "S" ? Encoding::Symbol : Encoding::Text; }

  ParseState& parse_;
  std::string_view word_;  // that atoms are being taken from
  FontChoice font_;
  FontChoice font_before_escape_ = font_;
  Position position_;
};

// How much of the word after `left` or `right` is the bracket: all but the comma of `),`.
size_t fence_size(std::string_view word);

}  // namespace eqd::eqn
