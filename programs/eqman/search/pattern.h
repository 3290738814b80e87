#pragma once

#include <regex.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace eqd::eqman {

// What a user's word is to match.
class Pattern {
 public:
  enum class Syntax : uint8_t { Literal, Wildcard, Regex };
  // How much of a text has to match.
  enum class Extent : uint8_t { Anywhere, Words, Whole };
  enum class Case : uint8_t { Ignore, Match };

  struct Place {
    size_t start = 0;
    size_t end = 0;
  };

  // Throws Failure for a regular expression that is wrong or would take too long.
  Pattern(std::string_view source, Syntax syntax, Extent extent, Case casing = Case::Ignore);

  // Only a Literal knows its place. With Extent::Words, that may take in a character on each side.
  std::optional<Place> find(std::string_view text) const;
  bool matches(std::string_view text) const { return find(text).has_value(); }
  // False only if no part of the text matches. It is quick.
  bool may_be_within(std::string_view text) const;

 private:
  // A piece of text to look for.
  struct Clue {
    std::string text;
    size_t pivot = 0;  // the place of its rarest character
  };
  struct Free {
    void operator()(regex_t* regex) const;
  };

  std::optional<Place> find_literal(std::string_view text) const;
  bool fits(std::string_view text, Place place) const;

  // Most words need no automaton, which is many times slower. They are their own one clue.
  std::vector<Clue> clues_;
  std::unique_ptr<regex_t, Free> regex_;
  Extent extent_;
  Case case_;
};

}  // namespace eqd::eqman
