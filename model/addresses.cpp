#include "model/addresses.h"

#include <cstddef>
#include <string_view>

#include "core/text/url.h"
#include "model/text/words.h"

namespace eqd::model {
namespace {

// A name may not end the path of a URL, nor start a scheme.
void append_encoded(std::string_view name, std::string& out) {
  for (const char c : name) {
    if (is_in_identifier(c) || is_one_of(c, "-.+@") || (c == ':' && contains(out, "/"))) {
      out += c;
    } else {
      const auto byte = static_cast<unsigned char>(c);
      out += {'%', "0123456789ABCDEF"[byte >> 4], "0123456789ABCDEF"[byte & 0xF]};
    }
  }
}

}  // namespace

std::string manual_address(const Options& options, const Inline& reference) {
  std::string url =
      options.manuals == nullptr ? "" : options.manuals->find(reference.text, reference.section);
  if (!url.empty() || reference.is_guess) return url;
  const std::string_view pattern =
      choose_template(options.html.man, reference.text, reference.section);
  for (size_t at = 0; at < pattern.size(); ++at) {
    if (pattern[at] == '%' && is_one_of(peek(pattern, at + 1), "NS")) {
      append_encoded(pattern[++at] == 'N' ? reference.text : reference.section, url);
    } else {
      url += pattern[at];
    }
  }
  return url;
}

}  // namespace eqd::model
