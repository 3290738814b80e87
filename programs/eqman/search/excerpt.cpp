#include "programs/eqman/search/excerpt.h"

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

#include "programs/eqman/console.h"
#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

// What parts words in the index.
constexpr std::string_view kPunctuation = " \t\n!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
constexpr size_t kLongestPattern = 200;

std::string with_single_blanks(std::string_view line) { return join(split(line, " \t"), " "); }

}  // namespace

Excerpter::Excerpter(std::span<const std::string> phrases, size_t columns) : columns_(columns) {
  for (std::string_view phrase : phrases) {
    const bool is_prefix = phrase.ends_with('*');
    phrase.remove_suffix(is_prefix ? 1 : 0);
    add(phrase, is_prefix);
    for (const std::string& word : split(phrase, kPunctuation)) {
      if (word != phrase) add(word, is_prefix);
    }
  }
}

void Excerpter::add(std::string_view words, bool is_prefix) {
  if (words.empty() || words.size() > kLongestPattern) return;
  // Not every script marks where its words end.
  const bool is_ascii = std::ranges::none_of(words, [](char c) { return (c & 0x80) != 0; });
  patterns_.emplace_back(
      words, Pattern::Syntax::Literal,
      is_ascii && !is_prefix ? Pattern::Extent::Words : Pattern::Extent::Anywhere);
}

// The first match of each pattern, in the order of the patterns.
std::vector<Pattern::Place> Excerpter::places_in(std::string_view line) const {
  std::vector<Pattern::Place> places;
  for (const Pattern& pattern : patterns_) {
    if (const std::optional<Pattern::Place> place = pattern.find(line)) places.push_back(*place);
  }
  return places;
}

Excerpt Excerpter::excerpt_of(std::string_view text) const {
  // The heading NAME and the line under it are shown anyway.
  take_field(text, '\n');
  take_field(text, '\n');
  constexpr size_t kSentence = 40;  // a shorter line is a heading or a tag, and says little
  std::string_view best;
  size_t best_score = 0;
  while (!text.empty() && best_score <= 2 * patterns_.size()) {
    const std::string_view line = take_field(text, '\n');
    const size_t count = places_in(line).size();
    const size_t score = 2 * count + (count > 0 && line.size() >= kSentence ? 1 : 0);
    if (score > best_score) std::tie(best, best_score) = std::pair(line, score);
  }
  return best.empty() ? Excerpt() : cut(with_single_blanks(best));
}

// Keeps the first pattern's match in view, with a few words before it.
Excerpt Excerpter::cut(std::string_view line) const {
  const std::vector<Pattern::Place> in_line = places_in(line);
  const size_t first = in_line.empty() ? 0 : in_line[0].start;
  std::string shown(line);
  if (const size_t lead = columns_ / 3; first > lead && line.size() > columns_) {
    const size_t blank = line.find(' ', first - lead);
    shown = std::string("...").append(line.substr(blank < first ? blank + 1 : first));
  }
  shown = shortened(shown, columns_);
  std::vector<Pattern::Place> places = places_in(shown);
  std::ranges::stable_sort(places, {}, &Pattern::Place::start);
  Excerpt excerpt;
  size_t done = 0;
  for (const Pattern::Place place : places) {
    if (place.start < done) continue;
    excerpt.push_back({.text = shown.substr(done, place.start - done)});
    excerpt.push_back(
        {.text = shown.substr(place.start, place.end - place.start), .is_match = true});
    done = place.end;
  }
  excerpt.push_back({.text = shown.substr(done)});
  return excerpt;
}

}  // namespace eqd::eqman
