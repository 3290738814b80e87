#pragma once

#include <string_view>

#include "core/text/escape.h"
#include "eqn/characters.h"
#include "eqn/keywords.h"
#include "eqn/parse_state.h"

namespace eqd::eqn {

// The font that `roman`, `bold` and their like have chosen for what is being read.
struct FontChoice {
  Font font = Font::Roman;
  bool chosen = false;
  bool fat = false;
  std::string_view name{};  // as troff knows it, unless it is a standard one
};

// The face inside a Font box.
FontChoice changed_font(const Globals& globals, FontChoice outer, const Box& change);

// Turns words into atoms, and gives each its form, type and font.
class AtomMaker {
 public:
  AtomMaker(ParseState& parse, const FontChoice& face, Position position)
      : parse_(parse), face_(face), position_(position) {}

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

  Encoding encoding() const { return face_.name == "S" ? Encoding::Symbol : Encoding::Text; }

  ParseState& parse_;
  std::string_view word_;  // that atoms are being taken from
  FontChoice face_;
  FontChoice face_before_escape_ = face_;
  Position position_;
};

// How much of the word after `left` or `right` is the bracket: all but the comma of `),`.
size_t fence_size(std::string_view word);

}  // namespace eqd::eqn
