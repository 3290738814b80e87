#pragma once

#include <unistd.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "api/diagnostic.h"
#include "programs/eqman/request.h"
#include "programs/support/files.h"
#include "programs/support/words.h"

namespace eqd::eqman {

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
