#include "ms/signs.h"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <utility>

#include "core/text/escape.h"
#include "model/text/phrase.h"

namespace eqd::ms {

std::string as_typeset(std::string_view text, Fonts fonts) {
  std::string set;
  for (size_t at = 0; at < text.size();) {
    const char c = text[at];
    if (c == '\\') {
      const Escape escape = scan_any_escape(text, at);
      if (escape.kind == EscapeKind::Font) fonts.change(escape.font);
      // The piece of a tall brace served as a bar.
      const std::string_view typed = slice(text, at, escape.end);
      // A thin space is all that parts some words.
      const size_t next = escape.end + (tail(text, escape.end).starts_with("\\|") ? 2 : 0);
      const bool parts_words =
          typed == "\\|" && !set.empty() && is_alpha(set.back()) && is_alpha(peek(text, next));
      set.append(typed == "\\(bv" ? "|" : parts_words ? "\\ " : typed);
      at = escape.end;
    } else if (is_one_of(c, "`'") && !model::Style{.font = fonts.current}.is_monospaced()) {
      const bool is_double = peek(text, at + 1) == c;
      const std::string_view opening = is_double ? "“" : "‘";
      const std::string_view closing = is_double ? "”" : "’";
      set.append(c == '`' ? opening : closing);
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
