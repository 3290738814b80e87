#pragma once

#include <regex.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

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

 private:
  struct Free {
    void operator()(regex_t* regex) const;
  };

  std::optional<Place> find_literal(std::string_view text) const;
  bool fits(std::string_view text, Place place) const;

  std::string literal_;  // most words need no automaton, which is several times slower
  std::unique_ptr<regex_t, Free> regex_;
  Extent extent_;
  Case case_;
};

}  // namespace eqd::eqman
