#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/sources/entry.h"

// What a run tells the user: its messages, its summary, --check and --report.
namespace eqd::site {

// Parses the HTML files among these, which are in the output folder, and follows their links.
// Returns how many there were.
size_t check_site(const Settings& settings, std::vector<std::string> paths, PathProblems& faults);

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

// Writes the file of --report, or throws Fatal.
void write_json_report(const Settings& settings, std::span<const Entry> entries,
                       const Totals& totals, const Results& results);

}  // namespace eqd::site
