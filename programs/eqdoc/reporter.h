#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "programs/eqdoc/command.h"
#include "programs/support/files.h"

namespace eqd::cli {

// Prints messages and derives the exit status from them.
class Reporter {
 public:
  Reporter(const Command& command, Output& standard_output);

  void report(std::span<const eqdoc::Diagnostic> diagnostics);
  void report(const eqdoc::Diagnostic& diagnostic) { report(std::span(&diagnostic, 1)); }
  void report_system_error(std::string_view file, std::string_view action, std::error_code error);
  void report_usage(const UsageError& error);
  // Points at messages that the output may have scrolled away.
  void summarize();

  bool has_reported() const { return worst_.has_value(); }
  int exit_status() const;

 private:
  void print(std::string_view line, Output& output) const;

  const Command& command_;
  Output& standard_output_;
  Output standard_error_;
  std::optional<eqdoc::Level> worst_;
};

}  // namespace eqd::cli
