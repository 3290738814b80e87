#include "programs/eqdoc-tree/report/console.h"

#include <algorithm>
#include <cstdio>

#include "api/diagnostic.h"
#include "programs/eqdoc-tree/convert/page_diagnostics.h"

namespace eqd::site {
namespace {

void print_problem(std::string_view kind, const std::string& path, const std::string& text) {
  print_error(path + ": " + std::string(kind) + ": " + text);
}

void print_messages_of(const Settings& settings, const Entry& entry) {
  const std::string& path = entry.name.path();
  if (settings.shows_diagnostics) {
    for (const eqdoc::Diagnostic& each : unpack_messages(entry.messages(), path)) {
      print_error(eqdoc::to_string(each));
    }
  }
  if (entry.status == Status::Failed && !entry.failure.is_of_folder) {
    print_problem("failed", path,
                  entry.cause + (entry.failure.keeps_output ? "; its last output stays" : ""));
  }
  if (!settings.is_quiet && entry.status == Status::Skipped && entry.errors.empty()) {
    print_problem("warning", path, entry.cause);
  }
}

// A folder of sources may hold hundreds of files that nobody takes for manuals.
void print_skipped(const PathProblems& skipped) {
  constexpr size_t kMostShown = 10;
  for (const PathProblem& each : std::span(skipped).first(std::min(skipped.size(), kMostShown))) {
    print_problem("skipped", each.path, each.text);
  }
  if (skipped.size() <= kMostShown) return;
  print_error("skipped " + std::to_string(skipped.size() - kMostShown) +
              " more; --report lists all");
}

std::string counted(size_t count, std::string_view one, std::string_view many) {
  return std::to_string(count).append(" ").append(count == 1 ? one : many);
}

}  // namespace

Totals::Totals(std::span<const Entry> entries, const Results& results)
    : warnings(results.warnings.size()),
      errors(results.errors.size()),
      faults(results.faults.size()) {
  for (const Entry& entry : entries) {
    if (entry.status == Status::NoPage ||
        (entry.status == Status::Skipped && !entry.errors.empty()))
      continue;
    ++(entry.status == Status::Failed    ? failed
       : entry.status == Status::Skipped ? warnings
       : !entry.is_page()                ? aliases
       : entry.status == Status::Written ? converted
                                         : unchanged);
  }
}

void print_error(std::string_view text) {
  std::fprintf(stderr, "eqdoc-tree: %s\n", without_controls(text).c_str());
}

void print_messages(const Settings& settings, std::span<const Entry> entries,
                    const Results& results) {
  if (!settings.is_quiet) {
    print_skipped(results.skipped);
    for (const PathProblem& each : results.warnings) print_problem("warning", each.path, each.text);
  }
  for (const Entry& entry : entries) print_messages_of(settings, entry);
  for (const PathProblem& each : results.errors) print_problem("error", each.path, each.text);
  for (const PathProblem& each : results.faults) print_problem("check", each.path, each.text);
}

void print_summary(const Settings& settings, const Totals& totals, const Results& results,
                   double seconds) {
  std::string line = counted(totals.converted, "page converted", "pages converted");
  const auto add = [&](size_t count, std::string_view one, std::string_view many) {
    line.append(", ").append(counted(count, one, many));
  };
  add(totals.unchanged, "unchanged", "unchanged");
  add(totals.aliases, "alias", "aliases");
  add(totals.failed, "failed", "failed");
  if (!results.skipped.empty()) add(results.skipped.size(), "skipped", "skipped");
  if (totals.warnings > 0) add(totals.warnings, "warning", "warnings");
  if (totals.errors > 0) add(totals.errors, "other error", "other errors");
  if (results.removed > 0) add(results.removed, "file removed", "files removed");
  if (settings.checks) {
    add(totals.faults, "fault in ", "faults in ");
    line += counted(results.checked, "file checked", "files checked");
  }
  std::printf("%s (%.2f s)\n", line.c_str(), seconds);
}

}  // namespace eqd::site
