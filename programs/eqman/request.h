#pragma once

#include <unistd.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "api/include/eqdoc.hpp"
#include "api/internals.h"
#include "programs/support/files.h"
#include "programs/support/words.h"

// What eqman is asked for, and where its answers go.
namespace eqd::eqman {

// man-db's exit statuses.
enum class Status : uint8_t { Success = 0, Usage = 1, Trouble = 2, ChildFailed = 3, NotFound = 16 };

// Ends the command.
class Failure : public std::runtime_error {
 public:
  Failure(Status exit_status, const std::string& message)
      : std::runtime_error(message), status(exit_status) {}

  Status status;
};

enum class Task : uint8_t {
  Read,
  Whatis,
  Apropos,
  FullText,
  Explain,
  Update,
  Complete,
  Help,
  Version,
};

// How a word of a search is read.
enum class PatternSyntax : uint8_t { Literal, Wildcard, Regex };

// What the command line asks for. An empty text is one that was not given.
struct Invocation {
  std::string program = "eqman";  // the name that it runs under
  Task mode = Task::Read;
  Words operands;
  Words terms;  // whose entries are wanted in place of the page

  eqdoc::Options options;  // for every page that is read

  // Where to look.
  std::string manpath;
  std::string extra_manpath;
  std::string config_file;
  std::string locale;
  std::string sections;
  std::string extension;
  bool matches_case = false;
  bool joins_subcommands = true;
  bool names_files = false;

  // How to match.
  std::optional<PatternSyntax> syntax;  // if not the mode's own
  bool is_exact = false;
  bool needs_every_word = false;

  // What to give.
  bool wants_all = false;
  bool wants_paths = false;
  bool is_long = false;
  bool is_quiet = false;
  bool is_as_mandoc = false;
  std::optional<std::string> pager;  // an empty one asks for none
  std::string format;
  Words output_options;
};

// Reads MANOPT and then the arguments, of which the first is the program's name. Throws Failure.
void parse_command_line(std::span<char* const> arguments, Invocation& request);

std::string help_text(std::string_view name);

// Standard output, standard error and the exit status.
class Console {
 public:
  void set_program(std::string_view name) { program_ = name; }

  // For what the library or eqman has made.
  void write(std::string_view bytes) { output_.write(bytes); }
  // For names and for a page's words: no control character gets through these.
  void print(std::string_view text, bool is_bold = false);
  void print_line(std::string_view text) { write(without_controls(text) + "\n"); }
  void say(std::string_view message);  // on standard error
  void complain(std::string_view message) { say(program_ + ": " + std::string(message)); }
  // Says that something was not found, with the names that may have been meant.
  void miss(std::string_view message, const Words& near = {});
  void flush() { output_.flush(); }

  bool is_terminal() const { return is_terminal_; }
  // Whether it is a terminal that may be sent escape sequences.
  bool takes_escapes() const;
  // Nothing if the output is no terminal.
  std::optional<size_t> columns() const;

  // The first failure counts.
  void note_status(Status status);
  Status finish();

 private:
  std::string program_ = "eqman";
  Output output_{STDOUT_FILENO};
  bool is_terminal_ = isatty(STDOUT_FILENO) != 0;
  Status status_ = Status::Success;
};

bool is_dumb_terminal();

// MANWIDTH, COLUMNS, the width of any terminal that the command has, or 80.
size_t page_columns();

// "ls (1)               - list directory contents"
std::string listing_line(std::string_view name, std::string_view section,
                         std::string_view description);

// The text, cut and ended with "..." if it is wider than that.
std::string shortened(std::string_view text, size_t columns);

}  // namespace eqd::eqman
