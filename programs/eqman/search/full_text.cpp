#include "programs/eqman/search/full_text.h"

#include <algorithm>
#include <cwchar>
#include <cwctype>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "programs/eqman/index/index.h"
#include "programs/eqman/index/keys.h"
#include "programs/eqman/index/titles.h"
#include "programs/eqman/search/apropos.h"
#include "programs/eqman/search/excerpt.h"
#include "programs/support/environment.h"
#include "programs/support/threads.h"
#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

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
  const std::string text = with_ideographs_apart(phrase);
  size_t words = 0;
  bool is_in_word = false;
  std::mbstate_t state{};
  for (std::string_view rest = text; !rest.empty();) {
    wchar_t character = 0;
    const size_t size = std::mbrtowc(&character, rest.data(), rest.size(), &state);
    const bool is_valid = size > 0 && size <= rest.size();
    const bool is_letter = is_valid && std::iswalnum(static_cast<wint_t>(character)) != 0;
    if (!std::exchange(is_in_word, is_letter) && is_letter) ++words;
    rest.remove_prefix(is_valid ? size : 1);
  }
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

std::vector<Hit> find_hits(std::span<const std::string> phrases,
                           const std::vector<std::string>& sections, const manuals::Finder& finder,
                           const Request& request, Console& console) {
  std::vector<Hit> hits;
  const auto search = [&](Database& database, std::span<const IndexedTree> trees) {
    hits.clear();
    // A word counts for most among a page's names, and then in its description.
    Statement row = database.prepare(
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
                         const Request& request, Console& console) {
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

void search_full_text(const Request& request, const manuals::Finder& finder, Console& console) {
  std::span<const std::string> phrases = request.operands;
  std::vector<std::string> sections = split(request.sections, ":,");
  if (phrases.size() > 1 && finder.is_section(phrases[0])) {
    sections = {phrases[0]};
    phrases = phrases.subspan(1);
  }
  refuse_long_query(phrases);
  const std::vector<Hit> hits = find_hits(phrases, sections, finder, request, console);
  if (hits.empty()) {
    console.say("No manual entry for " + join({phrases.begin(), phrases.end()}, " "));
    return console.note_status(Status::NotFound);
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
