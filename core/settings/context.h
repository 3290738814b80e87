#pragma once

#include "core/memory/arena.h"
#include "core/settings/diagnostics.h"
#include "core/settings/options.h"

namespace eqd {

// What every stage needs while it works on one document, on one thread.
// A writer's arena is for scratch: it need not be the document's.
class Context {
 public:
  Context(const Options& all_options, Arena& storage)
      : options(all_options),
        limits(all_options.limits),
        arena(storage),
        diagnostics(all_options.threshold, all_options.limits) {}

  bool repairs(Repair repair) const { return options.repairs[repair.index]; }

  void report(const Message& message, Position position,
              std::initializer_list<std::string_view> detail = {}) {
    diagnostics.report(message, position, detail);
  }

  // For a message that means that a part of the page is missing from the output.
  void report_loss(const Message& message, Position position) {
    diagnostics.note_loss(message, position);
    report(message, position);
  }

  // Whether a page meets eqdoc's limits, which are named, or mandoc's bounds, which are silent.
  bool names_limits() const { return repairs("named-limits"); }
  // For a limit that mandoc applies without a word.
  void report_bound(Limit limit, Position position) {
    if (names_limits()) diagnostics.report_limit(limit, position);
  }

  // Accounts for text made by a string, a macro or a definition.
  void charge_expansion(size_t bytes) {
    expanded_bytes_ += bytes;
    if (expanded_bytes_ > limits.expansion_bytes) throw LimitExceeded(Limit::ExpansionBytes);
  }

  // The writers of HTML call it for each id, so that a program can learn whether one is there.
  void note_id(std::string_view id) { has_sought_id |= id == options.html.sought_id; }

  const Options& options;
  const Limits& limits;
  Arena& arena;
  Diagnostics diagnostics;
  size_t lines_written = 0;  // by the terminal writer
  bool has_sought_id = false;

 private:
  size_t expanded_bytes_ = 0;
};

}  // namespace eqd
