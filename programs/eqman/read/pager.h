#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "api/include/eqdoc.hpp"
#include "programs/eqman/request.h"

namespace eqd::eqman {

// The user's pager, and what it can show.
class Pager {
 public:
  // Nothing if the text is to go straight to the terminal.
  static std::optional<Pager> choose(const Request& request);

  bool is_less() const { return less_version_ > 0; }
  bool shows_links() const;

  // Opens at the tag `start`, unless that is empty. Throws FileError.
  void show(std::string_view text, const std::string& title, std::span<const eqdoc::Tag> tags,
            const std::string& start) const;

 private:
  std::vector<std::string> words_;
  unsigned less_version_ = 0;  // 0 for any other pager
};

}  // namespace eqd::eqman
