#pragma once

#include <unistd.h>

#include <cstddef>
#include <exception>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "programs/support/files.h"
#include "programs/support/flags.h"
#include "programs/support/words.h"

// The steps of eqdoc: its command line, the pages that it makes, and its messages.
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

// All that one input gives.
struct Outcome {
  bool has_page = false;
  // The bytes belong to the PageMaker, and go with its next page, unless they are kept.
  std::string_view lent{};
  std::optional<std::string> kept{};
  std::vector<eqdoc::Diagnostic> before{};  // the messages that precede the page
  std::vector<eqdoc::Diagnostic> after{};
  std::vector<eqdoc::Tag> tags{};
  size_t lines = 0;            // of a page for the terminal
  bool has_tag_as_id = false;  // a page of HTML, for -O tag
  std::exception_ptr failure{};

  std::string_view page() const { return kept ? *kept : lent; }
  size_t size() const;
};

// Formats inputs one after another, on one thread, and prints nothing.
class PageMaker {
 public:
  PageMaker(const Command& command, const eqdoc::Options& options, bool keeps_tags)
      : command_(command), keeps_tags_(keeps_tags), formatter_(options) {}

  Outcome file(const std::string& path);
  Outcome standard_input();
  Outcome equation(std::string_view text) { return finish(formatter_.load_equation(text), ""); }
  // For print, the three above only add to a book, and this gives the whole of it.
  Outcome book();

 private:
  Outcome finish(bool is_loaded, std::string_view name);
  // One message for each .Xr of the current page whose manual is not on this machine.
  std::vector<eqdoc::Diagnostic> missing_references(std::string_view file);
  bool is_installed(const std::string& name, const std::string& section);
  bool lies_beside(const std::string& name, const std::string& section, std::string_view file);
  const Words& files_in(const std::string& path);

  const Command& command_;
  const bool keeps_tags_;
  eqdoc::Formatter formatter_;
  std::unordered_map<std::string, Words> folders_;
};

}  // namespace eqd::cli
