#include "model/shapes/markers.h"

#include <algorithm>

#include "model/text/words.h"

namespace eqd::model {
namespace {

constexpr size_t kMostDigits = 4;

bool is_roman_numeral(std::string_view text) {
  return text.size() <= 4 &&
         std::ranges::all_of(text, [](char c) { return is_one_of(to_lower(c), "ivx"); });
}

}  // namespace

std::optional<Marker> marker_of(std::string_view tag) {
  tag = trim_space(tag);
  if (tag.empty() || tag.size() > kMostDigits + 2) return std::nullopt;
  if (is_any_of(tag,
                {"•", "·", "∙", "◦", "‣", "⁃", "○", "●", "□", "■", "▪", "・", "–", "—", "⋅"})) {
    return Marker{};
  }
  if (is_any_of(tag, {"*", "-", "+", "−", "‐", "∗"}) || tag == "o")
    return Marker{.is_doubtful = true};

  // 1.  1)  (1)  [1]
  const bool is_bracketed = tag.front() == '[' && tag.back() == ']';
  const bool is_enclosed = is_bracketed || (tag.front() == '(' && tag.back() == ')');
  if (!is_enclosed && !is_one_of(tag.back(), ".)")) return std::nullopt;
  const std::string_view label = slice(tag, is_enclosed ? 1 : 0, tag.size() - 1);
  if (label.empty()) return std::nullopt;
  if (std::ranges::all_of(label, is_digit)) {
    const bool is_plain = !is_bracketed && (label[0] != '0' || label.size() == 1);
    return Marker{is_plain ? ListKind::Numbered : ListKind::Labelled,
                  static_cast<uint32_t>(leading_integer(label))};
  }
  const bool is_letter = (label.size() == 1 && is_alpha(label[0])) || is_roman_numeral(label);
  if (!is_letter || is_bracketed) return std::nullopt;
  return Marker{ListKind::Labelled};
}

bool follows(const Marker& before, const Marker& next) {
  return next.kind == before.kind &&
         (next.kind != ListKind::Numbered || next.number == before.number + 1);
}

}  // namespace eqd::model
