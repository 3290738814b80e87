#pragma once

#include "core/settings/messages.h"

// The messages of the roff layer. mandoc(1) explains all but those on unreadable or lost input.
namespace eqd::msg {

inline constexpr Message kLongLine{Style, "input text line longer than 80 bytes"};
inline constexpr Message kDuplicateRcsId{Style, "duplicate RCS id"};
inline constexpr Message kBadComment{Style, "bad comment style"};
inline constexpr Message kAlreadyFilling{Style, "fill mode already enabled, skipping"};
inline constexpr Message kAlreadyNotFilling{Style, "fill mode already disabled, skipping"};

inline constexpr Message kFragileInclude{Warning, ".so is fragile, better use ln(1)"};
inline constexpr Message kEmptyCondition{Warning, "conditional request controls empty scope"};
inline constexpr Message kOddTranslation{Warning, "odd number of characters in request"};
inline constexpr Message kTwoFontEscapes{Warning, "argument contains two font escapes"};
inline constexpr Message kInvalidEscape{Warning, "invalid escape sequence"};
inline constexpr Message kInvalidArgument{Warning, "invalid escape sequence argument"};
inline constexpr Message kMarginDistance{Warning, "ignoring distance argument"};
inline constexpr Message kUndefinedEscape{Warning, "undefined escape, printing literally"};
inline constexpr Message kUndefinedString{Warning, "undefined string, using \"\""};
inline constexpr Message kUnknownEncoding{Warning, "unknown encoding, detecting it"};
inline constexpr Message kGuessedEncoding{Warning, "input is not UTF-8, guessing its encoding"};
inline constexpr Message kUnlikelyWestern{Warning,
                                          "input is not UTF-8, reading it as Windows-1252"};
inline constexpr Message kBrokenCharacter{Warning, "invalid bytes for the encoding, using U+FFFD"};

inline constexpr Message kBadCharacter{Error, "skipping bad character"};
inline constexpr Message kUnknownMacro{Error, "skipping unknown macro"};
inline constexpr Message kProseLine{Error, "line starts like a macro, printing it as text"};
inline constexpr Message kRequestOutsideMacro{Error, "ignoring request outside macro"};
inline constexpr Message kInsecureRequest{Error, "skipping insecure request"};
inline constexpr Message kEscapeInName{Error, "escaped character not allowed in a name"};
inline constexpr Message kArgumentOutsideMacro{Error, "using macro argument outside macro"};
inline constexpr Message kArgumentNumber{Error, "argument number is not numeric"};
inline constexpr Message kCountNotNumeric{Error, "argument is not numeric, using 1"};
inline constexpr Message kNotACharacter{Error, "argument is not a character"};
inline constexpr Message kExcessiveShift{Error, "excessive shift"};
inline constexpr Message kIncludePath{Error, "NOT IMPLEMENTED: .so with absolute path or \"..\""};
inline constexpr Message kIncludeFailed{Error, ".so request failed"};
inline constexpr Message kIncludeWithheld{Error, "page may assemble requests, turning .so off"};
inline constexpr Message kStrayBytes{Error, "skipping damaged end of packed file"};
inline constexpr Message kIncompleteEscape{Error, "incomplete escape sequence"};
inline constexpr Message kInvalidGlyph{Error, "invalid special character"};
inline constexpr Message kUnknownGlyph{Error, "unknown special character"};
inline constexpr Message kInvalidDelimiter{Error, "invalid escape argument delimiter"};
inline constexpr Message kUnusableEscape{Error, "skipping unusable escape sequence"};
inline constexpr Message kNegativeShift{Error, "negative argument, using 0"};
inline constexpr Message kRestSwallowed{Error, "block never ends, skipping the rest of the page"};
inline constexpr Message kDivideByZero{Error, "divide by zero"};

inline constexpr Message kControlCharacter{Unsupported, "unsupported control character"};
inline constexpr Message kUnsupportedEscape{Unsupported, "unsupported escape sequence"};
inline constexpr Message kUnsupportedFeature{Unsupported, "unsupported feature"};
inline constexpr Message kUnsupportedRequest{Unsupported, "unsupported roff request"};
inline constexpr Message kNestedLoop{Unsupported, "nested .while loops"};
inline constexpr Message kLoopOutlivesScope{Unsupported, "end of scope with open .while loop"};
inline constexpr Message kLoopEndsInside{Unsupported, "end of .while loop in inner scope"};
inline constexpr Message kLoopCannotContinue{Unsupported, "cannot continue this .while loop"};

inline constexpr Message kBrokenGzip{SystemError, "cannot unpack gzip data"};
inline constexpr Message kBrokenXz{SystemError, "cannot unpack xz data"};
inline constexpr Message kBrokenBzip2{SystemError, "cannot unpack bzip2 data"};
inline constexpr Message kBrokenZstd{SystemError, "cannot unpack zstd data"};
inline constexpr Message kNotRoff{SystemError, "not a roff file"};

}  // namespace eqd::msg
