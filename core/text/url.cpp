#include "core/text/url.h"

#include <algorithm>
#include <string>

#include "core/text/ascii.h"

namespace eqd {

bool is_safe_url(std::string_view url) {
  std::string scheme;
  for (const char c : url) {
    if (c == ':') {
      return scheme != "javascript" && scheme != "vbscript" && scheme != "data" &&
             scheme != "livescript" && scheme != "blob";
    }
    if (is_alpha(c)) {
      scheme += to_lower(c);
    } else if (is_graphic(c)) {
      return true;
    }
  }
  return true;
}

bool is_web_scheme(std::string_view scheme) {
  constexpr std::string_view kSchemes[] = {"http:", "https:", "ftp:", "ftps:", "mailto:"};
  return std::ranges::any_of(kSchemes,
                             [&](auto each) { return equals_ignoring_case(scheme, each); });
}

}  // namespace eqd
