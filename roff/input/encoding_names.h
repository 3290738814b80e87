#pragma once

#include <string>
#include <string_view>

// Where the name of a page's encoding comes from, and what iconv calls it.
namespace eqd::roff {

// The encoding that an Emacs tag names on the first or second line, as in
//   .\" -*- coding: koi8-r -*-
// Empty if there is none.
std::string_view find_coding_tag(std::string_view text);

// "KOI8-R" of ru.KOI8-R/man1/ls.1; empty if no folder near the file is named as a locale is.
std::string_view find_folder_encoding(std::string_view path);

// Turns the spellings of Emacs and of locales into one that every iconv knows.
std::string iconv_name(std::string_view encoding);

}  // namespace eqd::roff
