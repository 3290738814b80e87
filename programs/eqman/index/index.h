#pragma once

#include <sqlite3.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "api/include/eqdoc.hpp"
#include "programs/eqman/request.h"
#include "programs/manuals/trees.h"
#include "programs/support/words.h"

// The index: one SQLite file in the user's cache, for every tree that the user has searched.
// docs/eqman.md describes its tables. It holds nothing that the pages cannot give again.
namespace eqd::eqman {

// --- SQLite

class DatabaseError : public std::runtime_error {
 public:
  DatabaseError(const std::string& message, bool damaged)
      : std::runtime_error(message), is_damage(damaged) {}

  bool is_damage;  // the file is at fault, and not the disk or another process
};

// Every function of this and the next class may throw DatabaseError.
class SqlStatement {
 public:
  // Starts it afresh with these values for its parameters, which are copied.
  template <typename... Values>
  SqlStatement& with(const Values&... values) {
    sqlite3_reset(handle_.get());
    [[maybe_unused]] int place = 0;
    (bind(++place, values), ...);
    return *this;
  }
  // Goes to the next row, if there is one.
  bool next();
  void run() {
    while (next()) {
    }
  }

  int64_t number(int column) const { return sqlite3_column_int64(handle_.get(), column); }
  // Valid until the next row. NULL is empty.
  std::string_view text(int column) const;

 private:
  friend class Database;
  explicit SqlStatement(sqlite3_stmt* handle) : handle_(handle, sqlite3_finalize) {}
  void bind(int place, int64_t value);
  void bind(int place, std::string_view value);

  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> handle_;
};

// As much of SQLite as the index needs. SQL is always a constant: values are only ever bound.
// For one thread at a time. Closing it undoes an open transaction.
class Database {
 public:
  enum class Access : uint8_t { Read, Write };

  // ":memory:" names no file.
  Database(const std::string& path, Access access);

  void run(const char* sql);
  SqlStatement prepare(const char* sql);
  // The first column of the first row.
  int64_t number(const char* sql);
  int64_t last_row() const { return sqlite3_last_insert_rowid(handle_.get()); }

 private:
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_;
};

// For stamps and checksums. It is the same in every build.
uint64_t hash_of(std::string_view bytes, uint64_t seed);

// --- What is stored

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

struct IndexedTree {
  int64_t id = 0;
  std::string path;  // as the search path has it
};

// What -f and -k read: all of a tree's pages, packed many to a row. Stepping through a row for
// each page would take longer than the rest of a search.
struct CatalogEntry {
  int64_t text = 0;  // its number among the keys and the texts, or 0
  std::string_view tree;
  std::string_view file;   // from the top of that
  std::string_view words;  // its description, a newline and its titles

  std::string path() const { return std::string(tree).append("/").append(file); }
  std::string_view description() const { return words.substr(0, words.find('\n')); }
  std::string_view titles() const { return words.substr(words.find('\n') + 1); }
};

// Makes the tree's catalog anew from its rows among the pages.
void write_catalog(Database& database, int64_t tree);

// The entry is valid during the call.
void read_catalog(Database& database, const IndexedTree& tree,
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
bool is_fresh(Database& database, int64_t id, const manuals::ManualTree& tree, Indexing indexing);

// Makes the tree's rows agree with its files, within the caller's transaction. Returns how many
// pages it had to read.
size_t refresh_tree(Database& database, int64_t id, const manuals::ManualTree& tree,
                    Indexing indexing);

// A search may be begun more than once, and so prints nothing.
using Search = std::function<void(Database&, std::span<const IndexedTree>)>;

// Brings the index up to date and runs the search. A damaged file is replaced, and if there can be
// no file the index is built in memory. For a search of the contents, the console is told of each
// page that could not be read whole.
void search_index(std::span<const manuals::ManualTree> trees, Indexing indexing,
                  const Search& search, Console& console);

// Runs the search on whatever is indexed already, if anything is. It neither writes nor waits.
void glance_at_index(std::span<const manuals::ManualTree> trees, const Search& search);

// Checks the file, compares every page with it, and drops the trees that are gone.
// Throws DatabaseError.
void update_index(std::span<const manuals::ManualTree> trees, const Invocation& request,
                  Console& console);

// --- What a tree holds now. A stamp is a number that changes when the thing does.

// Files that may change without a trace in the tree's folders, and so are looked at by each search.
struct Watchlist {
  // The list of these paths, with the stamp that they have now.
  static Watchlist of(const manuals::ManualTree& tree, std::string_view paths);

  void add(const Watchlist& other) {
    paths += other.paths;
    stamp += other.stamp;
  }
  // The path is absolute, and need not lead anywhere.
  void add_path(const std::string& path);

  std::string paths;   // each ends in a NUL, and is absolute or starts at the top of the tree
  uint64_t stamp = 0;  // a sum, so that lists can be joined
};

// One file, however many links name it.
struct SourceFile {
  std::vector<std::string> paths;  // from the top of the tree; the first is its own
  uint64_t stamp = 0;
  uint64_t size = 0;
};

struct Survey {
  std::vector<SourceFile> sources;
  // The links that lead out of the tree and, unless it is a package manager's, every source.
  Watchlist watched;
  std::unordered_map<std::string, size_t> by_path;  // less a suffix such as .gz

  // The source at a path from the top of the tree, or null.
  const SourceFile* find(std::string_view path) const;
};

Survey survey_of(const manuals::ManualTree& tree);

// It changes when a page comes, goes or is replaced, but not when one is edited in place.
// It is kNoStamp while a folder is so fresh that another change might leave its time the same.
uint64_t stamp_of_folders(const manuals::ManualTree& tree);
inline constexpr uint64_t kNoStamp = 0;

}  // namespace eqd::eqman
