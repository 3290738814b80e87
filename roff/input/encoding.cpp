#include "roff/input/encoding.h"

#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <memory>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"

namespace eqd::roff {
namespace {

using namespace std::string_view_literals;

using Converter = std::unique_ptr<void, decltype(&iconv_close)>;

Converter open_converter(std::string_view encoding) {
  // A slash would pass options to iconv.
  const bool plain =
      std::ranges::all_of(encoding, [](char c) { return is_alnum(c) || is_one_of(c, "-_.:"); });
  if (!plain || encoding.empty()) return {nullptr, iconv_close};
  iconv_t converter = iconv_open("UTF-8", std::string(encoding).c_str());
  return {reinterpret_cast<intptr_t>(converter) == -1 ? nullptr : converter, iconv_close};
}

void convert(iconv_t converter, std::string_view bytes, Buffer& out) {
  constexpr size_t kStepBytes = 4096;
  constexpr size_t kLongestCharacter = 16;
  char* in = const_cast<char*>(bytes.data());
  for (size_t in_left = bytes.size(); in_left > 0;) {
    size_t out_left = std::clamp(out.size_left(), kLongestCharacter, kStepBytes);
    char* next = out.room(out_left);
    const size_t result = iconv(converter, &in, &in_left, &next, &out_left);
    out.commit(next);
    if (result == static_cast<size_t>(-1) && errno != E2BIG) {
      out.append_utf8(kReplacementCharacter);
      ++in;
      --in_left;
    }
  }
}

// Emacs has its own spellings, and may add the kind of line end.
std::string iconv_name(std::string_view encoding) {
  std::string name;
  for (const char c : encoding) name += to_lower(c);
  for (const std::string_view suffix : {"-unix"sv, "-dos"sv, "-mac"sv, "-with-signature"sv}) {
    if (name.ends_with(suffix)) name.resize(name.size() - suffix.size());
  }
  for (const std::string_view prefix : {"mule-"sv, "japanese-"sv, "chinese-"sv, "cyrillic-"sv}) {
    if (name.starts_with(prefix)) name.erase(0, prefix.size());
  }
  if (name.starts_with("iso-latin-")) name.erase(0, 4);
  if (name.starts_with("latin-")) name.erase(5, 1);
  return name == "koi8" ? "koi8-r" : name;
}

std::string_view coding_in_line(std::string_view line) {
  const size_t open = line.find("-*-");
  const size_t close = line.rfind("-*-");
  if (open == close || close < open + 3 || line.find("\\\"") > open) return {};
  for (std::string_view rest = slice(line, open + 3, close); !rest.empty();) {
    const std::string_view phrase = trim_blanks(rest.substr(0, rest.find(';')));
    if (equals_ignoring_case(phrase.substr(0, 7), "coding:")) return trim_blanks(tail(phrase, 7));
    rest = tail(rest, std::min(rest.find(';'), rest.size()) + 1);
  }
  return {};
}

ByteMask controls_in(Chunk chunk) {
  const ByteMask c0 = chunk.below(' ') & ~chunk.non_ascii() & ~chunk.any_of<'\n', '\t'>();
  return c0 | chunk.any_of<'\x7F'>();
}

// Passes whole chunks of well-formed text, unless they hold a lead byte that restricts the next.
const char* skip_ordinary_utf8(const char* at, const char* end) {
  while (end - at >= static_cast<ptrdiff_t>(kChunkBytes)) {
    const Chunk chunk = Chunk::load(at);
    const auto from = [&](int byte) {
      return chunk.non_ascii() & ~chunk.below(static_cast<signed char>(byte));
    };
    const ByteMask leads = from(0xC3);
    const ByteMask continuations = chunk.non_ascii() & ~from(0xC0);
    const ByteMask odd = (from(0xC0) & ~leads) | from(0xF0) | chunk.any_of<'\xE0', '\xED'>();
    const ByteMask expected = leads << 1 | from(0xE0) << 2;
    if (leads == 0 || (odd | controls_in(chunk)) != 0) break;
    if ((expected & first_bytes(kChunkBytes)) != continuations) break;
    at += expected > first_bytes(kChunkBytes) ? last_match(leads) : kChunkBytes;
  }
  return at;
}

// Returns where the run of non-ASCII bytes at `at` ends.
const char* survey_multibyte(const char* at, const char* end, TextSurvey& survey) {
  while (at < end && !is_ascii(*at)) {
    const size_t size = valid_utf8_size({at, static_cast<size_t>(end - at)});
    if (size == 0) {
      survey.starts_as_utf8 = survey.starts_as_utf8 && survey.has_non_ascii;
      survey.valid_utf8 = false;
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
  const auto unusual = [](Chunk chunk) {
    return (chunk.below(' ') & ~chunk.any_of<'\n', '\t'>()) | chunk.any_of<'\x7F'>();
  };
  TextSurvey survey;
  const char* end = text.data() + text.size();
  for (const char* at = text.data(); (at = find_byte(at, end, unusual)) != end;) {
    if (is_ascii(*at)) {
      survey.has_controls = true;
      ++at;
    } else {
      at = skip_ordinary_utf8(survey_multibyte(at, end, survey), end);
    }
  }
  return survey;
}

std::string_view find_coding_tag(std::string_view text) {
  for (int number = 1; number <= 2; ++number) {
    const std::string_view line = text.substr(0, find_any<'\n', '\r'>(text));
    const std::string_view coding = coding_in_line(line);
    if (!coding.empty()) return coding;
    text = tail(text, line.size() + (tail(text, line.size()).starts_with("\r\n") ? 2 : 1));
  }
  return {};
}

std::string_view detect_wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  // A page starts with a request or a comment, in ASCII.
  const auto is_wide_ascii = [&](size_t letter) {
    for (size_t pair = 0; pair < 6; pair += 2) {
      if (peek(bytes, pair + letter) < '\n' || bytes[pair + 1 - letter] != '\0') return false;
    }
    return true;
  };
  if (bytes.size() < 6) return {};
  return is_wide_ascii(0) ? "UTF-16LE" : is_wide_ascii(1) ? "UTF-16BE" : "";
}

bool convert_to_utf8(std::string_view bytes, std::string_view encoding, Buffer& out) {
  const Converter converter = open_converter(iconv_name(encoding));
  if (converter == nullptr) return false;
  convert(converter.get(), bytes, out);
  return true;
}

void convert_mixed_to_utf8(std::string_view bytes, Buffer& out) {
  const Converter windows = open_converter("CP1252");
  const char* end = bytes.data() + bytes.size();
  for (const char* at = bytes.data(); at != end;) {
    const char* other = find_byte(at, end, [](Chunk chunk) { return chunk.non_ascii(); });
    const size_t size =
        other == end ? 0 : valid_utf8_size({other, static_cast<size_t>(end - other)});
    out.append({at, static_cast<size_t>(other - at) + size});
    at = other + size;
    if (at == end || size != 0) continue;
    const auto byte = static_cast<unsigned char>(*at);
    if (byte < 0xA0 && windows != nullptr) {
      convert(windows.get(), {at, 1}, out);
    } else {
      out.append_utf8(byte);
    }
    ++at;
  }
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
