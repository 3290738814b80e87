#pragma once

#include <cstddef>
#include <string>

#include "programs/eqdoc-tree/output/publisher.h"
#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/support/path_problem.h"
#include "programs/eqdoc-tree/web/addresses.h"

namespace eqd::site {

// What a run did, besides what each entry says of itself.
struct Results {
  PathProblems warnings;
  PathProblems errors;
  PathProblems skipped;  // files that are no pages
  PathProblems faults;   // of --check
  size_t removed = 0;
  size_t checked = 0;
};

// Adds a warning or an error for a file of the site that was not written. Returns whether it did.
inline bool note_outcome(const Settings& settings, const std::string& path,
                         const WriteOutcome& outcome, Results& results) {
  if (!outcome.error && !outcome.is_left_to_user()) return false;
  // A style sheet or a home page of the user's own is a choice, and no part of the manuals.
  const bool is_own_home =
      path == language_index_path("") && outcome.kind == WriteOutcome::Kind::Foreign;
  const bool is_choice = is_own_home || path == kStylesheetPath || path == ".nojekyll";
  (outcome.error || (outcome.is_out_of_date && !is_choice) ? results.errors : results.warnings)
      .push_back({stored_path(settings, path), outcome.cause()});
  return true;
}

}  // namespace eqd::site
