#include "programs/eqdoc/reporter.h"

#include <unistd.h>

#include <algorithm>

#include "api/diagnostic.h"
#include "programs/eqdoc/help.h"

namespace eqd::cli {

using eqdoc::Level;

Reporter::Reporter(const Command& command, Output& standard_output)
    : command_(command), standard_output_(standard_output), standard_error_(STDERR_FILENO) {}

void Reporter::report(std::span<const eqdoc::Diagnostic> diagnostics) {
  if (diagnostics.empty()) return;
  const bool uses_stdout = command_.reports_to_stdout && !standard_output_.error();
  if (!uses_stdout) standard_output_.flush();
  for (const eqdoc::Diagnostic& diagnostic : diagnostics) {
    worst_ = std::max(worst_.value_or(Level::Base), diagnostic.level);
    print(to_string(diagnostic), uses_stdout ? standard_output_ : standard_error_);
  }
  standard_error_.flush();
}

void Reporter::report_system_error(std::string_view file, std::string_view action,
                                   std::error_code error) {
  report({.level = Level::SystemError,
          .text = std::string(action),
          .detail = error.message(),
          .file = std::string(file)});
}

void Reporter::report_usage(const UsageError& error) {
  const std::string line = command_.compat ? error.what() : error.with_suggestion();
  if (error.kind == UsageError::Kind::BadArgument) {
    report({.level = Level::BadArgument, .text = line, .detail = "", .file = ""});
    return;
  }
  worst_ = Level::BadArgument;
  print(without_controls(line), standard_error_);
  if (command_.compat) standard_error_.write(kMandocUsage);
  standard_error_.flush();
}

void Reporter::summarize() {
  if (!worst_ || command_.format == eqdoc::Format::Lint) return;
  standard_output_.flush();
  print(std::string("see above the output for ").append(level_name(*worst_)).append(" messages"),
        standard_error_);
  standard_error_.flush();
}

int Reporter::exit_status() const {
  if (!worst_) return 0;
  switch (*worst_) {
    case Level::Base:
    case Level::Style: return 1;
    case Level::Warning: return 2;
    case Level::Error: return 3;
    case Level::Unsupported: return 4;
    case Level::BadArgument: return 5;
    case Level::SystemError: break;
  }
  return 6;
}

void Reporter::print(std::string_view line, Output& output) const {
  for (const std::string_view part : {command_.name, {": "}, line, {"\n"}}) output.write(part);
}

}  // namespace eqd::cli
