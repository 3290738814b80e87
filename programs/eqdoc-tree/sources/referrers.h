#pragma once

#include <string_view>

#include "programs/eqdoc-tree/sources/catalog.h"

namespace eqd::site {

// Calls take(const Entry*) with the page that each reference of a record means today, or null.
template <typename Take>
void for_each_target(const Catalog& catalog, const Entry& from, const SourceRecord& record,
                     Take take) {
  for (std::string_view lines = record.references; !lines.empty();) {
    const std::string_view line = take_item(lines);
    const size_t open = line.rfind('(');
    take(catalog.find_manual(from, line.substr(0, open), line.substr(open + 1)));
  }
}

// Sets each Entry::referrers from the drafts and records known now. Returns whether any changed.
bool find_referrers(Catalog& catalog);

}  // namespace eqd::site
