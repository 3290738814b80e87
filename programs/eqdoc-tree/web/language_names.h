#pragma once

#include <string>
#include <string_view>

namespace eqd::site {

// What the speakers of a language call it: "Português (Brasil)" for "pt_BR/". For a folder that
// is not known, it is the folder's own name.
std::string language_name(std::string_view language);

// The same for HTML's lang attribute. Untranslated pages count as English.
std::string language_tag_of(std::string_view language);

}  // namespace eqd::site
