#pragma once

#include <exception>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "core/settings/diagnostics.h"
#include "core/shared_library.h"

// In a struct whose first member is `library`: a member that is called as the function is.
// NOLINTNEXTLINE(bugprone-macro-parentheses): it declares a name
#define EQDOC_LOADED(name) decltype(&::name) name = library.find<decltype(::name)>(#name)

// What can go wrong in printing, and how its libraries are loaded.
namespace eqd::print {

inline constexpr Message kNotBuilt{"print-not-built", Level::BadArgument,
                                   "this eqdoc was built without PDF, PostScript and SVG"};
inline constexpr Message kNoLibrary{"no-print-library", Level::SystemError,
                                    "cannot load a library for printing"};
inline constexpr Message kCannotDraw{"cannot-draw", Level::SystemError, "cannot draw the pages"};
inline constexpr Message kNoSuchFont{"no-such-font", Level::BadArgument, "no such font"};
inline constexpr Message kNotMathFont{"not-math-font", Level::BadArgument,
                                      "font has no MATH table"};
inline constexpr Message kNoDefaultFont{"no-default-font", Level::SystemError,
                                        "no font is installed, such as"};
inline constexpr Message kNoMathFont{"no-math-font", Level::Error,
                                     "no font for mathematics is installed, such as"};
inline constexpr Message kNoGlyph{"no-glyph", Level::Warning, "no font has the character"};
inline constexpr Message kUnknownPaper{"unknown-paper", Level::Warning,
                                       "unknown paper, using letter"};

// Nothing can be printed. The Book reports it.
class PrintFailure : public std::exception {
 public:
  PrintFailure(const Message& message, std::string detail)
      : message_(message), detail_(std::move(detail)) {}

  const Message& message() const { return message_; }
  const char* what() const noexcept override { return detail_.c_str(); }

 private:
  Message message_;
  std::string detail_;
};

inline void require(const SharedLibrary& library, std::string_view name) {
  if (!library.is_usable()) throw PrintFailure(kNoLibrary, std::string(name));
}

// An object of a C library, with the function that destroys it.
template <typename T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

}  // namespace eqd::print
