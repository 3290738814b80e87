#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <unordered_map>
#include <vector>

#include "programs/eqdoc-tree/support/path_problem.h"
#include "programs/eqdoc-tree/support/spool.h"
#include "programs/manuals/page_name.h"

namespace eqd::site {

using manuals::PageName;

// A paper has no section, so paper.ms is published under this one.
inline constexpr std::string_view kPaperSection = "ms";
inline bool is_paper(const PageName& name) { return name.section() == kPaperSection; }

// What the last good reading of a source file showed. The manifest keeps it, so that a later run
// need not read. The lists are lines of text, which is compact and is how they are stored.
struct SourceRecord {
  // The manifest stores these numbers.
  enum class Kind : uint8_t {
    Page = 0,
    Alias = 1,  // the file holds only a .so request
    Link = 3,   // a symbolic or hard link. 2 was a page that failed, in format 1
  };

  // Whether there is anything to keep: a page that has never been converted has no recipe.
  bool is_filled() const { return recipe != 0 || kind == Kind::Link; }

  Kind kind = Kind::Page;
  bool has_equations = false;
  bool is_recognised = false;  // its place or its content, and not its name alone, made it a page
  bool is_roff = false;        // its text was seen to be so; a stored entry may not say
  uint64_t stamp = 0;          // the file's, when it was read
  uint64_t source = 0;         // the hash of its bytes
  uint64_t recipe = 0;         // the hash of all that the output was made from
  uint64_t tree = 0;           // Trees::id() of the tree that it came from; 0 if that is not known
  std::string description;     // a paper's title
  std::string names;           // from the NAME section
  std::string references;      // "name(section" for each manual that was looked for
  // The names in .so requests, each with a tab and the including file unless that is the page.
  // An Alias has one, and a Link its key.
  std::string includes;
  std::string messages;  // see page_diagnostics.h
};

using SourceRecords = std::unordered_map<std::string, SourceRecord>;  // by key

// Takes the first item off a list whose items end in `separator`.
inline std::string_view take_item(std::string_view& list, char separator = '\n') {
  const std::string_view item = list.substr(0, list.find(separator));
  list.remove_prefix(std::min(item.size() + 1, list.size()));
  return item;
}

// What this run has done with an entry. A later round never moves it up this list.
enum class Status : uint8_t {
  Pending,
  Unchanged,
  Written,
  Skipped,  // it leads to no page, or the user's own file is in its place
  NoPage,   // only its name is that of a page, so it is reported with the other files
  Failed,
};

// What remains of an entry that has failed.
struct Failure {
  bool keeps_output = false;  // an earlier run's file is there, and Entry::record describes it
  bool is_of_folder = false;  // its folder could not be read, which is reported only once
  std::error_code error;      // why its file could not even be looked at, if so
  std::string messages;       // of the attempt, as SourceRecord::messages has them
};

// What formatting a page gave, ahead of the round that publishes it.
struct Draft {
  SourceRecord record;  // its recipe is that of the text alone, without what stands around it
  std::optional<Spooled> text;
  std::optional<Spooled> words;
  std::string contents;
};

// One name in the merged trees: a page, or an alias of one.
struct Entry {
  explicit Entry(PageName page_name) : name(std::move(page_name)) {}

  bool is_link() const { return !link.empty(); }
  bool is_page() const { return page == this; }
  bool is_given_up() const { return status >= Status::NoPage; }
  // The path of its output, less the extension.
  std::string_view stem() const { return own_stem.empty() ? name.key() : own_stem; }

  const std::string& messages() const {
    return status == Status::Failed ? failure.messages : record.messages;
  }

  PageName name;
  std::string own_stem;  // if its key would be taken for another; see part_by_case()
  size_t tree = 0;       // its place in Trees::roots()
  std::string file;      // where its bytes are; empty for a link
  std::string link;      // the key that a symbolic or hard link stands for
  uint64_t size = 0;
  uint64_t stamp = 0;     // changes whenever the file does
  uint64_t key_hash = 0;  // stands for the entry in the recipes of pages that link to it

  SourceRecord record;
  const Entry* page = nullptr;  // itself, the end of its aliases, or null if that is no page
  Status status = Status::Pending;
  std::string cause;  // why it was skipped or failed
  Failure failure;
  PathProblems warnings;  // about its other forms
  PathProblems errors;    // about each of its files that stays out of date

  std::vector<const Entry*> referrers;  // the pages of its language that link to it, by key
  std::unique_ptr<Draft> draft;
  std::optional<Spooled> words;  // for the search, if this run has read the page
};

}  // namespace eqd::site
