#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

// The options that the term of a list item defines. A term is given as its meanings: one byte
// for each of its characters.
namespace eqd::html {

// Stands for what can be no part of an option.
inline constexpr char kNoMeaning = '&';

// What a character counts as in the name of an option.
char meaning_of(char32_t character);

struct OptionName {
  size_t begin;
  size_t end;
  std::string name;  // without any "[no-]"
};

// The option that starts at the hyphen at `at`, if the term defines one there.
// In "ls -l" the option is only used; in "help, -h" and "-x file -y" it is defined.
std::optional<OptionName> option_at(std::string_view meanings, size_t at, bool follows_option);

// Gives `take` each option in turn. It returns whether it took it.
template <typename Take>
void for_each_option(std::string_view meanings, Take take) {
  bool follows_option = false;
  for (size_t at = 0; (at = meanings.find('-', at)) != std::string_view::npos; ++at) {
    const std::optional<OptionName> option = option_at(meanings, at, follows_option);
    if (!option || !take(*option)) continue;
    follows_option = true;
    at = option->end - 1;
  }
}

}  // namespace eqd::html
