#pragma once

#include <unistd.h>

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "programs/support/files.h"
#include "programs/support/flags.h"

namespace eqd::cli {

// What the command does; a flag such as --help overrules the files.
enum class Action : uint8_t { FormatPages, LookUp, ShowHelp, ShowVersion };

// What the command line asks for.
struct Command : FormatSettings {
  std::string_view name;  // of the program, for messages
  Action action = Action::FormatPages;
  bool reports_to_stdout = false;  // -T lint
  bool wants_pager = false;
  std::optional<size_t> jobs;              // -j
  std::string extra_manuals;               // -m
  std::string manual_path;                 // -M
  std::vector<std::string> look_up_flags;  // in eqman's words
  std::optional<std::string> equation;
  std::span<char* const> files;
};

// Fills `command` from main's arguments. Throws UsageError or eqdoc::OptionError;
// the name and compat of `command` are valid even then.
void parse_command_line(std::span<char*> arguments, Command& command);

std::string help_text();

// Prints messages and derives the exit status from them.
class Reporter {
 public:
  Reporter(const Command& command, Output& standard_output)
      : command_(command), standard_output_(standard_output) {}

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
  Output standard_error_{STDERR_FILENO};
  std::optional<eqdoc::Level> worst_;
};

// Output for a pager is fitted to the terminal, and its tags are kept.
enum class Destination : uint8_t { Stream, Pager };

// The places that a pager can go to.
struct Landmarks {
  std::vector<eqdoc::Tag> tags;  // with lines counted through the whole output
  std::string start;             // the term of -O tag, if a page defines it
};

// Formats the command's inputs into `output`, in their order.
Landmarks format_pages(const Command& command, Destination destination, Output& output,
                       Reporter& reporter);

}  // namespace eqd::cli
