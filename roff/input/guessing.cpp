#include "roff/input/guessing.h"

#include <algorithm>
#include <memory>
#include <new>

#ifdef EQDOC_HAVE_UCHARDET
#include <uchardet.h>
#endif

#include "core/shared_library.h"
#include "core/text/ascii.h"
#include "core/text/unicode.h"

namespace eqd::roff {
namespace {

// Quotes, dashes, dots and spaces of Windows-1252, which may stand anywhere and in any number.
bool is_punctuation(char byte) {
  return is_one_of(byte, "\x82\x84\x85\x91\x92\x93\x94\x95\x96\x97\xA0\xAB\xAD\xB4\xB7\xBB");
}

// What Windows-1252 has there is no letter, and seldom stands between two.
bool is_sign(char byte) {
  const bool is_letter = static_cast<unsigned char>(byte) >= 0xC0 ||
                         is_one_of(byte, "\x8A\x8C\x8E\x9A\x9C\x9E\x9F\xAA\xB5\xBA");
  return !is_letter && !is_punctuation(byte) && !is_one_of(byte, "\x99\xA9\xAE\xB0");
}

// Western text hardly has three different bytes above ASCII in a row, and Cyrillic or Chinese text
// hardly fewer. Polish and Czech have letters where Windows-1252 has signs: ma³y, mo¾ná.
bool is_unlikely(std::string_view text, size_t at) {
  const auto is_high = [](char c) { return !is_ascii(c) && !is_punctuation(c); };
  const auto is_in_word = [&](char c) { return is_alpha(c) || (is_high(c) && c != text[at]); };
  const char before = at > 0 ? text[at - 1] : '\0';
  const char after = peek(text, at + 1);
  if (is_high(before) && is_high(text[at]) && is_high(after)) return before != after;
  return is_sign(text[at]) && is_in_word(before) && is_in_word(after);
}

}  // namespace

std::optional<size_t> find_non_western(std::string_view text) {
  constexpr size_t kStraysForOneUnlikely = 20;
  size_t characters = 0;  // of several bytes, that are valid UTF-8
  size_t strays = 0;
  size_t unlikely = 0;
  std::optional<size_t> first;
  for (size_t at = 0; at < text.size();) {
    const size_t size = is_ascii(text[at]) ? 1 : valid_utf8_size(tail(text, at));
    if (size > 1) ++characters;
    if (size == 0) ++strays;
    if (size == 0 && is_unlikely(text, at) && unlikely++ == 0) first = at;
    at += std::max<size_t>(size, 1);
  }
  const bool is_mostly_utf8 = characters > 2 * strays;
  return is_mostly_utf8 || unlikely * kStraysForOneUnlikely < strays ? std::nullopt : first;
}

std::optional<std::string> guess_encoding([[maybe_unused]] std::string_view text) {
#ifdef EQDOC_HAVE_UCHARDET
  SharedLibrary library("uchardet", {"0"});
  auto* create = EQDOC_FIND(library, uchardet_new);
  auto* feed = EQDOC_FIND(library, uchardet_handle_data);
  auto* finish = EQDOC_FIND(library, uchardet_data_end);
  auto* verdict = EQDOC_FIND(library, uchardet_get_charset);
  auto* destroy = EQDOC_FIND(library, uchardet_delete);
  if (!library.is_usable()) return std::nullopt;

  // Requests and English say nothing about the encoding, so only lines with other bytes count.
  constexpr size_t kSampleBytes = size_t{64} << 10;
  std::string sample;
  while (!text.empty() && sample.size() < kSampleBytes) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text = tail(text, line.size() + 1);
    if (!std::ranges::all_of(line, is_ascii)) sample.append(line.substr(0, kSampleBytes)) += '\n';
  }
  const std::unique_ptr<uchardet, decltype(destroy)> detector(create(), destroy);
  if (detector == nullptr || feed(detector.get(), sample.data(), sample.size()) != 0) {
    throw std::bad_alloc();
  }
  finish(detector.get());
  if (const char* name = verdict(detector.get()); name != nullptr && *name != '\0') return name;
#endif
  return std::nullopt;
}

}  // namespace eqd::roff
