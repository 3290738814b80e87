#include "eqn/delimiters.h"

#include "core/escape.h"

namespace eqd::eqn {

size_t find_opening(std::string_view text, size_t at, char delimiter) {
  for (size_t found = text.find(delimiter, at); found != std::string_view::npos;
       found = text.find(delimiter, at)) {
    while (at < found) at = text[at] == '\\' ? scan_escape(text, at).end : at + 1;
    if (at == found) return found;
  }
  return std::string_view::npos;
}

}  // namespace eqd::eqn
