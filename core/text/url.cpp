#include "core/text/url.h"

#include <unistd.h>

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

std::string_view choose_template(std::string_view templates, std::string_view name,
                                 std::string_view section) {
  const size_t semicolon = templates.find(';');
  if (semicolon == std::string_view::npos) return templates;
  const std::string file = std::string(name) + '.' + std::string(section);
  const bool is_local = file.find('/') == std::string::npos && access(file.c_str(), F_OK) == 0;
  return is_local ? templates.substr(0, semicolon) : templates.substr(semicolon + 1);
}

}  // namespace eqd
