#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "programs/eqdoc-tree/build.h"

namespace eqd::site {

// The counts of a run, for the summary, the JSON report and the exit status.
struct Totals {
  Totals(std::span<const Entry> entries, const Results& results);
  bool is_success() const { return failed + errors + faults == 0; }

  size_t converted = 0;
  size_t unchanged = 0;
  size_t aliases = 0;
  size_t failed = 0;
  size_t warnings = 0;
  size_t errors = 0;
  size_t faults = 0;
};

// Failures and warnings on standard error, in the order of their paths.
void print_messages(const Settings& settings, std::span<const Entry> entries,
                    const Results& results);
void print_summary(const Settings& settings, const Totals& totals, const Results& results,
                   double seconds);
// One line on standard error, with no control characters.
void print_error(std::string_view text);

}  // namespace eqd::site
