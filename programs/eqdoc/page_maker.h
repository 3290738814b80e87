#pragma once

#include <cstddef>
#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "programs/eqdoc/command.h"
#include "programs/support/words.h"

namespace eqd::cli {

// All that one input gives.
struct Outcome {
  bool has_page = false;
  // The bytes belong to the PageMaker, and go with its next page, unless they are kept.
  std::string_view lent{};
  std::optional<std::string> kept{};
  std::vector<eqdoc::Diagnostic> before{};  // the messages that precede the page
  std::vector<eqdoc::Diagnostic> after{};
  std::vector<eqdoc::Tag> tags{};
  size_t lines = 0;  // of a page for the terminal
  std::exception_ptr failure{};

  std::string_view page() const { return kept ? *kept : lent; }
  size_t size() const;
};

// Formats inputs one after another, on one thread, and prints nothing.
class PageMaker {
 public:
  PageMaker(const Command& command, const eqdoc::Options& options, bool keeps_tags)
      : command_(command), keeps_tags_(keeps_tags), formatter_(options) {}

  Outcome file(const std::string& path);
  Outcome standard_input();
  Outcome equation(std::string_view text) { return finish(formatter_.load_equation(text), ""); }
  // For print, the three above only add to a book, and this gives the whole of it.
  Outcome book();

 private:
  Outcome finish(bool is_loaded, std::string_view name);
  // One message for each .Xr of the current page whose manual is not on this machine.
  std::vector<eqdoc::Diagnostic> missing_references(std::string_view file);
  bool is_installed(const std::string& name, const std::string& section);
  bool lies_beside(const std::string& name, const std::string& section, std::string_view file);
  const Words& files_in(const std::string& path);

  const Command& command_;
  const bool keeps_tags_;
  eqdoc::Formatter formatter_;
  std::unordered_map<std::string, Words> folders_;
};

}  // namespace eqd::cli
