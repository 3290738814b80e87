// Build tool: prints the tables behind facts_of(), so that eqdoc needs no locale at run time,
// builds no table at start-up, and measures alike on every system.
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <string_view>
#include <vector>

#include "core/text/unicode.h"

namespace {

using eqd::Category;
using eqd::CharacterFacts;
using Page = std::array<CharacterFacts, 256>;

constexpr int kPageCount = 0x1100;

// Unicode's general categories do not set these apart. Their full-width forms count too.
constexpr std::u32string_view kClosingSigns = U",.:;?!%~、。・゛゜";
constexpr std::u32string_view kSmallKana = U"ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶ";
constexpr std::u32string_view kOpeningSigns = U"<\"'`\u00A0";

// utf8proc's width, except where terminals, which follow wcwidth(3), do otherwise.
int width_of(int code_point) {
  const utf8proc_property_t& property = *utf8proc_get_property(code_point);
  if (property.category == UTF8PROC_CATEGORY_CN) return 0;
  // The vowel and the last consonant of a Hangul syllable join its first letter's cells.
  if (property.boundclass == UTF8PROC_BOUNDCLASS_V ||
      property.boundclass == UTF8PROC_BOUNDCLASS_T) {
    return 0;
  }
  const int width = utf8proc_charwidth(code_point);
  const bool is_number_sign = property.category == UTF8PROC_CATEGORY_CF &&
                              property.boundclass == UTF8PROC_BOUNDCLASS_PREPEND;
  if (property.category == UTF8PROC_CATEGORY_MC || is_number_sign) return std::max(width, 1);
  const bool is_number_on_square = code_point >= 0x3248 && code_point <= 0x324F;
  const bool is_hexagram = code_point >= 0x4DC0 && code_point <= 0x4DFF;
  return is_number_on_square || is_hexagram ? 2 : width;
}

Category category_of(int code_point) {
  const std::string_view name = utf8proc_category_string(code_point);
  switch (name[0]) {
    case 'L': return Category::Letter;
    case 'M': return Category::Mark;
    case 'N': return name == "No" ? Category::Numeral : Category::Digit;
    case 'P': return Category::Punctuation;
    case 'S': return Category::Symbol;
    case 'Z': return Category::Space;
    default: return Category::Other;
  }
}

// Turns a full-width or half-width form into the usual one: "！" into "!".
char32_t usual_form(int code_point) {
  const auto kind = utf8proc_get_property(code_point)->decomp_type;
  int form = code_point;
  if (kind == UTF8PROC_DECOMP_TYPE_WIDE || kind == UTF8PROC_DECOMP_TYPE_NARROW) {
    const auto options = static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT);
    utf8proc_decompose_char(code_point, &form, 1, options, nullptr);
  }
  return static_cast<char32_t>(form);
}

// Korean is as wide, but has spaces, and so do emoji.
bool is_unspaced(int code_point) {
  const auto& property = *utf8proc_get_property(code_point);
  const bool is_hangul = property.boundclass >= UTF8PROC_BOUNDCLASS_L &&
                         property.boundclass <= UTF8PROC_BOUNDCLASS_LVT;
  const bool is_picture = code_point < 0x2E80 || (code_point >= 0x1F000 && code_point < 0x20000);
  const bool is_half_width = property.decomp_type == UTF8PROC_DECOMP_TYPE_NARROW;
  return (width_of(code_point) == 2 || is_half_width) && !is_hangul && !is_picture;
}

CharacterFacts facts_from_data(int code_point) {
  const auto& property = *utf8proc_get_property(code_point);
  const std::string_view category = utf8proc_category_string(code_point);
  const bool is_wide = is_unspaced(code_point);
  const auto is_in = [&](std::u32string_view list) {
    return list.find(usual_form(code_point)) != std::u32string_view::npos;
  };
  // Such as the marks of repetition and of a long vowel, 々 and ー.
  const bool is_dash = category == "Pd" && !is_in(U"-");
  const bool extends = is_wide && (category == "Lm" || category == "Zs" || is_dash);
  const bool closes = category == "Pe" || category == "Pf" || category[0] == 'M' || extends ||
                      is_in(kClosingSigns) || is_in(kSmallKana);
  const bool opens = category == "Ps" || category == "Pi" || (is_wide && category == "Sc") ||
                     (!is_wide && is_in(kOpeningSigns));
  return CharacterFacts{.width = static_cast<uint8_t>(width_of(code_point)),
                        .category = category_of(code_point),
                        .is_right_to_left = property.bidi_class == UTF8PROC_BIDI_CLASS_R ||
                                            property.bidi_class == UTF8PROC_BIDI_CLASS_AL,
                        .is_unspaced = is_wide,
                        .may_start_line = !closes,
                        .may_end_line = code_point > ' ' && !opens,
                        .has_small_letter = utf8proc_tolower(code_point) != code_point};
}

void print_page(const Page& page) {
  std::putchar('{');
  for (const CharacterFacts facts : page) {
    std::printf("{%d,Category{%d},%d,%d,%d,%d,%d},", facts.width, static_cast<int>(facts.category),
                int{facts.is_right_to_left}, int{facts.is_unspaced}, int{facts.may_start_line},
                int{facts.may_end_line}, int{facts.has_small_letter});
  }
  std::puts("},");
}

}  // namespace

int main() {
  std::vector<Page> pages;
  std::puts("#include \"core/text/unicode.h\"\nnamespace eqd {");
  std::puts("const uint8_t kFactsPageIndex[0x1100] = {");
  for (int number = 0; number < kPageCount; ++number) {
    Page page{};
    int code_point = number << 8;
    for (CharacterFacts& facts : page) facts = facts_from_data(code_point++);
    const auto index = std::ranges::find(pages, page) - pages.begin();
    if (static_cast<size_t>(index) == pages.size()) pages.push_back(page);
    std::printf("%td,\n", index);
  }
  std::puts("};\nconst CharacterFacts kFactsPages[][256] = {");
  std::ranges::for_each(pages, print_page);
  std::puts("};\nconstexpr CasePair kPairs[] = {");
  for (int capital = 0; capital < kPageCount << 8; ++capital) {
    const int small = utf8proc_tolower(capital);
    if (small != capital) std::printf("{%d,%d},\n", capital, small);
  }
  std::puts("};\nconstinit const std::span<const CasePair> kCasePairs = kPairs;\n}");
}
