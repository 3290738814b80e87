#include "out_term/setter/cjk.h"

#include <array>
#include <cstdint>
#include <string_view>

namespace eqd::term {
namespace {

constexpr std::u32string_view kNeverFirst =
    U"、。〉》」』】〕〗〙〛〞〟・ー々〻ゝゞヽヾ〜゠゛゜ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョ"
    U"ヮヵヶ"
    U"！％），．：；？］｝～｠\u3000";
constexpr std::u32string_view kNeverLast = U"〈《「『【〔〖〘〚〝（［｛｟＄￡￥";

constexpr bool is_ideograph(char32_t c) {
  return (c >= 0x3400 && c <= 0x9FFF) || (c >= 0xF900 && c <= 0xFAFF) ||
         (c >= 0x20000 && c <= 0x3FFFF);
}

// CJK punctuation and kana, then the full-width forms.
constexpr size_t kPunctuatedCount = 0x200;
constexpr size_t punctuated_index(char32_t c) {
  if (c >= 0x3000 && c <= 0x30FF) return c - 0x3000;
  return c >= 0xFF00 && c <= 0xFFFF ? c - 0xFF00 + 0x100 : kPunctuatedCount;
}

enum class Place : uint8_t { Anywhere, NeverFirst, NeverLast };

constexpr auto kPlaces = [] {
  std::array<Place, kPunctuatedCount> places{};
  for (const char32_t c : kNeverFirst) places[punctuated_index(c)] = Place::NeverFirst;
  for (const char32_t c : kNeverLast) places[punctuated_index(c)] = Place::NeverLast;
  return places;
}();

bool may_start_line(char32_t c) {
  const size_t index = punctuated_index(c);
  return index < kPunctuatedCount ? kPlaces[index] != Place::NeverFirst : is_ideograph(c);
}

bool may_end_line(char32_t c) {
  if (is_ideograph(c)) return true;
  const size_t index = punctuated_index(c);
  if (index < kPunctuatedCount) return kPlaces[index] != Place::NeverLast;
  return c > ' ' && std::u32string_view(U"([{<\"'`‘“«⟨\u00A0").find(c) == std::u32string_view::npos;
}

}  // namespace

bool may_break_between(char32_t before, char32_t after) {
  return may_start_line(after) && may_end_line(before);
}

}  // namespace eqd::term
