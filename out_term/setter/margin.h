#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "out_term/setter/text.h"

namespace eqd::term {

// Who decides which lines get a note, and where.
enum class MarginRules : uint8_t { Mandoc, Groff };

// What .mc puts to the right of each line.
class Margin {
 public:
  Margin(Arena& account, MarginRules rules) : account_(account), rules_(rules), note_(account) {}

  MarginRules rules() const { return rules_; }
  bool is_idle() const { return life_ == Life::None; }
  const Text& note() const { return note_; }

  // An empty note cancels the one in force.
  void change(const Text& text, Range note);
  // Takes note that a line ends in `column`. Returns the blanks before its note, if it has one.
  std::optional<size_t> end_line(size_t column, size_t page_edge);

 private:
  // A line on which a note is cancelled shows only a note that also began on it, and is the last
  // to show any.
  enum class Life : uint8_t { None, New, Lasting, Cancelled, LastLine };

  Arena& account_;
  MarginRules rules_;
  Text note_;
  Life life_ = Life::None;
};

}  // namespace eqd::term
