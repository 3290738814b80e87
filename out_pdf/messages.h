#pragma once

#include <exception>
#include <string>
#include <utility>

#include "core/settings/diagnostics.h"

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
class Failure : public std::exception {
 public:
  Failure(const Message& message, std::string detail)
      : message_(message), detail_(std::move(detail)) {}

  const Message& message() const { return message_; }
  const char* what() const noexcept override { return detail_.c_str(); }

 private:
  Message message_;
  std::string detail_;
};

}  // namespace eqd::print
