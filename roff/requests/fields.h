#pragma once

#include <string_view>

#include "core/memory/arena.h"
#include "core/tree/node.h"

namespace eqd::roff {

// .fc: text between two delimiters is padded out to the next tab stop.
class Fields {
 public:
  // A delimiter of '\0' turns fields off.
  void set_characters(char delimiter, char padding) {
    delimiter_ = delimiter;
    padding_ = padding;
  }
  // `request` is the node of a .ta.
  void set_tab_stops(const Node& request) { tab_stops_ = &request; }

  const Node* tab_stops() const { return tab_stops_; }
  // In columns; `column` itself if there is none.
  int next_tab_stop(int column) const;

  bool are_on() const { return delimiter_ != '\0'; }
  // The text line with each field's delimiters gone and its padding in place.
  std::string_view pad(Arena& arena, std::string_view line) const;

 private:
  char delimiter_ = '\0';
  char padding_ = ' ';
  const Node* tab_stops_ = nullptr;
};

}  // namespace eqd::roff
