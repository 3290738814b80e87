#include "roff/input/survey.h"

#include <algorithm>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"

namespace eqd::roff {
namespace {

Matches not_plain_ascii(Chunk chunk) { return chunk.unprintable() & ~chunk.between<'\t', '\n'>(); }

// Passes whole chunks of well-formed text, unless they hold a lead byte that restricts the next.
const char* skip_ordinary_utf8(const char* at, const char* end) {
  while (end - at >= static_cast<ptrdiff_t>(kChunkBytes)) {
    const Chunk chunk = Chunk::load(at);
    const Matches leads_three = chunk.between<0xE1, 0xEF>() & ~chunk.any_of<'\xED'>();
    const Matches leads = chunk.between<0xC3, 0xDF>() | leads_three;
    const Matches continuations = chunk.between<0x80, 0xBF>();
    if (leads == 0 || (not_plain_ascii(chunk) & ~(leads | continuations)) != 0) break;
    const ByteMask expected = leads << 1 | leads_three << 2;
    if ((expected & first_bytes(kChunkBytes)) != continuations) break;
    at += expected > first_bytes(kChunkBytes) ? last_match(leads) : kChunkBytes;
  }
  return at;
}

// Returns where the run of non-ASCII bytes at `at` ends.
const char* survey_multibyte(std::string_view text, const char* at, TextSurvey& survey) {
  const char* end = text.data() + text.size();
  while (at < end && !is_ascii(*at)) {
    const size_t size = valid_utf8_size({at, static_cast<size_t>(end - at)});
    if (size == 0) {
      survey.starts_as_utf8 = survey.starts_as_utf8 && survey.has_non_ascii;
      if (!survey.first_not_utf8) survey.first_not_utf8 = at - text.data();
    } else if (*at == '\xC2' && static_cast<unsigned char>(at[1]) < 0xA0) {
      survey.has_controls = true;
    }
    survey.has_non_ascii = true;
    at += std::max<size_t>(size, 1);
  }
  return at;
}

}  // namespace

TextSurvey survey_text(std::string_view text) {
  const auto unusual = [](Chunk chunk) { return not_plain_ascii(chunk); };
  TextSurvey survey;
  const char* end = text.data() + text.size();
  for (const char* at = text.data(); (at = find_rare_byte(at, end, unusual)) != end;) {
    if (is_ascii(*at)) {
      survey.has_controls = true;
      ++at;
    } else {
      at = skip_ordinary_utf8(survey_multibyte(text, at, survey), end);
    }
  }
  return survey;
}

Position position_in(std::string_view text, size_t index) {
  const std::string_view before = text.substr(0, index);
  return {static_cast<uint32_t>(std::ranges::count(before, '\n') + 1),
          static_cast<uint32_t>(before.size() - (before.rfind('\n') + 1))};
}

size_t normalise_line_ends(char* text, size_t size) {
  // Where newlines end the lines, a lone CR is a stray character.
  const std::string_view all(text, size);
  if (all.find('\r') == std::string_view::npos) return size;
  const bool lone_cr_ends_line = std::ranges::count(all, '\r') > 2 * std::ranges::count(all, '\n');
  size_t kept = 0;
  for (size_t at = 0; at < size; ++at) {
    if (text[at] != '\r') {
      text[kept++] = text[at];
    } else if (at + 1 == size || text[at + 1] != '\n') {
      text[kept++] = lone_cr_ends_line ? '\n' : '\r';
    }
  }
  return kept;
}

}  // namespace eqd::roff
