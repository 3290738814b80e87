#include "eqn/delimiters.h"

#include <algorithm>

#include "core/text/ascii.h"
#include "core/text/escape.h"

namespace eqd::eqn {

size_t find_opening(std::string_view text, size_t at, char delimiter) {
  for (size_t found = text.find(delimiter, at); found != std::string_view::npos;
       found = text.find(delimiter, at)) {
    while ((at = std::min(text.substr(0, found).find('\\', at), std::max(at, found))) < found) {
      // The body of a macro doubles its backslashes.
      const size_t name = std::min(text.find_first_not_of('\\', at), text.size());
      if (name == at + 1 && is_one_of(peek(text, name), "\"#")) return std::string_view::npos;
      at = is_one_of(peek(text, name), "([*nf") ? scan_escape(text, name - 1).end : name + 1;
    }
    if (at == found) return found;
  }
  return std::string_view::npos;
}

}  // namespace eqd::eqn
