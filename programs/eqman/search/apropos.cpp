// -f and -k: finds the pages that a query matches, and lists them as man-db or mandoc does.
#include <algorithm>
#include <compare>
#include <span>
#include <tuple>
#include <utility>

#include "programs/eqman/read/read.h"
#include "programs/eqman/search/search.h"
#include "programs/manuals/scanner.h"
#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

// A page that the query finds.
struct Match {
  std::string path;
  std::string titles;           // all of them
  std::string matching_titles;  // those under which it is found
  std::string description;

  Title own_title() const {
    std::string_view rest = titles;
    return Title::take(rest);
  }
};

// For -O key, which shows these in place of the description.
std::string values_of(Database& database, std::string_view key, int64_t text) {
  SqlStatement row = database.prepare("SELECT list FROM keys WHERE key = ? AND text = ?");
  return row.with(key, text).next() ? join(split(row.text(0), "\n"), " # ") : "";
}

std::optional<std::string_view> shown_key(const Invocation& request) {
  if (request.output_options.empty()) return std::nullopt;
  const std::optional<std::string_view> key = key_named(request.output_options.back());
  return key == "Nd" ? std::nullopt : key;
}

std::vector<Match> find_matches(const Invocation& request, const manuals::Finder& finder,
                                Query& query, Console& console) {
  const Words sections = split(request.sections, ":,");
  const std::optional<std::string_view> shown = shown_key(request);
  const bool needs_keys = query.needs_keys() || shown;
  std::vector<Match> matches;
  const auto try_page = [&](Database& database, const CatalogEntry& page) {
    if (!query.turn_to(page)) return;
    std::string found;
    for (std::string_view titles = page.titles(); !titles.empty();) {
      const Title title = Title::take(titles);
      if (!is_section_wanted(sections, title.section)) continue;
      if (query.matches(title)) title.append_to(found);
    }
    if (found.empty()) return;
    matches.push_back({.path = page.path(),
                       .titles = std::string(page.titles()),
                       .matching_titles = std::move(found),
                       .description = shown ? values_of(database, *shown, page.text)
                                            : std::string(page.description())});
  };
  const auto search = [&](Database& database, std::span<const IndexedTree> trees) {
    matches.clear();
    query.look_up_keys(database);
    for (const IndexedTree& tree : trees) {
      read_catalog(database, tree, [&](const auto& page) { try_page(database, page); });
    }
  };
  search_index(finder.trees(), {needs_keys ? Depth::Contents : Depth::Names, request.options},
               search, console);
  return matches;
}

std::strong_ordering order_of(const Title& a, const Title& b) {
  const std::strong_ordering order = compare_ignoring_case(a.name, b.name);
  if (std::is_neq(order)) return order;
  return (a.section == b.section ? a.name.compare(b.name) : a.section.compare(b.section)) <=> 0;
}

struct ListingLine {
  Title title;
  const Match* match = nullptr;
};

// Leaves one line for each name and section. Where two pages have them, the one with a file of
// that name wins, and then that of the better tree.
void sort_lines(std::vector<ListingLine>& lines, size_t already_sorted) {
  const auto precedes = [](const ListingLine& a, const ListingLine& b) {
    if (const auto order = order_of(a.title, b.title); std::is_neq(order)) return std::is_lt(order);
    return std::tie(b.title.has_file, a.match) < std::tie(a.title.has_file, b.match);
  };
  const auto rest = lines.begin() + static_cast<std::ptrdiff_t>(already_sorted);
  std::sort(rest, lines.end(), precedes);
  std::inplace_merge(lines.begin(), rest, lines.end(), precedes);
  const auto is_same = [](const ListingLine& a, const ListingLine& b) {
    return a.title.name == b.title.name && a.title.section == b.title.section;
  };
  lines.erase(std::unique(lines.begin(), lines.end(), is_same), lines.end());
}

void print_as_man_db(const std::vector<Match>& matches, const Invocation& request,
                     Console& console) {
  std::vector<ListingLine> lines;
  for (const Match& match : matches) {
    for (std::string_view rest = match.matching_titles; !rest.empty();) {
      lines.push_back({.title = Title::take(rest), .match = &match});
    }
  }
  sort_lines(lines, 0);
  // With -k, a name that has no file brings that of its page along.
  const size_t found = lines.size();
  for (size_t i = 0; i < found && request.mode == Task::Apropos; ++i) {
    const Match* match = lines[i].match;
    if (!lines[i].title.has_file) lines.push_back({.title = match->own_title(), .match = match});
  }
  if (lines.size() > found) sort_lines(lines, found);
  const std::optional<size_t> columns = request.is_long ? std::nullopt : console.columns();
  for (const ListingLine& line : lines) {
    const std::string& description = line.match->description;
    const std::string text = listing_line(line.title.name, line.title.section,
                                          description.empty() ? "(unknown subject)" : description);
    console.print_line(columns ? shortened(text, *columns) : text);
  }
}

// "printf, fprintf(3) - formatted output"
std::string mandoc_line(const Match& match) {
  Words names;
  Words sections;
  for (std::string_view rest = match.titles; !rest.empty();) {
    const Title title = Title::take(rest);
    names.emplace_back(title.name);
    add_once(sections, title.section);
  }
  const std::string own = names.front();
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  std::ranges::stable_partition(names, [&](const std::string& name) { return name == own; });
  std::ranges::sort(sections);
  return join(names, ", ") + "(" + join(sections, ", ") + ") - " + match.description;
}

// A line for each page, by section and then by name.
void print_as_mandoc(std::vector<Match> matches, const Invocation& request, Console& console) {
  std::ranges::stable_sort(matches, [](const Match& a, const Match& b) {
    const std::string_view first = a.own_title().section.substr(0, 1);
    const std::string_view second = b.own_title().section.substr(0, 1);
    return first != second ? first < second : std::is_lt(order_of(a.own_title(), b.own_title()));
  });
  for (const Match& match : matches) {
    if (request.wants_paths) {
      console.print_line(match.path);
    } else if (request.wants_all) {
      const Title title = match.own_title();
      show_page({match.path, std::string(title.name), std::string(title.section)}, request,
                console);
    } else {
      console.print_line(mandoc_line(match));
    }
  }
}

}  // namespace

bool is_section_wanted(const Words& wanted, std::string_view section) {
  return wanted.empty() || contains(wanted, section) || contains(wanted, section.substr(0, 1));
}

void list_matches(const Invocation& request, const manuals::Finder& finder, Console& console) {
  Query query(request);
  std::vector<Match> matches = find_matches(request, finder, query, console);
  if (matches.empty()) console.note_status(Status::NotFound);
  if (request.is_as_mandoc) {
    if (matches.empty()) console.complain("nothing appropriate");
    return print_as_mandoc(std::move(matches), request, console);
  }
  if (request.wants_paths) {
    print_as_mandoc(matches, request, console);
  } else {
    print_as_man_db(matches, request, console);
  }
  Words unmatched = query.unmatched();
  if (matches.empty() && unmatched.empty()) unmatched = {join(request.operands, " ")};
  for (const std::string& word : unmatched) console.say(word + ": nothing appropriate.");
}

std::optional<manuals::PageFile> find_by_other_name(const manuals::Finder& finder,
                                                    std::string_view name,
                                                    std::string_view section) {
  std::optional<manuals::PageFile> best;
  std::pair<bool, size_t> best_order;
  const auto try_page = [&](const CatalogEntry& page) {
    for (std::string_view titles = page.titles(); !titles.empty();) {
      const Title title = Title::take(titles);
      if (title.has_file || !equals_ignoring_case(title.name, name)) continue;
      const std::optional<size_t> rank = finder.rank(title.section, section);
      if (!rank) continue;
      const std::pair order(title.name != name, *rank);
      const std::string path = page.path();
      if ((best && best_order <= order) || !manuals::is_regular_file(path)) continue;
      best = {.path = path, .name = std::string(title.name), .section = std::string(title.section)};
      best_order = order;
    }
  };
  glance_at_index(finder.trees(), [&](Database& database, std::span<const IndexedTree> trees) {
    for (const IndexedTree& tree : trees) read_catalog(database, tree, try_page);
  });
  return best;
}

}  // namespace eqd::eqman
