#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "api/include/eqdoc.hpp"
#include "programs/support/words.h"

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

enum class Mode : uint8_t {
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
enum class Syntax : uint8_t { Literal, Wildcard, Regex };

// What the command line asks for. An empty text is one that was not given.
struct Request {
  std::string program = "eqman";  // the name that it runs under
  Mode mode = Mode::Read;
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
  std::optional<Syntax> syntax;  // if not the mode's own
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
void parse_command_line(std::span<char* const> arguments, Request& request);

std::string help_text(std::string_view name);

}  // namespace eqd::eqman
