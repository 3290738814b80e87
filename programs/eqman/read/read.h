#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "api/include/eqdoc.hpp"
#include "programs/eqman/request.h"
#include "programs/manuals/finder.h"
#include "programs/support/flags.h"

// Reading pages: whole, in a pager, or an entry at a time.
namespace eqd::eqman {

class Pager;

// How pages are formatted: as richly as the terminal or the pager can show, unless -T and -O say
// otherwise.
class PageFormat {
 public:
  // `pager` may be null. Throws UsageError or eqdoc::OptionError.
  PageFormat(const Invocation& request, const Console& console, const Pager* pager);

  const FormatSettings& settings() const { return settings_; }

  // Loads a page, which may be "-", with these settings. If it fails, the console has been told
  // why.
  std::optional<eqdoc::Formatter> load(const manuals::PageFile& page, Console& console) const;

 private:
  FormatSettings settings_;
};

// Says what is lost of a page that has been rendered, as at a limit or a missing include.
void report_faults(const eqdoc::Formatter& page, Console& console);

// Formats a whole page, for the pager or for standard output.
void show_page(const manuals::PageFile& page, const Invocation& request, Console& console);

// Shows each page that the operands name, or its path, or some of its entries.
void read_pages(const Invocation& request, manuals::Finder& finder, Console& console);

// For a shell: lists what the last operand may become, given those before it.
void complete(const Invocation& request, manuals::Finder& finder, Console& console);

// For `eqman ls --color`.
void show_entries(const manuals::PageFile& page, const Invocation& request, Console& console);

// Says what each command of a line is, and prints the entry of each of its options. The line is
// the one operand; several operands are the words of one command. Nothing is run.
void explain(const Invocation& request, manuals::Finder& finder, Console& console);

// Up to three of `names` that `word` may be a slip for, likeliest first.
Words near_names(std::string_view word, std::span<const std::string_view> names);

}  // namespace eqd::eqman
