#pragma once

#include <cstdint>

#include "core/text/ascii.h"

// How far an escape reaches, by the letter after its backslash.
namespace eqd::roff {

// What follows the letter.
enum class Takes : uint8_t {
  Nothing,
  TwoCharacters,  // \(xy
  Bracketed,      // \[name]
  Name,           // x, (xy or [name]
  Register,       // a sign perhaps, and a name
  Size,           // a sign perhaps, and a name, two digits or a quoted number
  Text,           // between any delimiters
  Number,         // between delimiters that no number could hold
  Digits,         // after such a delimiter, and up to whatever is no digit
};

constexpr Takes argument_of(char letter) {
  switch (letter) {
    case '(': return Takes::TwoCharacters;
    case '[': return Takes::Bracketed;
    case 'n': return Takes::Register;
    case 's': return Takes::Size;
    case 'N': return Takes::Digits;
    default: break;
  }
  if (is_one_of(letter, "f*$FgkMmOVY")) return Takes::Name;
  if (is_one_of(letter, "AbCDoRwXZ")) return Takes::Text;
  return is_one_of(letter, "BHhLlSvx") ? Takes::Number : Takes::Nothing;
}

// A character, or an escape with all of its argument.
struct Piece {
  char letter = '\0';  // none at the end of the line
  bool is_escape = false;

  // \G and \. are read as G and a period.
  constexpr bool is_character() const {
    return !is_escape || (argument_of(letter) == Takes::Nothing &&
                          !is_one_of(letter, "!%&),/:?^_`'-0 ~{|}acdeprtuz"));
  }

  // An escape closes what one with the same letter has opened: \(em closes \(hy.
  constexpr bool closes(Piece opener) const {
    return letter == opener.letter && (is_escape ? opener.is_escape : opener.is_character());
  }

  // What could be part of a number cannot delimit one, nor can a motion or a drawing.
  constexpr bool may_delimit_number() const {
    return !is_one_of(letter,
                      is_character() ? " %&()*+-./0123456789:<=>" : " ,0^|~DLOXYZabdhlortuvx");
  }
};

}  // namespace eqd::roff
