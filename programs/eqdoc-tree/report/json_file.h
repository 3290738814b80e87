#pragma once

#include <span>

#include "programs/eqdoc-tree/report/console.h"

namespace eqd::site {

// Writes the file of --report, or throws Fatal.
void write_json_report(const Settings& settings, std::span<const Entry> entries,
                       const Totals& totals, const Results& results);

}  // namespace eqd::site
