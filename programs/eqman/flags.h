#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "programs/eqman/request.h"

namespace eqd::eqman {

// The parser and the help are both made from these rows.
struct Flag {
  std::string_view letters;  // each is a short flag
  std::string_view names;    // the long ones, parted by blanks
  std::string_view value;    // its name in the help; empty if it takes none
  void (*apply)(Request&, std::string_view value);
  std::string_view help;  // empty for a flag that is only there for man-db's users
};

// The flags of the program that `name` stands for, such as "apropos". An earlier row hides a later.
std::vector<Flag> flags_of(std::string_view name);

std::string help_text(std::string_view name);

}  // namespace eqd::eqman
