#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "programs/eqdoc/command.h"

namespace eqd::cli {

// Looks the targets of .Xr up among the manuals of this machine.
class ReferenceCheck {
 public:
  explicit ReferenceCheck(const Command& command) : command_(command) {}

  // One message for each manual that the page in hand refers to in vain.
  std::vector<eqdoc::Diagnostic> missing(const eqdoc::Formatter& page, std::string_view file);

 private:
  bool exists(const std::string& name, const std::string& section);
  bool lies_beside(const std::string& name, const std::string& section, std::string_view file);
  const std::vector<std::string>& files_of_section(const std::string& section);

  const Command& command_;
  std::unordered_map<std::string, std::vector<std::string>> sorted_files_;       // by section
  std::unordered_map<std::string, std::vector<std::string>> sorted_neighbours_;  // by folder
};

}  // namespace eqd::cli
