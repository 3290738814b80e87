#include "core/url.h"

#include <string>

#include "core/ascii.h"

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

}  // namespace eqd
