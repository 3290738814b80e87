#pragma once

#include "core/settings/messages.h"

// The messages of the roff layer. mandoc(1) explains all but those on unreadable or lost input.
namespace eqd::msg {

inline constexpr Message kLongLine{"long-line", Style, "input text line longer than 80 bytes"};
inline constexpr Message kDuplicateRcsId{"duplicate-rcs-id", Style, "duplicate RCS id"};
inline constexpr Message kBadComment{"bad-comment", Style, "bad comment style"};

inline constexpr Message kFragileInclude{"fragile-include", Warning,
                                         ".so is fragile, better use ln(1)"};
inline constexpr Message kEmptyCondition{"empty-condition", Warning,
                                         "conditional request controls empty scope"};
inline constexpr Message kOddTranslation{"odd-translation", Warning,
                                         "odd number of characters in request"};
inline constexpr Message kTwoFontEscapes{"two-font-escapes", Warning,
                                         "argument contains two font escapes"};
inline constexpr Message kInvalidArgument{"invalid-argument", Warning,
                                          "invalid escape sequence argument"};
inline constexpr Message kMarginDistance{"margin-distance", Warning, "ignoring distance argument"};
inline constexpr Message kUndefinedEscape{"undefined-escape", Warning,
                                          "undefined escape, printing literally"};
inline constexpr Message kUndefinedString{"undefined-string", Warning,
                                          "undefined string, using \"\""};
inline constexpr Message kUnknownEncoding{"unknown-encoding", Warning, "unknown encoding"};
inline constexpr Message kNotUtf8{"not-utf8", Warning,
                                  "input is not UTF-8, reading it as Windows-1252"};
inline constexpr Message kBrokenCharacter{"broken-character", Warning,
                                          "invalid bytes for the encoding, using U+FFFD"};

inline constexpr Message kBadCharacter{"bad-character", Error, "skipping bad character"};
inline constexpr Message kUnknownMacro{"unknown-macro", Error, "skipping unknown macro"};
inline constexpr Message kProseLine{"prose-line", Error,
                                    "line starts like a macro, printing it as text"};
inline constexpr Message kRequestOutsideMacro{"request-outside-macro", Error,
                                              "ignoring request outside macro"};
inline constexpr Message kInsecureRequest{"insecure-request", Error, "skipping insecure request"};
inline constexpr Message kEscapeInName{"escape-in-name", Error,
                                       "escaped character not allowed in a name"};
inline constexpr Message kArgumentOutsideMacro{"argument-outside-macro", Error,
                                               "using macro argument outside macro"};
inline constexpr Message kArgumentNumber{"bad-argument-number", Error,
                                         "argument number is not numeric"};
inline constexpr Message kCountNotNumeric{"count-not-numeric", Error,
                                          "argument is not numeric, using 1"};
inline constexpr Message kNotACharacter{"not-a-character", Error, "argument is not a character"};
inline constexpr Message kExcessiveShift{"excessive-shift", Error, "excessive shift"};
inline constexpr Message kIncludePath{"refused-include-path", Error,
                                      "NOT IMPLEMENTED: .so with absolute path or \"..\""};
inline constexpr Message kIncludeFailed{"include-failed", Error, ".so request failed"};
inline constexpr Message kIncludeWithheld{"include-withheld", Error,
                                          "page may assemble requests, turning .so off"};
inline constexpr Message kStrayBytes{"stray-bytes", Error, "skipping damaged end of packed file"};
inline constexpr Message kIncompleteEscape{"incomplete-escape", Error,
                                           "incomplete escape sequence"};
inline constexpr Message kInvalidGlyph{"invalid-glyph", Error, "invalid special character"};
inline constexpr Message kUnknownGlyph{"unknown-glyph", Error, "unknown special character"};
inline constexpr Message kInvalidDelimiter{"invalid-delimiter", Error,
                                           "invalid escape argument delimiter"};
inline constexpr Message kUnusableEscape{"unusable-escape", Error,
                                         "skipping unusable escape sequence"};
inline constexpr Message kNegativeShift{"negative-shift", Error, "negative argument, using 0"};
inline constexpr Message kRestSwallowed{"rest-swallowed", Error,
                                        "block never ends, skipping the rest of the page"};
inline constexpr Message kDivideByZero{"divide-by-zero", Error, "divide by zero"};

inline constexpr Message kControlCharacter{"control-character", Unsupported,
                                           "unsupported control character"};
inline constexpr Message kUnsupportedEscape{"unsupported-escape", Unsupported,
                                            "unsupported escape sequence"};
inline constexpr Message kUnsupportedFeature{"unsupported-feature", Unsupported,
                                             "unsupported feature"};
inline constexpr Message kUnsupportedRequest{"unsupported-request", Unsupported,
                                             "unsupported roff request"};
inline constexpr Message kNestedLoop{"nested-loop", Unsupported, "nested .while loops"};
inline constexpr Message kLoopOutlivesScope{"loop-outlives-scope", Unsupported,
                                            "end of scope with open .while loop"};
inline constexpr Message kLoopEndsInside{"loop-ends-inside", Unsupported,
                                         "end of .while loop in inner scope"};
inline constexpr Message kLoopCannotContinue{"loop-cannot-continue", Unsupported,
                                             "cannot continue this .while loop"};

inline constexpr Message kBrokenGzip{"broken-gzip", SystemError, "cannot unpack gzip data"};
inline constexpr Message kBrokenXz{"broken-xz", SystemError, "cannot unpack xz data"};
inline constexpr Message kBrokenBzip2{"broken-bzip2", SystemError, "cannot unpack bzip2 data"};
inline constexpr Message kBrokenZstd{"broken-zstd", SystemError, "cannot unpack zstd data"};
inline constexpr Message kNotRoff{"not-roff", SystemError, "not a roff file"};

}  // namespace eqd::msg
