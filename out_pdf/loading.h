#pragma once

#include <string>
#include <string_view>

#include "core/shared_library.h"
#include "out_pdf/messages.h"

// In a struct whose first member is `library`: a member that is called as the function is.
// NOLINTNEXTLINE(bugprone-macro-parentheses): it declares a name
#define EQDOC_LOADED(name) decltype(&::name) name = library.find<decltype(::name)>(#name)

namespace eqd::print {

inline void require(const SharedLibrary& library, std::string_view name) {
  if (!library.is_usable()) throw Failure(kNoLibrary, std::string(name));
}

}  // namespace eqd::print
