#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "api/include/eqdoc.hpp"

// The keys of a search such as Ev=PAGER. They are named as mdoc's macros, whatever a page is in.
namespace eqd::eqman {

// The key that a query means by `word`: "Ev" for Ev, and for "environment".
std::optional<std::string_view> key_named(std::string_view word);

// For each key that the page has, its values: sorted, and a line each. Its names, description and
// section are not among them.
using Keys = std::map<std::string, std::string>;
Keys keys_of(eqdoc::Formatter& page);

// The text with blanks around each Chinese or Japanese character. These scripts do not part their
// words, so a word is indexed and sought as a phrase of characters.
std::string with_ideographs_apart(std::string_view text);

}  // namespace eqd::eqman
