#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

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

}  // namespace eqd::cli
