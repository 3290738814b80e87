#include <string>

#include "core/text/ascii.h"
#include "core/text/text.h"
#include "core/text/url.h"
#include "out_markdown/markdown.h"

namespace eqd::markdown {
namespace {

// Markdown resolves entities and backslashes in an address, so either may spell a scheme.
bool may_run_script(std::string_view address) {
  std::string unescaped;
  for (const char c : address.substr(0, address.find_first_of("/?"))) {
    if (c != '\\') unescaped += c;
  }
  const size_t entity = unescaped.find('&');
  const bool hides_scheme =
      entity < unescaped.find(':') &&
      (peek(unescaped, entity + 1) == '#' || unescaped.find(';', entity) != std::string::npos);
  return hides_scheme || !is_safe_url(unescaped);
}

void append_address(std::string_view address, Buffer& out) {
  for (const char c : address) {
    if (is_one_of(c, "%()<>`|")) {
      out.append('%');
      out.append("0123456789ABCDEF"[c >> 4]);
      out.append("0123456789ABCDEF"[c & 0xF]);
    } else {
      out.append(c);
    }
  }
}

}  // namespace

void Markdown::begin_link() {
  start_word();
  // After an exclamation mark it would be an image.
  if (out_.size() > start_ && out_.back() == '!') out_.append("&zwnj;");
  put_markup("[");
  join();
  in_label_ = true;
}

void Markdown::end_link(std::string_view scheme, std::string_view address) {
  in_label_ = false;
  attach_markup("](");
  out_.append(scheme);
  std::string spelled;
  append_spelled_in_ascii(address, spelled);
  const size_t start = out_.size();
  if (scheme.empty() && may_run_script(spelled)) out_.append('#');
  append_address(spelled, out_);
  column_ += out_.size() - start;
  put_markup(")");
}

}  // namespace eqd::markdown
