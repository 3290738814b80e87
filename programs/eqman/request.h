#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "api/include/eqdoc.hpp"

namespace eqd::eqman {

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

// What the command line asks for. An empty text is one that was not given.
struct Request {
  enum class Syntax : uint8_t { Usual, Regex, Wildcard };

  std::string program = "eqman";  // the name that it runs under
  Mode mode = Mode::Read;
  std::vector<std::string> operands;
  std::vector<std::string> terms;  // whose entries are wanted in place of the page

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
  Syntax syntax = Syntax::Usual;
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
  std::vector<std::string> output_options;
};

}  // namespace eqd::eqman
