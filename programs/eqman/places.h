#pragma once

#include <string>
#include <vector>

#include "programs/eqman/request.h"
#include "programs/manuals/finder.h"

namespace eqd::eqman {

// Where the flags, the environment and the system's files say that the manuals are.
struct Places {
  // Throws Failure if the file of -C cannot be read.
  explicit Places(const Request& request);

  manuals::Finder finder() const;

  std::vector<std::string> roots;
  std::vector<std::string> locales;
  manuals::Preferences preferences;
};

}  // namespace eqd::eqman
