#pragma once

#include <xxhash.h>

#include <charconv>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <unordered_map>
#include <vector>

#include "programs/eqdoc-tree/output/spool.h"
#include "programs/manuals/page_name.h"
#include "programs/support/words.h"

namespace eqd::site {

// A hash of a sequence of values, the same from run to run.
class Hash {
 public:
  Hash& add(std::string_view bytes) {
    value_ = XXH3_64bits_withSeed(bytes.data(), bytes.size(), value_);
    return *this;
  }
  Hash& add(uint64_t number) {
    return add({reinterpret_cast<const char*>(&number), sizeof number});
  }
  uint64_t value() const { return value_; }

 private:
  uint64_t value_ = 0;
};

inline uint64_t hash_of(std::string_view bytes) { return Hash().add(bytes).value(); }

// A fault that belongs to no page, or that --check found.
struct PathProblem {
  std::string path;
  std::string text;
};

using PathProblems = std::vector<PathProblem>;

// What a run did, besides what each entry says of itself.
struct Results {
  PathProblems warnings;
  PathProblems errors;
  PathProblems skipped;  // files that are no pages
  PathProblems faults;   // of --check
  size_t removed = 0;
  size_t checked = 0;
};

using manuals::PageName;

// A paper has no section. Its files end in this instead, which is also what lists it apart.
inline constexpr std::string_view kPaperSuffix = "ms";
inline bool has_section(const PageName& name) { return name.section() != kPaperSuffix; }
// "ls(1)", or just the name if there is no section.
inline std::string label_of(const PageName& name) {
  return has_section(name) ? name.title() : std::string(name.name());
}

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
  bool is_recognised = false;  // it is a page by its folder or its content, not by name alone
  bool is_roff = false;        // its text was seen to be roff; false if that was not stored
  uint64_t stamp = 0;          // the file's, when it was read
  uint64_t source = 0;         // the hash of its bytes
  uint64_t recipe = 0;         // the hash of all that the output was made from
  uint64_t tree = 0;           // Trees::id() of the tree that it came from; 0 if that is not known
  std::string description;     // or the title of a page that has no section
  std::string names;           // from the NAME section
  std::string references;      // "name(section" for each manual that was looked for
  // The names in .so requests, each with a tab and the including file unless that is the page.
  // An Alias has one, and a Link its key.
  std::string includes;
  std::string messages;  // see pack_messages()
};

using SourceRecords = std::unordered_map<std::string, SourceRecord>;  // by key

// Takes the first line off one of those lists.
inline std::string_view take_line(std::string_view& lines) { return take_field(lines, '\n'); }

// Takes a stored number, and the separator after it. It is 0 if it is missing.
inline uint64_t take_number(std::string_view& fields, char separator, int base = 16) {
  const std::string_view digits = take_field(fields, separator);
  uint64_t number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number, base);
  return number;
}

// What this run has done with an entry. A later round never moves it up this list.
enum class EntryState : uint8_t {
  Pending,
  Unchanged,
  Written,
  Skipped,  // it leads to no page, or the user's own file is in its place
  NoPage,   // only its name is that of a page, so it is reported with the other files
  Failed,
};

// What remains of an entry that has failed.
struct PageFailure {
  bool keeps_output = false;  // an earlier run's file is there, and Entry::record describes it
  bool is_of_folder = false;  // its folder could not be read, which is reported only once
  std::error_code error;      // why its file could not even be looked at, if so
  std::string messages;       // of the attempt, as SourceRecord::messages has them
};

// What formatting a page gave, ahead of the round that publishes it.
struct PageDraft {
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
  bool is_given_up() const { return status >= EntryState::NoPage; }
  // The path of its output, less the extension.
  std::string_view stem() const { return own_stem.empty() ? name.key() : own_stem; }

  const std::string& messages() const {
    return status == EntryState::Failed ? failure.messages : record.messages;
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
  EntryState status = EntryState::Pending;
  std::string cause;  // why it was skipped or failed
  PageFailure failure;
  PathProblems warnings;  // about its other forms
  PathProblems errors;    // about each of its files that stays out of date

  std::vector<const Entry*> referrers;  // the pages of its language that link to it, by key
  std::unique_ptr<PageDraft> draft;
  std::optional<Spooled> words;  // for the search, if this run has read the page
};

}  // namespace eqd::site
