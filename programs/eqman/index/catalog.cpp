#include "programs/eqman/index/catalog.h"

#include <charconv>
#include <string>

#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

constexpr size_t kRowBytes = 16000;  // within one page of the file, so it is read without a copy
constexpr char kEndOfEntry = '\f';

// A tree's rows have consecutive numbers.
int64_t first_row(int64_t tree) { return tree * (int64_t{1} << 24); }

}  // namespace

void drop_catalog(Database& database, int64_t tree) {
  database.prepare("DELETE FROM catalog WHERE id >= ? AND id < ?")
      .with(first_row(tree), first_row(tree + 1))
      .run();
}

void write_catalog(Database& database, int64_t tree) {
  drop_catalog(database, tree);
  Statement add = database.prepare("INSERT INTO catalog (id, entries) VALUES (?, ?)");
  Statement page = database.prepare(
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

void read_catalog(Database& database, int64_t tree,
                  const std::function<void(const CatalogEntry&)>& visit) {
  Statement row = database.prepare("SELECT entries FROM catalog WHERE id >= ? AND id < ?");
  for (row.with(first_row(tree), first_row(tree + 1)); row.next();) {
    for (std::string_view entries = row.text(0); !entries.empty();) {
      CatalogEntry entry;
      entry.words = take_field(entries, kEndOfEntry);
      const std::string_view number = take_field(entry.words, '\n');
      std::from_chars(number.data(), number.data() + number.size(), entry.text);
      entry.path = take_field(entry.words, '\n');
      visit(entry);
    }
  }
}

}  // namespace eqd::eqman
