// Build tool: prints the tables behind character_width(), so that eqdoc needs no locale at run
// time, builds no table at start-up, and measures alike on every system.
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <vector>

namespace {

using Page = std::array<int, 256>;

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

Page measure_page(int number) {
  Page page{};
  int code_point = number << 8;
  for (int& width : page) width = width_of(code_point++);
  return page;
}

}  // namespace

int main() {
  std::vector<Page> pages;
  std::puts("#include \"core/text/unicode.h\"\nconst uint8_t eqd::kWidthPageIndex[0x1100] = {");
  for (int number = 0; number < 0x1100; ++number) {
    const Page page = measure_page(number);
    const auto index = std::find(pages.begin(), pages.end(), page) - pages.begin();
    if (static_cast<size_t>(index) == pages.size()) pages.push_back(page);
    std::printf("%td,\n", index);
  }
  std::puts("};\nconst uint8_t eqd::kWidthPages[][256] = {");
  for (const Page& page : pages) {
    std::putchar('{');
    for (const int width : page) std::printf("%d,", width);
    std::puts("},");
  }
  std::puts("};");
}
