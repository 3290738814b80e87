#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "api/include/eqdoc.hpp"

// What the search knows of one page beyond its record, as lines of text. With tabs between
// the fields, each is one of:
//
//   t KIND ANCHOR NAME   a term; KIND is the first letter of its kind, and x for "other"
//   T                    the page's whole text follows
//   p ANCHOR TEXT        a passage, and the anchor that it stands under
namespace eqd::site {

// Which of the model's anchors a page has.
enum class Anchors : uint8_t { All, OfOptions };

void append_terms(std::span<const eqdoc::Term> terms, Anchors anchors, std::string& words);
void append_passages(std::span<const eqdoc::Part> parts, Anchors anchors, std::string& words);

// Those lines, taken apart. The views point into them.
struct PageWords {
  struct Term {
    char kind;
    std::string_view anchor;
    std::string_view name;
  };
  struct Passage {
    std::string_view anchor;
    std::string_view text;
  };

  explicit PageWords(std::string_view lines);

  std::vector<Term> terms;
  std::vector<Passage> passages;
  bool has_text = false;
};

}  // namespace eqd::site
