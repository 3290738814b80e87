#include "ms/signs.h"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <utility>

#include "core/text/escape.h"
#include "model/text/phrase.h"

namespace eqd::ms {

namespace {

// What to set for an escape that stands between `before` and `after`.
std::string_view escape_as_typeset(std::string_view escape, std::string_view before,
                                   std::string_view after) {
  // The piece of a tall brace served as a bar.
  if (escape == "\\(bv") return "|";
  // A thin space or two are all that parts some words.
  const char next = peek(after, after.starts_with("\\|") ? 2 : 0);
  return escape == "\\|" && !before.empty() && is_alpha(before.back()) && is_alpha(next) ? "\\ "
                                                                                         : escape;
}

std::string_view quote_for(char sign, bool is_double) {
  if (sign == '`') return is_double ? "“" : "‘";
  return is_double ? "”" : "’";
}

}  // namespace

std::string as_typeset(std::string_view text, Fonts fonts) {
  std::string set;
  for (size_t at = 0; at < text.size();) {
    const char c = text[at];
    if (c == '\\') {
      const Escape escape = scan_any_escape(text, at);
      if (escape.kind == EscapeKind::Font) fonts.change(escape.font);
      set.append(escape_as_typeset(slice(text, at, escape.end), set, tail(text, escape.end)));
      at = escape.end;
    } else if (is_one_of(c, "`'") && !model::Style{.font = fonts.current}.is_monospaced()) {
      const bool is_double = peek(text, at + 1) == c;
      set.append(quote_for(c, is_double));
      at += is_double ? 2 : 1;
    } else {
      set += text[at++];
    }
  }
  return set;
}

std::string as_typed(std::string_view text) {
  constexpr std::pair<std::string_view, std::string_view> kSigns[] = {
      {"\\(mi", "-"}, {"\\(fm", "'"}, {"\\(aa", "'"}, {"\\(**", "*"}, {"\\(bv", "|"}};
  std::string typed;
  while (!text.empty()) {
    const auto* sign = std::ranges::find_if(
        kSigns, [&](const auto& each) { return text.starts_with(each.first); });
    const size_t size = sign != std::end(kSigns) ? sign->first.size() : text[0] == '\\' ? 2 : 1;
    typed.append(sign != std::end(kSigns) ? sign->second : text.substr(0, size));
    text = tail(text, size);
  }
  return typed;
}

}  // namespace eqd::ms
