#include "programs/eqman/index/index.h"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <utility>

#include "programs/manuals/scanner.h"
#include "programs/support/environment.h"

namespace eqd::eqman {
namespace {

// Raise it when the tables change, or what goes into them. It is part of the file's name, so that
// two releases do not undo each other's work.
constexpr int kIndexVersion = 2;

// Under sudo, HOME may still be the user's, who could not replace what root left there.
bool make_own_folder(std::string path) {
  Words missing;
  struct stat status{};
  for (; stat((path + "/").c_str(), &status) != 0; path = manuals::parent_of(path)) {
    if (errno != ENOENT || path.empty()) return false;
    missing.push_back(path);
  }
  const bool is_for_all = !missing.empty() && (status.st_mode & S_ISVTX) != 0;  // as /tmp is
  if (status.st_uid != geteuid() && !is_for_all) return false;
  for (; !missing.empty(); missing.pop_back()) {
    if (mkdir(missing.back().c_str(), S_IRWXU) != 0 && errno != EEXIST) return false;
  }
  return true;
}

// Where the index is or would be; nothing if the user has no home.
std::optional<std::string> cache_file() {
  std::string folder(environment("XDG_CACHE_HOME"));
  if (!folder.starts_with('/')) {
    const std::string_view home = environment("HOME");
    if (!home.starts_with('/')) return std::nullopt;
    folder.assign(home).append("/.cache");
  }
  return folder + "/eqman/index-" + std::to_string(kIndexVersion) + ".sqlite";
}

// The same, with its folder made; nothing if that cannot be, or belongs to another user.
std::optional<std::string> prepare_cache_file() {
  std::optional<std::string> file = cache_file();
  if (file && !make_own_folder(manuals::parent_of(*file))) file.reset();
  // Format 1 may hold the words of private files that a page has included.
  if (file) unlink((manuals::parent_of(*file) + "/index-1.sqlite").c_str());
  return file;
}

constexpr size_t kRowBytes = 16000;  // within one page of the file, so it is read without a copy
constexpr char kEndOfEntry = '\f';

// A tree's rows have consecutive numbers.
int64_t first_row(int64_t tree) { return tree * (int64_t{1} << 24); }

void drop_catalog(Database& database, int64_t tree) {
  database.prepare("DELETE FROM catalog WHERE id >= ? AND id < ?")
      .with(first_row(tree), first_row(tree + 1))
      .run();
}

using Trees = std::span<const manuals::ManualTree>;

// The texts are indexed but not kept, and FTS5 cannot delete what it has not kept. So the text of
// a page that has gone stays, with no page to name it, until sweep() starts afresh.
constexpr const char* kSchema = R"(
  CREATE TABLE trees (id INTEGER PRIMARY KEY, path TEXT UNIQUE, depth INT, stamp INT, watched TEXT);
  CREATE TABLE pages (id INTEGER PRIMARY KEY, tree INT, titles TEXT, description TEXT, path TEXT,
                      text INT, stamp INT, alias TEXT, names TEXT, includes TEXT, fault TEXT);
  CREATE INDEX pages_by_tree ON pages (tree);
  CREATE INDEX pages_by_text ON pages (text);
  CREATE INDEX pages_with_faults ON pages (tree) WHERE fault != '';
  CREATE TABLE catalog (id INTEGER PRIMARY KEY, entries TEXT);
  CREATE TABLE keys (key TEXT, text INT, list TEXT, PRIMARY KEY (key, text)) WITHOUT ROWID;
  CREATE VIRTUAL TABLE texts USING fts5 (names, description, body, content = '');
  INSERT INTO texts (texts, rank) VALUES ('hashsize', 33554432);
  PRAGMA user_version = 2;
)";
static_assert(kIndexVersion == 2);

bool has_tables(Database& database) {
  const int64_t version = database.number("PRAGMA user_version");
  if (version != 0 && version != kIndexVersion) throw DatabaseError("unknown format", true);
  return version != 0;
}

// 0 if the index lacks the tree.
int64_t find_tree(Database& database, const manuals::ManualTree& tree) {
  SqlStatement row = database.prepare("SELECT id FROM trees WHERE path = ?");
  return row.with(manuals::real_path(tree.path)).next() ? row.number(0) : 0;
}

// Adds the tree if the index lacks it.
int64_t number_of(Database& database, const manuals::ManualTree& tree) {
  const std::string path = manuals::real_path(tree.path);
  database.prepare("INSERT OR IGNORE INTO trees (path) VALUES (?)").with(path).run();
  return find_tree(database, tree);
}

void add_faults(Database& database, int64_t tree, Words& faults) {
  SqlStatement row = database.prepare("SELECT fault FROM pages WHERE tree = ? AND fault != ''");
  for (row.with(tree); row.next();) faults.emplace_back(row.text(0));
}

void report_unsearched(Words faults, Console& console) {
  std::ranges::sort(faults);
  for (const std::string& fault : faults) {
    console.complain(fault + "; not all of this page is searched");
    console.note_status(Status::Trouble);
  }
}

// Drops all contents once most of them belong to no page.
void sweep(Database& database) {
  const int64_t used = database.number("SELECT count(*) FROM pages WHERE text > 0");
  if (database.number("SELECT count(*) FROM texts_docsize") <= 2 * used) return;
  database.run(R"(INSERT INTO texts (texts) VALUES ('delete-all'); DELETE FROM keys;
                  UPDATE pages SET text = 0; UPDATE trees SET depth = 0)");
}

void drop_lost_trees(Database& database) {
  std::vector<int64_t> lost;
  for (SqlStatement row = database.prepare("SELECT id, path FROM trees"); row.next();) {
    if (!manuals::is_folder(std::string(row.text(1)))) lost.push_back(row.number(0));
  }
  for (const int64_t id : lost) {
    drop_catalog(database, id);
    database.prepare("DELETE FROM pages WHERE tree = ?").with(id).run();
    database.prepare("DELETE FROM trees WHERE id = ?").with(id).run();
  }
}

// One process writes at a time. The others wait here, and then find their work done.
void begin_writing(Database& database) {
  std::signal(SIGXFSZ, SIG_IGN);  // a limit on file sizes is one more kind of full disk
  database.run("PRAGMA cache_size = -65536; PRAGMA synchronous = NORMAL; BEGIN IMMEDIATE");
  if (!has_tables(database)) database.run(kSchema);
  sweep(database);
}

std::vector<IndexedTree> indexed_trees(Database& database, Trees trees) {
  std::vector<IndexedTree> indexed;
  for (const manuals::ManualTree& tree : trees) {
    const int64_t id = find_tree(database, tree);
    // Two roots may be one folder.
    if (std::ranges::count(indexed, id, &IndexedTree::id) == 0) indexed.push_back({id, tree.path});
  }
  return indexed;
}

// The check and the search share a transaction, so that no writer comes between them.
void refresh_and_search(Database database, Trees trees, Indexing indexing, const Search& search) {
  // Reading through a small cache is quicker than getting fresh memory for each page.
  database.run(indexing.depth == Depth::Names ? "PRAGMA cache_size = 8; BEGIN"
                                              : "PRAGMA cache_size = 32; BEGIN");
  const auto is_current = [&](const manuals::ManualTree& tree) {
    return is_fresh(database, find_tree(database, tree), tree, indexing);
  };
  if (has_tables(database) && std::ranges::all_of(trees, is_current)) {
    return search(database, indexed_trees(database, trees));
  }
  database.run("ROLLBACK");
  begin_writing(database);
  for (const manuals::ManualTree& tree : trees) {
    if (!is_current(tree)) refresh_tree(database, number_of(database, tree), tree, indexing);
  }
  search(database, indexed_trees(database, trees));
  try {
    database.run("COMMIT");
  } catch (const DatabaseError& error) {
    // On a full disk the search has its answer all the same.
    if (error.is_damage) throw;
  }
}

// Runs `work` on the file, and once more on a new one if the file turns out to be damaged.
void with_file(const std::string& file, const std::function<void(Database)>& work) {
  try {
    work(Database(file, Database::Access::Write));
  } catch (const DatabaseError& error) {
    if (!error.is_damage) throw;
    unlink((file + "-journal").c_str());
    unlink(file.c_str());
    work(Database(file, Database::Access::Write));
  }
}

}  // namespace

void write_catalog(Database& database, int64_t tree) {
  drop_catalog(database, tree);
  SqlStatement add = database.prepare("INSERT INTO catalog (id, entries) VALUES (?, ?)");
  SqlStatement page = database.prepare(
      "SELECT text, path, description, titles FROM pages WHERE tree = ? AND titles != '' "
      "ORDER BY path");
  int64_t id = first_row(tree);
  std::string entries;
  for (page.with(tree); page.next();) {
    std::string entry = std::to_string(page.number(0));
    for (const int column : {1, 2, 3}) entry.append("\n").append(page.text(column));
    if (entries.size() + entry.size() >= kRowBytes) {
      add.with(id++, entries).run();
      entries.clear();
    }
    entries.append(entry).push_back(kEndOfEntry);
  }
  add.with(id, entries).run();
}

void read_catalog(Database& database, const IndexedTree& tree,
                  const std::function<void(const CatalogEntry&)>& visit) {
  SqlStatement row = database.prepare("SELECT entries FROM catalog WHERE id >= ? AND id < ?");
  for (row.with(first_row(tree.id), first_row(tree.id + 1)); row.next();) {
    for (std::string_view entries = row.text(0); !entries.empty();) {
      CatalogEntry entry;
      entry.tree = tree.path;
      entry.words = take_field(entries, kEndOfEntry);
      const std::string_view number = take_field(entry.words, '\n');
      std::from_chars(number.data(), number.data() + number.size(), entry.text);
      entry.file = take_field(entry.words, '\n');
      visit(entry);
    }
  }
}

void search_index(Trees trees, Indexing indexing, const Search& search, Console& console) {
  Words faults;
  const auto search_and_list = [&](Database& database, std::span<const IndexedTree> indexed) {
    search(database, indexed);
    faults.clear();
    if (indexing.depth == Depth::Names) return;
    for (const IndexedTree& tree : indexed) add_faults(database, tree.id, faults);
  };
  const auto work = [&](Database database) {
    refresh_and_search(std::move(database), trees, indexing, search_and_list);
  };
  const std::optional<std::string> file = prepare_cache_file();
  try {
    file ? with_file(*file, work) : work(Database(":memory:", Database::Access::Write));
  } catch (const DatabaseError&) {
    work(Database(":memory:", Database::Access::Write));
  }
  report_unsearched(std::move(faults), console);
}

void glance_at_index(Trees trees, const Search& search) {
  const std::optional<std::string> file = cache_file();
  if (!file || !manuals::is_regular_file(*file)) return;
  try {
    Database database(*file, Database::Access::Read);
    if (has_tables(database)) search(database, indexed_trees(database, trees));
  } catch (const DatabaseError&) {
    return;  // as if there were no index; the next search mends it
  }
}

void update_index(Trees trees, const Invocation& request, Console& console) {
  const std::optional<std::string> file = prepare_cache_file();
  if (!file) throw DatabaseError("no cache folder can be written; set XDG_CACHE_HOME", false);
  size_t pages = 0;
  Words faults;
  with_file(*file, [&](Database database) {
    begin_writing(database);
    if (database.number("SELECT count(*) FROM pragma_quick_check WHERE quick_check != 'ok'") > 0) {
      throw DatabaseError("the file is damaged", true);
    }
    drop_lost_trees(database);
    pages = 0;
    faults.clear();
    for (const manuals::ManualTree& tree : trees) {
      const int64_t id = number_of(database, tree);
      pages += refresh_tree(database, id, tree, {Depth::Contents, request.options});
      add_faults(database, id, faults);
    }
    database.run("COMMIT");
  });
  report_unsearched(std::move(faults), console);
  if (request.is_quiet) return;
  console.print_line(std::to_string(pages) + (pages == 1 ? " page" : " pages") + " read; " + *file +
                     " is up to date.");
}

}  // namespace eqd::eqman
