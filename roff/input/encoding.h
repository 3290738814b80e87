#pragma once

#include <string_view>

#include "core/memory/buffer.h"
#include "core/settings/context.h"

// Which encoding a page declares, and its conversion by iconv.
namespace eqd::roff {

// Each of these three gives a name, or nothing.
std::string_view encoding_of_byte_order_mark(std::string_view bytes);
// An Emacs tag on the first or second line, as in
//   .\" -*- coding: koi8-r -*-
std::string_view find_coding_tag(std::string_view text);
// "KOI8-R" of ru.KOI8-R/man1/ls.1, where a folder near the file is named as a locale is.
std::string_view find_folder_encoding(std::string_view path);

bool is_known_encoding(std::string_view name);

// Leaves `file` in UTF-8, with U+FFFD for what is broken and a message about the first of those.
// `spare` changes places with it. Returns false, having done nothing, if the name is not known.
bool convert_to_utf8(Context& context, std::string_view name, Buffer& file, Buffer& spare);

}  // namespace eqd::roff
