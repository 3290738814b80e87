#include "out_mathml/style.h"

#include <algorithm>

#include "core/text/ascii.h"
#include "eqn/tree.h"

namespace eqd::mathml {
namespace {

// Chromium takes `math` for one font of each system, and stretches nothing if that is missing.
// Older releases of Noto Sans Math cannot stretch either, so it comes last.
constexpr std::string_view kFonts =
    R"("Latin Modern Math", "STIX Two Math", "Cambria Math", "New Computer Modern Math", )"
    R"("Libertinus Math", "TeX Gyre Termes Math", "TeX Gyre Pagella Math", "XITS Math", )"
    R"("STIX Math", "Asana Math", "DejaVu Math TeX Gyre", "Noto Sans Math", math)";

// Nothing is left that could end the string, the url() or the element.
std::string escaped(std::string_view url) {
  std::string result;
  for (const char c : url) {
    if (is_alnum(c) || is_one_of(c, "-._~:/?#[]@!$&+,;=%")) {
      result += c;
    } else {
      const auto byte = static_cast<unsigned char>(c);
      result += {'%', "0123456789ABCDEF"[byte >> 4], "0123456789ABCDEF"[byte & 0xF]};
    }
  }
  return result;
}

}  // namespace

bool has_mathematics(const Document& document) {
  return !std::all_of(document.equations.begin(), document.equations.end(),
                      [](const eqn::Equation* equation) { return equation->empty(); });
}

std::vector<std::string> style_rules(std::string_view font_url) {
  std::vector<std::string> rules;
  std::string fonts(kFonts);
  if (!font_url.empty()) {
    rules.push_back(R"(@font-face { font-family: "eqdoc math"; src: url(")" + escaped(font_url) +
                    R"("); font-display: swap; })");
    fonts = std::string(R"("eqdoc math", )").append(kFonts);
  }
  rules.push_back("math { font-family: " + fonts + "; }");
  // The padding keeps accents from being cut off.
  rules.emplace_back(
      R"(math[display="block"], math[tabindex] { box-sizing: border-box; max-width: 100%; )"
      "overflow: auto hidden; padding: 0.2em 0; }");
  return rules;
}

}  // namespace eqd::mathml
