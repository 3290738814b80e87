#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "api/include/eqdoc.hpp"
#include "programs/eqman/console.h"
#include "programs/eqman/read/pager.h"
#include "programs/eqman/request.h"
#include "programs/manuals/finder.h"
#include "programs/support/flags.h"

namespace eqd::eqman {

// The richest output that its reader will show, unless -T and -O say otherwise.
class Look {
 public:
  // Throws UsageError or eqdoc::OptionError.
  Look(const Request& request, const Console& console, const std::optional<Pager>& pager);

  const FormatSettings& settings() const { return settings_; }

  // Loads a page, which may be "-", with this look. If it fails, the console has been told why.
  std::optional<eqdoc::Formatter> load(const manuals::Page& page, Console& console) const;

  // What the library has rendered, as it is to be shown. `room` may hold the result.
  std::string_view finish(std::string_view output, std::string& room) const;

 private:
  FormatSettings settings_;
  bool drops_overstrikes_ = false;
};

// Says what is lost of a page that has been rendered, as at a limit or a missing include.
void report_faults(const eqdoc::Formatter& page, Console& console);

}  // namespace eqd::eqman
