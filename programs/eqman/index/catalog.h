#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "programs/eqman/index/database.h"

// What -f and -k read: all of a tree's pages, packed many to a row. Stepping through a row for
// each page would take longer than the rest of a search.
namespace eqd::eqman {

struct CatalogEntry {
  int64_t text = 0;  // its number among the keys and the texts, or 0
  std::string_view path;
  std::string_view words;  // its description, a newline and its titles

  std::string_view description() const { return words.substr(0, words.find('\n')); }
  std::string_view titles() const { return words.substr(words.find('\n') + 1); }
};

// Makes the tree's catalog anew from its rows among the pages.
void write_catalog(Database& database, int64_t tree);
void drop_catalog(Database& database, int64_t tree);

// The entry is valid during the call.
void read_catalog(Database& database, int64_t tree,
                  const std::function<void(const CatalogEntry&)>& visit);

}  // namespace eqd::eqman
