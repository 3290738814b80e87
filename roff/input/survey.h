#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/settings/diagnostics.h"

namespace eqd::roff {

// How the bytes above 127 of a text are to be read.
enum class Charset : uint8_t { Ascii, Utf8, Latin1 };

// What a scan of the whole text found.
struct TextSurvey {
  bool has_controls = false;  // besides tab and newline; C1 controls in UTF-8 count
  bool has_non_ascii = false;
  std::optional<size_t> first_not_utf8;
  bool starts_as_utf8 = true;  // the first non-ASCII byte begins a valid sequence
};

TextSurvey survey_text(std::string_view text);

Position position_in(std::string_view text, size_t index);

// Turns CR LF and lone CR line ends into newlines, in place. Returns the new size.
size_t normalise_line_ends(char* text, size_t size);

}  // namespace eqd::roff
