#pragma once

#include <exception>
#include <string>
#include <utility>

#include "core/settings/diagnostics.h"

namespace eqd::print {

inline constexpr Message kNotBuilt{Level::BadArgument,
                                   "this eqdoc was built without PDF, PostScript and SVG"};
inline constexpr Message kNoLibrary{Level::SystemError, "cannot load a library for printing"};
inline constexpr Message kCannotDraw{Level::SystemError, "cannot draw the pages"};
inline constexpr Message kNoSuchFont{Level::BadArgument, "no such font"};
inline constexpr Message kNotMathFont{Level::BadArgument, "font has no MATH table"};
inline constexpr Message kNoDefaultFont{Level::SystemError, "no font is installed, such as"};
inline constexpr Message kNoMathFont{Level::Error, "no font for mathematics is installed, such as"};
inline constexpr Message kNoGlyph{Level::Warning, "no font has the character"};
inline constexpr Message kUnknownPaper{Level::Warning, "unknown paper, using letter"};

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
