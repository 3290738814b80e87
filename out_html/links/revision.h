#pragma once

#include <cstddef>
#include <initializer_list>
#include <string_view>
#include <vector>

#include "core/memory/arena.h"
#include "core/memory/buffer.h"

// A reference or an option may be spread over several macros, fonts and escapes, so these
// are found in the HTML once it is written. There, < > and " occur in tags alone.
namespace eqd::html {

struct Range {
  size_t begin = 0;
  size_t end = 0;
};

// Whether a whole tag starts or ends an element that only styles words.
bool is_styling(std::string_view tag);
inline bool starts_link(std::string_view tag) { return tag.starts_with("<a ") || tag == "<a>"; }
// The value of an attribute in a whole tag, with `name_and_quote` such as ` id="`; no data()
// if it has none.
std::string_view attribute_in(std::string_view tag, std::string_view name_and_quote);

// Changes to the end of a buffer. They are noted in any order, and must not overlap.
class Revision {
 public:
  Revision(Buffer& out, size_t start, Arena& arena)
      : out_(out), start_(start), arena_(arena), markup_(out.view().substr(start)) {}

  // All positions count from the start of this.
  std::string_view markup() const { return markup_; }
  std::string_view tag_at(size_t at) const;
  std::string_view tag_before(size_t end) const;

  // `part` is a view of markup().
  void remove(std::string_view part);
  void remove_attribute(std::string_view tag, std::string_view name_and_quote);
  // Puts <a attributes> around text, and around the tags beside it that close or open
  // those in it. Where they do not, it takes the text only up to its first tag.
  void link(Range text, std::initializer_list<std::string_view> attributes);

  void apply();

 private:
  struct Change {
    Range range;
    std::string_view text;
    size_t serial;
  };

  void replace(Range range, std::string_view text) {
    changes_.push_back({range, text, changes_.size()});
  }
  Range balanced(Range text) const;

  Buffer& out_;
  size_t start_;
  Arena& arena_;
  std::string_view markup_;
  std::vector<Change> changes_;
};

}  // namespace eqd::html
