#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/memory/buffer.h"

namespace eqd::html::semantic {

// Writes HTML that is well-formed XML too, in UTF-8. The model's nesting is valid HTML as it
// stands, so no tree is built and nothing is normalised.
class Markup {
 public:
  explicit Markup(Buffer& out) : out_(out) {}

  // The writer's own markup, as it is.
  Markup& operator<<(std::string_view markup) {
    out_.append(markup);
    return *this;
  }
  Markup& number(size_t value) {
    out_.append_decimal(static_cast<int64_t>(value));
    return *this;
  }

  // These take the page's text, or an option's.
  Markup& text(std::string_view text);
  // The same, but no line breaks inside the name of an option, such as --dry-run.
  Markup& prose(std::string_view text);
  // With the space before it.
  Markup& attribute(std::string_view name, std::string_view text);
  Markup& link_to_anchor(std::string_view anchor);

  Buffer& buffer() { return out_; }

 private:
  void value(std::string_view text);

  Buffer& out_;
};

// No more than this many bytes are kept on one line, since a phone has room for no more.
inline constexpr size_t kLongestUnbroken = 28;

}  // namespace eqd::html::semantic
