#include "out_html/links/option_names.h"

#include <utility>

#include "core/text/ascii.h"
#include "core/text/unicode.h"

namespace eqd::html {
namespace {

constexpr std::string_view kNegation = "[no-]";

// The end of the option that starts at `start`, or `start` if none does.
size_t end_of_option(std::string_view text, size_t start) {
  const size_t name = start + (tail(text, start).starts_with("--") ? 2 : 1);
  if (name == start + 1 && is_one_of(peek(text, name), "?@")) return name + 1;
  size_t end = name;
  while (true) {
    if (tail(text, end).starts_with(kNegation)) end += kNegation.size();
    const char c = peek(text, end);
    if (!is_alnum(c) && (end == name || !is_one_of(c, "-_.+"))) break;
    ++end;
  }
  while (end > name && is_one_of(text[end - 1], ".-")) --end;
  return end > name && text[end - 1] != ']' ? end : start;
}

bool may_start_option(std::string_view text, size_t at, bool follows_option) {
  if (at > 0 && !is_one_of(text[at - 1], " ,|/[{(")) return false;
  if (follows_option) return true;
  size_t before = at;
  while (before > 0 && is_one_of(text[before - 1], " [{(")) --before;
  return before == 0 || is_one_of(text[before - 1], ",|");
}

}  // namespace

char meaning_of(char32_t character) {
  if (character == U'\u2212' || character == U'\u2010' || character == U'\u2011') return '-';
  if (character == kNoBreakSpace || character == '\t') return ' ';
  return character < 0x80 ? static_cast<char>(character) : kNoMeaning;
}

std::optional<OptionName> option_at(std::string_view meanings, size_t at, bool follows_option) {
  if (!may_start_option(meanings, at, follows_option)) return std::nullopt;
  const size_t end = end_of_option(meanings, at);
  if (end == at) return std::nullopt;
  std::string name;
  for (size_t next = at; next < end;) {
    const bool is_negation = tail(meanings, next).starts_with(kNegation);
    if (!is_negation) name += meanings[next];
    next += is_negation ? kNegation.size() : 1;
  }
  return OptionName{at, end, std::move(name)};
}

}  // namespace eqd::html
