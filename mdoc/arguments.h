#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/tree/macro.h"
#include "roff/host.h"

namespace eqd::mdoc {

struct Argument {
  enum class Kind : uint8_t {
    End,         // of the line or cell
    Delimiters,  // only trailing delimiters are left; `text` is all of them, unread
    Word,
  };

  Kind kind = Kind::End;
  bool quoted = false;
  std::string_view text;
  Position position;

  explicit operator bool() const { return kind == Kind::Word; }
};

// Reads the arguments of a macro line. On an .It line of a -column list it reads one
// tab-separated cell at a time, and quotes may run from cell to cell.
class ArgumentReader {
 public:
  explicit ArgumentReader(roff::Host& host) : host_(host) {}

  void start(const roff::Line& new_line) {
    line = new_line;
    word_ahead_ = 0;
  }

  Argument next();
  // As next(), but stops before the delimiters that end the line.
  Argument next_before_delimiters();

  // Narrows `line` to the next cell, until leave_cell().
  void enter_cell();
  void leave_cell();
  // At the end of the line: whether a tab has promised a word that never came. It answers once.
  bool take_trailing_tab() {
    literal_ = std::exchange(touches_tab_, false) || literal_;
    return take_literal();
  }

  bool in_open_quote() const { return in_quote_; }
  // Whether the word just read touches a tab, and so is not a macro. It answers once.
  bool take_literal() { return std::exchange(literal_, false); }

  roff::Line line;

 private:
  bool only_delimiters_left();
  std::string_view read_word();
  std::string_view read_quoted_in_cell();
  void end_of_line();

  roff::Host& host_;
  size_t word_ahead_ = 0;  // up to here, something other than a delimiter is still to come

  roff::Line outside_cell_;
  bool in_cell_ = false;
  bool in_quote_ = false;
  bool ends_at_tab_ = false;  // the cell's last word touches the tab after it
  bool touches_tab_ = false;  // the next cell's first word touches the tab before it
  bool literal_ = false;
};

}  // namespace eqd::mdoc
