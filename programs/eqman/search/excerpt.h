#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "programs/eqman/search/pattern.h"

namespace eqd::eqman {

struct ExcerptPiece {
  std::string text;
  bool is_match = false;
};
using Excerpt = std::vector<ExcerptPiece>;

// Picks the passage of a page that shows best why a search found it.
class Excerpter {
 public:
  Excerpter(std::span<const std::string> phrases, size_t columns);

  // From the first of the lines that have the most of the phrases and of their words.
  // Empty if no line has any. For any thread.
  Excerpt excerpt_of(std::string_view text) const;

 private:
  void add(std::string_view words, bool is_prefix);
  std::vector<Pattern::Place> places_in(std::string_view line) const;
  Excerpt cut(std::string_view line) const;

  std::vector<Pattern> patterns_;
  size_t columns_;
};

}  // namespace eqd::eqman
