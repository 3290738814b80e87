#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "api/include/eqdoc.hpp"
#include "programs/eqman/console.h"
#include "programs/eqman/index/database.h"
#include "programs/manuals/trees.h"
#include "programs/support/words.h"

// The index: one SQLite file in the user's cache, for every tree that the user has searched.
// docs/eqman.md describes its tables. It holds nothing that the pages cannot give again.
namespace eqd::eqman {

// A name under which a page is listed. The index keeps a page's titles in one text, a line each.
struct Title {
  std::string_view name;
  std::string_view section;
  bool has_file = false;  // or else only the NAME section gives it

  void append_to(std::string& titles) const {
    titles.append(name).append("\t").append(section).append(has_file ? "\tf\n" : "\t\n");
  }

  // Removes the first title from the text.
  static Title take(std::string_view& titles) {
    std::string_view line = take_field(titles, '\n');
    const std::string_view name = take_field(line, '\t');
    const std::string_view section = take_field(line, '\t');
    return {.name = name, .section = section, .has_file = !line.empty()};
  }
};

// The keys of a search such as Ev=PAGER. They are named as mdoc's macros, whatever a page is in.
// This is the key that a query means by `word`: "Ev" for Ev, and for "environment".
std::optional<std::string_view> key_named(std::string_view word);

// For each key that the page has, its values: sorted, and a line each. Its names, description and
// section are not among them.
using Keys = std::map<std::string, std::string>;
Keys keys_of(eqdoc::Formatter& page);

// The text with blanks around each Chinese or Japanese character. These scripts do not part their
// words, so a word is indexed and sought as a phrase of characters.
std::string with_ideographs_apart(std::string_view text);

// What -f and -k read: all of a tree's pages, packed many to a row. Stepping through a row for
// each page would take longer than the rest of a search.
struct CatalogEntry {
  int64_t text = 0;  // its number among the keys and the texts, or 0
  std::string_view path;
  std::string_view words;  // its description, a newline and its titles

  std::string_view description() const { return words.substr(0, words.find('\n')); }
  std::string_view titles() const { return words.substr(words.find('\n') + 1); }
};

// Makes the tree's catalog anew from its rows among the pages.
void write_catalog(Database& database, int64_t tree);

// The entry is valid during the call.
void read_catalog(Database& database, int64_t tree,
                  const std::function<void(const CatalogEntry&)>& visit);

// How much of each page the index has. Names are ready many times sooner, and most searches need
// no more.
enum class Depth : uint8_t { Names, Contents };

// What is to be indexed, and how its pages are read.
struct Indexing {
  Depth depth = Depth::Names;
  const eqdoc::Options& options;
};

// Whether the index has the tree with the number `id` as it is now.
bool is_fresh(Database& database, int64_t id, const manuals::Tree& tree, Indexing indexing);

// Makes the tree's rows agree with its files, within the caller's transaction. Returns how many
// pages it had to read.
size_t refresh_tree(Database& database, int64_t id, const manuals::Tree& tree, Indexing indexing);

struct IndexedTree {
  int64_t id = 0;
  std::string path;  // as the search path has it
};

// A search may be begun more than once, and so prints nothing.
using Search = std::function<void(Database&, std::span<const IndexedTree>)>;

// Brings the index up to date and runs the search. A damaged file is replaced, and if there can be
// no file the index is built in memory. For a search of the contents, the console is told of each
// page that could not be read whole.
void search_index(std::span<const manuals::Tree> trees, Indexing indexing, const Search& search,
                  Console& console);

// Runs the search on whatever is indexed already, if anything is. It neither writes nor waits.
void glance_at_index(std::span<const manuals::Tree> trees, const Search& search);

// Checks the file, compares every page with it, and drops the trees that are gone.
// Throws DatabaseError.
void update_index(std::span<const manuals::Tree> trees, const Request& request, Console& console);

}  // namespace eqd::eqman
