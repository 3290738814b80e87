// -K: searches the text of all pages, and shows of each the passage that matches best.

#include <algorithm>
#include <set>
#include <span>
#include <tuple>
#include <utility>

#include "core/text/unicode.h"
#include "programs/eqman/search/search.h"
#include "programs/support/threads.h"
#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

// What parts words in the index.
constexpr std::string_view kPunctuation = " \t\n!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
constexpr size_t kLongestPattern = 200;

struct ExcerptPiece {
  std::string text;
  bool is_match = false;
};
using Excerpt = std::vector<ExcerptPiece>;

// Picks the passage of a page that shows best why a search found it.
class Excerpter {
 public:
  Excerpter(std::span<const std::string> phrases, size_t columns) : columns_(columns) {
    for (std::string_view phrase : phrases) {
      const bool is_prefix = phrase.ends_with('*');
      phrase.remove_suffix(is_prefix ? 1 : 0);
      add(phrase, is_prefix);
      for (const std::string& word : split(phrase, kPunctuation)) {
        if (word != phrase) add(word, is_prefix);
      }
    }
  }

  // From the first of the lines that have the most of the phrases and of their words.
  // Empty if no line has any. For any thread.
  Excerpt excerpt_of(std::string_view text) const {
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
    return best.empty() ? Excerpt() : cut(join(split(best, " \t"), " "));
  }

 private:
  void add(std::string_view words, bool is_prefix) {
    if (words.empty() || words.size() > kLongestPattern) return;
    // Not every script marks where its words end.
    const bool has_ends = !is_prefix && std::ranges::all_of(words, is_ascii);
    patterns_.emplace_back(words, PatternSyntax::Literal,
                           has_ends ? Pattern::Extent::Words : Pattern::Extent::Anywhere);
  }

  // The first match of each pattern, in the order of the patterns.
  std::vector<Pattern::Place> places_in(std::string_view line) const {
    std::vector<Pattern::Place> places;
    for (const Pattern& pattern : patterns_) {
      if (const std::optional<Pattern::Place> place = pattern.find(line)) places.push_back(*place);
    }
    return places;
  }

  // Keeps the first pattern's match in view, with a few words before it.
  Excerpt cut(std::string_view line) const {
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

  std::vector<Pattern> patterns_;
  size_t columns_;
};

constexpr size_t kMostShown = 10;  // with their excerpts, they fill a small terminal
constexpr size_t kMostWords = 32;  // the time of a search grows as the square of its words
constexpr std::string_view kIndent = "    ";

struct Hit {
  std::string path;
  std::string heading;
  bool is_namesake = false;  // its name is the whole query
};

// Each operand is a quoted phrase, so that nothing in it is an operator of FTS5.
std::string match_expression(std::span<const std::string> phrases) {
  std::string expression;
  for (const std::string& phrase : std::set<std::string>(phrases.begin(), phrases.end())) {
    std::string words = with_ideographs_apart(phrase);
    std::ranges::replace(words, '"', ' ');
    expression.append("\"").append(words).append(phrase.ends_with('*') ? "\"* " : "\" ");
  }
  return expression;
}

// As the index does, this takes each run of letters and digits for a word.
size_t count_words(std::string_view phrase) {
  size_t words = 0;
  bool was_in_word = false;
  for_each_character(with_ideographs_apart(phrase), [&](char32_t character) {
    if (!std::exchange(was_in_word, is_in_word(character)) && is_in_word(character)) ++words;
  });
  return words;
}

void refuse_long_query(std::span<const std::string> phrases) {
  size_t words = 0;
  for (const std::string& phrase : phrases) {
    words += std::max<size_t>(count_words(phrase), 1);
  }
  if (words <= kMostWords) return;
  throw Failure(Status::Usage, "limit exceeded: -K takes at most " + std::to_string(kMostWords) +
                                   " words, and this search has " + std::to_string(words));
}

std::vector<Hit> find_hits(std::span<const std::string> phrases, const Words& sections,
                           const manuals::Finder& finder, const Invocation& request,
                           Console& console) {
  std::vector<Hit> hits;
  const auto search = [&](Database& database, std::span<const IndexedTree> trees) {
    hits.clear();
    // A word counts for most among a page's names, and then in its description.
    SqlStatement row = database.prepare(
        "SELECT tree, titles, pages.description, path FROM texts CROSS JOIN pages "
        "ON text = texts.rowid WHERE texts MATCH ? ORDER BY bm25(texts, 20, 10, 1), path");
    for (row.with(match_expression(phrases)); row.next();) {
      const auto tree = std::ranges::find(trees, row.number(0), &IndexedTree::id);
      std::string_view titles = row.text(1);
      const Title title = Title::take(titles);
      if (tree == trees.end() || !is_section_wanted(sections, title.section)) continue;
      hits.push_back(
          {.path = std::string(tree->path).append("/").append(row.text(3)),
           .heading = listing_line(title.name, title.section, row.text(2)),
           .is_namesake = phrases.size() == 1 && equals_ignoring_case(title.name, phrases[0])});
    }
  };
  search_index(finder.trees(), {Depth::Contents, request.options}, search, console);
  std::ranges::stable_partition(hits, &Hit::is_namesake);
  return hits;
}

// The index keeps no text, so the pages that are shown are read again.
void print_with_excerpts(std::span<const Hit> hits, std::span<const std::string> phrases,
                         const Invocation& request, Console& console) {
  const std::optional<size_t> columns = console.columns();
  const size_t room = std::max<size_t>(columns.value_or(80), 20) - kIndent.size();
  const Excerpter excerpter(phrases, room);
  const auto threads = static_cast<unsigned>(std::min<size_t>(usable_cores(), hits.size()));
  std::vector<eqdoc::Formatter> formatters(threads);
  std::vector<Excerpt> excerpts(hits.size());
  in_parallel(threads, hits.size(), 2, [&](size_t i, unsigned thread) {
    formatters[thread].options() = request.options;
    formatters[thread].load_file(hits[i].path);
    excerpts[i] = excerpter.excerpt_of(formatters[thread].text());
  });
  for (size_t i = 0; i < hits.size(); ++i) {
    console.print_line(columns ? shortened(hits[i].heading, *columns) : hits[i].heading);
    if (excerpts[i].empty()) continue;
    console.write(kIndent);
    for (const ExcerptPiece& piece : excerpts[i]) console.print(piece.text, piece.is_match);
    console.write("\n");
  }
}

}  // namespace

void search_full_text(const Invocation& request, const manuals::Finder& finder, Console& console) {
  std::span<const std::string> phrases = request.operands;
  Words sections = split(request.sections, ":,");
  if (phrases.size() > 1 && finder.is_section(phrases[0])) {
    sections = {phrases[0]};
    phrases = phrases.subspan(1);
  }
  refuse_long_query(phrases);
  const std::vector<Hit> hits = find_hits(phrases, sections, finder, request, console);
  if (hits.empty()) {
    return console.miss("No manual entry for " + join({phrases.begin(), phrases.end()}, " "));
  }
  if (request.wants_paths) {
    for (const Hit& hit : hits) console.print_line(hit.path);
    return;
  }
  const size_t shown = request.wants_all ? hits.size() : std::min(hits.size(), kMostShown);
  print_with_excerpts(std::span(hits).first(shown), phrases, request, console);
  if (shown < hits.size()) {
    console.say(std::to_string(hits.size() - shown) + " more; -a shows them all.");
  }
}

}  // namespace eqd::eqman
