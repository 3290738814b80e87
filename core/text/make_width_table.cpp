// Build tool: prints the tables behind character_width(), so that eqdoc needs
// no locale at run time and builds no table at start-up.
#include <algorithm>
#include <array>
#include <clocale>
#include <cstdio>
#include <cwchar>
#include <vector>

namespace {

using Page = std::array<int, 256>;

Page measure_page(int number) {
  Page page{};
  int code_point = number << 8;
  for (int& width : page) width = std::max(wcwidth(static_cast<wchar_t>(code_point++)), 0);
  return page;
}

}  // namespace

int main() {
  if (std::setlocale(LC_CTYPE, "C.UTF-8") == nullptr &&
      std::setlocale(LC_CTYPE, "en_US.UTF-8") == nullptr) {
    std::fputs("make_width_table: needs the C.UTF-8 or en_US.UTF-8 locale\n", stderr);
    return 1;
  }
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
