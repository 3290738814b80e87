#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "api/include/eqdoc.hpp"
#include "programs/eqman/console.h"
#include "programs/eqman/read/look.h"
#include "programs/eqman/request.h"
#include "programs/manuals/finder.h"

namespace eqd::eqman {

// The terms of one page, with the lines of its output that say what each is.
class Glossary {
 public:
  // What a word of a command line, such as -xzf, turns out to be.
  struct Reading {
    std::vector<std::string> terms;
    std::vector<std::string> unknown;
    bool takes_next_word = false;
  };

  Glossary(eqdoc::Formatter page, const Look& look, Console& console);

  std::string description() const { return page_.summary().description; }
  bool defines(std::string_view term) const;
  bool defines_command(std::string_view word) const;
  Reading read_option(std::string_view word);
  std::vector<std::string> near_terms(std::string_view word) const;

  // Each writes the entries that have not been written yet, with a blank line between two.
  void write_first(std::string_view term, Console& console);
  void write_all(std::string_view term, Console& console);

 private:
  void add_unplaced_terms();
  Reading read_bundle(std::string_view word);
  std::optional<std::string> long_option(std::string_view name) const;
  bool takes_value(std::string_view option);
  void write(const eqdoc::Entry& entry, Console& console);

  eqdoc::Formatter page_;
  std::vector<eqdoc::Term> terms_;
  std::vector<eqdoc::Entry> entries_;
  std::vector<std::string> lines_;
  std::set<size_t> written_;  // by their first lines
};

// For `eqman ls --color`.
void show_entries(const manuals::Page& page, const Request& request, Console& console);

}  // namespace eqd::eqman
