// Finds the pages that the operands name, or the names that were meant.
#include <algorithm>
#include <set>
#include <utility>

#include "api/internals.h"
#include "core/text/nearest.h"
#include "programs/eqman/read/read.h"
#include "programs/eqman/search/search.h"
#include "programs/manuals/page_name.h"
#include "programs/manuals/scanner.h"
#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

using manuals::PageFile;

// What one operand, or two, turned out to mean.
struct Selection {
  std::string name;
  std::string section;
  std::vector<PageFile> pages;  // empty for a miss
};

PageFile page_of_file(const std::string& path) {
  const std::string_view file = std::string_view(path).substr(path.rfind('/') + 1);
  const std::optional<manuals::PageName> name = manuals::PageName::of(file);
  if (!name) return {.path = path, .name = std::string(file), .section = ""};
  return {.path = path, .name = std::string(name->name()), .section = std::string(name->section())};
}

// Reads operands such as `3 printf open 1 git commit`, where a section holds until the next.
class Selector {
 public:
  Selector(const Invocation& request, manuals::Finder& finder,
           std::span<const std::string> operands)
      : request_(request), finder_(finder), rest_(operands) {}

  bool is_done() const { return rest_.empty(); }

  Selection next() {
    if (rest_.size() > 1 && !request_.names_files && is_meant_as_section(rest_[0]))
      section_ = take();
    Selection selection{.name = take(), .section = section_, .pages = {}};
    if (request_.names_files || selection.name.find('/') != std::string::npos) {
      selection.pages.push_back(page_of_file(selection.name));
      return selection;
    }
    selection.pages = find_subcommand(selection.name);
    if (selection.pages.empty()) selection.pages = find(selection.name, section_);
    if (selection.pages.empty() && part_section(selection)) {
      selection.pages = find(selection.name, selection.section);
    }
    if (selection.pages.empty()) add_last_resort(selection);
    return selection;
  }

 private:
  const std::string& take() {
    last_ = rest_.front();
    rest_ = rest_.subspan(1);
    return last_;
  }

  // 7z is a page, unless the next word is one in that section.
  bool is_meant_as_section(const std::string& word) {
    if (!finder_.is_section(word)) return false;
    return word.size() == 1 || finder_.best(rest_[1], word) || !finder_.best(word, section_);
  }

  std::vector<PageFile> find(std::string_view name, std::string_view section) {
    if (request_.wants_all) return finder_.all(name, section);
    std::optional<PageFile> page = finder_.best(name, section);
    return page ? std::vector{std::move(*page)} : std::vector<PageFile>();
  }

  // Takes as many more words as name a page: git-commit, or docker-image-ls.
  std::vector<PageFile> find_subcommand(std::string name) {
    std::vector<PageFile> pages;
    while (request_.joins_subcommands && !rest_.empty()) {
      std::vector<PageFile> longer = find(name + "-" + rest_[0], section_);
      if (longer.empty()) longer = find(name + "_" + rest_[0], section_);
      if (longer.empty()) break;
      take();
      pages = std::move(longer);
      name = pages[0].name;
    }
    return pages;
  }

  // Splits printf(3) or printf.3 into a name and a section.
  bool part_section(Selection& selection) const {
    std::string_view word = selection.name;
    const bool has_brackets = word.ends_with(')');
    const size_t start = word.rfind(has_brackets ? '(' : '.');
    if (start == std::string_view::npos || start == 0) return false;
    word.remove_suffix(has_brackets ? 1 : 0);
    if (!finder_.is_section(word.substr(start + 1))) return false;
    selection.section = word.substr(start + 1);
    selection.name.resize(start);
    return true;
  }

  void add_last_resort(Selection& selection) const {
    if (auto page = find_by_other_name(finder_, selection.name, selection.section)) {
      selection.pages.push_back(std::move(*page));
    } else if (manuals::PageName::of(last_) && manuals::is_regular_file(last_)) {
      selection.pages.push_back(page_of_file(last_));
    }
  }

  const Invocation& request_;
  manuals::Finder& finder_;
  std::span<const std::string> rest_;
  std::string section_;
  std::string last_;
};

void report_miss(const Selection& miss, manuals::Finder& finder, Console& console) {
  Words near;
  for (const PageFile& page : finder.all(miss.name, "")) add_once(near, page.title());
  if (near.empty()) near = near_names(miss.name, finder.names(miss.section));
  const std::string where = miss.section.empty() ? "" : " in section " + miss.section;
  console.miss("No manual entry for " + miss.name + where, near);
}

// Several names of one page count once.
void give_pages(const Selection& selection, const Invocation& request, Console& console) {
  Words sources;
  for (const PageFile& page : selection.pages) {
    const bool is_named_file = page.path == selection.name;
    if (!is_named_file && (request.wants_paths || selection.pages.size() > 1)) {
      const std::string source =
          manuals::source_of(page.path, eqdoc::Internals::include_folders(request.options));
      if (contains(sources, source)) continue;
      sources.push_back(source);
    }
    if (!request.wants_paths) {
      request.terms.empty() ? show_page(page, request, console)
                            : show_entries(page, request, console);
    } else if (!is_named_file || manuals::is_regular_file(page.path)) {
      console.print_line(is_named_file ? page.path : sources.back());
    } else {
      console.miss("No manual entry for " + page.path);
    }
  }
}

}  // namespace

void read_pages(const Invocation& request, manuals::Finder& finder, Console& console) {
  if (request.operands.empty()) {
    console.say("What manual page do you want?");
    console.say("For example, try '" + request.program + " eqman'.");
    return console.note_status(Status::Usage);
  }
  for (Selector selector(request, finder, request.operands); !selector.is_done();) {
    const Selection selection = selector.next();
    if (!selection.pages.empty()) {
      give_pages(selection, request, console);
    } else if (request.operands.size() == 1 && finder.is_section(request.operands[0])) {
      console.say("What manual page do you want from section " + selection.name + "?");
      console.note_status(Status::Usage);
    } else {
      report_miss(selection, finder, console);
    }
  }
}

void complete(const Invocation& request, manuals::Finder& finder, Console& console) {
  std::span<const std::string> before = request.operands;
  const std::string start = before.empty() ? "" : before.back();
  before = before.first(before.empty() ? 0 : before.size() - 1);
  if (!start.starts_with('-')) {
    const bool has_section = !before.empty() && finder.is_section(before[0]);
    for (const std::string_view name : finder.names(has_section ? before[0] : "")) {
      if (name.starts_with(start)) console.print_line(name);
    }
    return;
  }
  if (before.empty()) return;
  const Selection selection = Selector(request, finder, before).next();
  if (selection.pages.empty()) return;
  eqdoc::Formatter page(request.options);
  page.load_file(selection.pages[0].path);
  std::set<std::string_view> names;
  for (const eqdoc::Term& term : page.terms()) {
    if (term.name.starts_with(start)) names.insert(term.name);
  }
  for (const std::string_view name : names) console.print_line(name);
}

Words near_names(std::string_view word, std::span<const std::string_view> names) {
  constexpr size_t kMostNames = 3;
  constexpr size_t kLongWord = 8;  // from here on, two slips are allowed
  constexpr size_t kLongestWord = 100;
  std::vector<std::string_view> close;
  if (word.size() > kLongestWord) return {};
  size_t fewest = word.size() < kLongWord ? 1 : 2;
  for (const std::string_view name : names) {
    if (name.size() + fewest < word.size() || word.size() + fewest < name.size()) continue;
    const size_t slips = std::max<size_t>(edit_distance(word, name), 1);
    if (slips < fewest) close.clear();
    if (slips <= fewest) close.push_back(name);
    fewest = std::min(fewest, slips);
  }
  // Of two that are as near, the one that starts as the word does is the likelier.
  std::ranges::stable_partition(
      close, [&](std::string_view name) { return name.starts_with(word.substr(0, 1)); });
  Words best;
  while (!close.empty() && best.size() < kMostNames) {
    best.emplace_back(nearest(word, close));
    std::erase(close, best.back());
  }
  return best;
}

}  // namespace eqd::eqman
