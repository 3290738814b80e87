#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "programs/eqdoc/command.h"
#include "programs/eqdoc/references.h"

namespace eqd::cli {

// All that one input gives.
struct Outcome {
  bool has_page = false;
  std::vector<eqdoc::Diagnostic> before;  // the messages that precede the page
  std::vector<eqdoc::Diagnostic> after;
  std::vector<eqdoc::Tag> tags;

  // Until keep() is called, it lasts only until its maker's next page.
  std::string_view page() const { return kept_ ? *kept_ : lent_; }
  void lend(std::string_view page) { lent_ = page; }
  void keep() { kept_.emplace(lent_); }
  size_t size() const;

 private:
  std::string_view lent_;
  std::optional<std::string> kept_;
};

// Formats inputs one after another, on one thread, and prints nothing.
class PageMaker {
 public:
  PageMaker(const Command& command, const eqdoc::Options& options, bool keeps_tags);

  Outcome file(const std::string& path);
  Outcome standard_input();
  Outcome equation(std::string_view text);
  // For print, the others give no bytes, and this gives those of all their pages.
  Outcome book();

 private:
  Outcome finish(bool is_loaded, std::string_view name);

  const Command& command_;
  const bool keeps_tags_;
  eqdoc::Formatter formatter_;
  ReferenceCheck references_;
};

}  // namespace eqd::cli
