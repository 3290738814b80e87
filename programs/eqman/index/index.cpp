#include "programs/eqman/index/index.h"

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <optional>
#include <utility>

#include "programs/eqman/index/cache_file.h"
#include "programs/eqman/index/catalog.h"
#include "programs/manuals/folder.h"

namespace eqd::eqman {
namespace {

using Trees = std::span<const manuals::Tree>;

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
int64_t find_tree(Database& database, const manuals::Tree& tree) {
  Statement row = database.prepare("SELECT id FROM trees WHERE path = ?");
  return row.with(manuals::real_path(tree.path)).next() ? row.number(0) : 0;
}

int64_t number_of(Database& database, const manuals::Tree& tree) {
  const std::string path = manuals::real_path(tree.path);
  database.prepare("INSERT OR IGNORE INTO trees (path) VALUES (?)").with(path).run();
  return find_tree(database, tree);
}

void add_faults(Database& database, int64_t tree, std::vector<std::string>& faults) {
  Statement row = database.prepare("SELECT fault FROM pages WHERE tree = ? AND fault != ''");
  for (row.with(tree); row.next();) faults.emplace_back(row.text(0));
}

void report_unsearched(std::vector<std::string> faults, Console& console) {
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
  for (Statement row = database.prepare("SELECT id, path FROM trees"); row.next();) {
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

// Two roots may be one folder.
void add_once(std::vector<IndexedTree>& indexed, int64_t id, const manuals::Tree& tree) {
  if (std::ranges::find(indexed, id, &IndexedTree::id) != indexed.end()) return;
  indexed.push_back({.id = id, .path = tree.path});
}

std::optional<std::vector<IndexedTree>> all_fresh(Database& database, Trees trees,
                                                  Indexing indexing) {
  if (!has_tables(database)) return std::nullopt;
  std::vector<IndexedTree> indexed;
  for (const manuals::Tree& tree : trees) {
    const int64_t id = find_tree(database, tree);
    if (!is_fresh(database, id, tree, indexing)) return std::nullopt;
    add_once(indexed, id, tree);
  }
  return indexed;
}

// The check and the search share a transaction, so that no writer comes between them.
void refresh_and_search(Database database, Trees trees, Indexing indexing, const Search& search) {
  // Reading through a small cache is quicker than getting fresh memory for each page.
  database.run(indexing.depth == Depth::Names ? "PRAGMA cache_size = 8; BEGIN"
                                              : "PRAGMA cache_size = 32; BEGIN");
  if (const auto indexed = all_fresh(database, trees, indexing)) return search(database, *indexed);
  database.run("ROLLBACK");
  begin_writing(database);
  std::vector<IndexedTree> indexed;
  for (const manuals::Tree& tree : trees) {
    const int64_t id = number_of(database, tree);
    if (!is_fresh(database, id, tree, indexing)) refresh_tree(database, id, tree, indexing);
    add_once(indexed, id, tree);
  }
  search(database, indexed);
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

void search_index(Trees trees, Indexing indexing, const Search& search, Console& console) {
  std::vector<std::string> faults;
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
    if (!has_tables(database)) return;
    std::vector<IndexedTree> indexed;
    for (const manuals::Tree& tree : trees) add_once(indexed, find_tree(database, tree), tree);
    search(database, indexed);
  } catch (const DatabaseError&) {
    return;  // as if there were no index; the next search mends it
  }
}

Update update_index(Trees trees, const eqdoc::Options& options, Console& console) {
  const std::optional<std::string> file = prepare_cache_file();
  if (!file) throw DatabaseError("no cache folder can be written; set XDG_CACHE_HOME", false);
  Update update{.pages_read = 0, .file = *file};
  std::vector<std::string> faults;
  with_file(*file, [&](Database database) {
    begin_writing(database);
    if (database.number("SELECT count(*) FROM pragma_quick_check WHERE quick_check != 'ok'") > 0) {
      throw DatabaseError("the file is damaged", true);
    }
    drop_lost_trees(database);
    update.pages_read = 0;
    faults.clear();
    for (const manuals::Tree& tree : trees) {
      const int64_t id = number_of(database, tree);
      update.pages_read += refresh_tree(database, id, tree, {Depth::Contents, options});
      add_faults(database, id, faults);
    }
    database.run("COMMIT");
  });
  report_unsearched(std::move(faults), console);
  return update;
}

}  // namespace eqd::eqman
