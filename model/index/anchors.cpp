#include "model/index/anchors.h"

#include <string>

#include "core/text/unicode.h"

namespace eqd::model {

std::string_view Anchors::for_heading(std::string_view heading) {
  // Each term of the section repeats it.
  constexpr size_t kLongestSlug = 300;
  std::string slug;
  for_each_character(heading, [&](char32_t c) {
    if (slug.size() >= kLongestSlug) return;
    if (c == ' ' || c == '-') slug += '-';
    if (c == '_' || is_in_word(c)) append_utf8(small_letter(c), slug);
  });
  return unique(slug.empty() ? "section" : slug, '-', 1);
}

std::string_view Anchors::for_term(std::string_view name) {
  if (name.ends_with('=')) name.remove_suffix(1);
  std::string anchor;
  for_each_character(name, [&](char32_t c) {
    if (c == '-' || c == '.' || c == '_' || is_in_word(c)) {
      append_utf8(c, anchor);
    } else if (!anchor.empty() && !anchor.ends_with('_')) {
      anchor += '_';
    }
  });
  return unique(anchor.empty() ? "_" : anchor, ':', 2);
}

std::string_view Anchors::unique(std::string_view wanted, char separator, uint32_t first_number) {
  uint32_t& uses = uses_[wanted];
  if (uses++ == 0) return arena_.copy(wanted);
  for (;; ++uses) {
    const std::string numbered =
        std::string(wanted) + separator + std::to_string(uses - 2 + first_number);
    if (uses_.find(numbered) != nullptr) continue;
    reserve(numbered);
    return arena_.copy(numbered);
  }
}

}  // namespace eqd::model
