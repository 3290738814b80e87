#pragma once

#include "programs/eqdoc-tree/convert/converter_pool.h"
#include "programs/eqdoc-tree/output/manifest.h"
#include "programs/eqdoc-tree/results.h"
#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/sources/catalog.h"

namespace eqd::site {

// Whether the search of this catalog covers the whole text.
bool searches_text(const Settings& settings, const Catalog& catalog);

// What the index is made from and with.
struct IndexSources {
  const Catalog& catalog;
  ConverterPool& pool;  // reads the pages whose words are nowhere to be had
  const Spool& spool;
};

// Brings search-index.js and search-index/ up to date, once the catalog is final. The files are
// scripts, since a page that is opened from a file may not fetch JSON.
void write_search_index(const Settings& settings, IndexSources sources, Manifest& manifest,
                        Results& results);

}  // namespace eqd::site
