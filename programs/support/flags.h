#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "api/formats.h"
#include "api/include/eqdoc.hpp"

// The values of the flags that the programs share: -I, -O, -T, -W, -j, --limit, --profile and
// --repairs. A wrong value throws UsageError or eqdoc::OptionError.
namespace eqd::inline support {

// A command line that cannot be obeyed.
class UsageError : public std::runtime_error {
 public:
  // A word that a flag does not take, or a flag that the program does not have.
  enum class Kind : uint8_t { BadArgument, BadFlag };

  explicit UsageError(const std::string& message, std::string nearest_valid = "",
                      Kind error_kind = Kind::BadArgument)
      : std::runtime_error(message), suggestion(std::move(nearest_valid)), kind(error_kind) {}

  // The message, with "; did you mean ...?" if there is a suggestion.
  std::string with_suggestion() const;

  std::string suggestion;
  Kind kind;
};

// One item of -O or --limit: a name, perhaps with = and a value.
struct Assignment {
  explicit Assignment(std::string_view text);

  std::string_view whole;
  std::string_view name;
  std::string_view value;
};

// The settings of -O that concern the program and not the library.
struct DisplayOptions {
  std::optional<size_t> width;  // as given
  bool has_indent = false;      // whether one was given
  bool fits_terminal = false;   // width=auto
  bool uses_escapes = false;    // sgr or links
  std::optional<std::string> tag;
  std::string output_file;
  std::string tags_file;
};

// How pages are to be formatted. The program passes `format`, `level` and `stops` on to `options`
// once it knows every flag.
struct FormatSettings {
  eqdoc::Options options;
  eqdoc::Format format = eqdoc::Format::Utf8;
  eqdoc::Level level = eqdoc::Level::BadArgument;
  bool stops = false;  // -W stop
  bool compat = false;
  DisplayOptions display;

  bool is_for_terminal() const { return row_of(format).purpose == Purpose::Terminal; }
};

// The place of `word` among the `valid` values of `flag`. The error suggests the nearest.
size_t index_of_word(std::string_view flag, std::string_view word,
                     std::span<const std::string_view> valid);

// For -T. The word "locale" stands for locale_format().
eqdoc::Format find_format(std::string_view name);
// For -j.
size_t parse_jobs(std::string_view text, size_t most);
// For -I.
void apply_os_name(std::string_view setting, eqdoc::Options& options);
// For -W.
void apply_levels(std::string_view list, FormatSettings& settings);
// For --limit. Returns the amount.
size_t apply_limit(std::string_view setting, eqdoc::Options& options);
// For --profile or, without it, EQDOC_PROFILE. Returns the word, which is empty for the default.
std::string_view apply_profile(std::optional<std::string_view> flag, eqdoc::Options& options);
// For --repairs.
void apply_repairs(std::string_view list, eqdoc::Options& options);
// For the comma-separated lists of -O.
void apply_output_options(std::span<const std::string_view> lists, FormatSettings& settings);
// Every name that -O accepts, sorted.
std::vector<std::string_view> output_option_names();

}  // namespace eqd::inline support
