#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "api/include/eqdoc.hpp"

namespace eqd::cli {

// What the command does; a flag such as --help overrules the files.
enum class Action : uint8_t { FormatPages, LookUp, ShowHelp, ShowVersion };

// The settings of -O that concern the command and not the library.
struct Display {
  std::optional<size_t> width;  // as given
  bool has_indent = false;      // whether one was given
  bool fits_terminal = false;   // width=auto
  bool uses_escapes = false;    // sgr or links
  std::optional<std::string> tag;
  std::string output_file;
  std::string tags_file;
};

// What the command line asks for.
struct Command {
  std::string_view name;  // of the program, for messages
  Action action = Action::FormatPages;
  bool compat = false;
  eqdoc::Options options;
  eqdoc::Format format = eqdoc::Format::Utf8;
  eqdoc::Level level = eqdoc::Level::BadArgument;
  bool stops = false;              // -W stop
  bool reports_to_stdout = false;  // -T lint
  bool wants_pager = false;
  std::optional<size_t> jobs;              // -j
  std::string extra_manuals;               // -m
  std::string manual_path;                 // -M
  std::vector<std::string> look_up_flags;  // in eqman's words
  Display display;
  std::optional<std::string> equation;
  std::span<char* const> files;

  bool is_for_terminal() const {
    return format == eqdoc::Format::Ascii || format == eqdoc::Format::Utf8 ||
           format == eqdoc::Format::Text;
  }
};

// A command line that cannot be obeyed.
class UsageError : public std::runtime_error {
 public:
  // A word that a flag does not take, or a flag that getopt does not know.
  enum class Kind : uint8_t { BadArgument, BadFlag };

  explicit UsageError(const std::string& message, std::string nearest_valid = "",
                      Kind error_kind = Kind::BadArgument)
      : std::runtime_error(message), suggestion(std::move(nearest_valid)), kind(error_kind) {}

  std::string suggestion;
  Kind kind;
};

// The error for `word`, which follows `flag` and is none of `valid`.
UsageError unknown_word(std::string_view flag, std::string_view word,
                        std::span<const std::string_view> valid);

// The items of a comma-separated list; at least one.
std::vector<std::string_view> split_list(std::string_view list, char separator = ',');

}  // namespace eqd::cli
