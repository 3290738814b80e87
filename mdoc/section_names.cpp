#include "mdoc/section_names.h"

#include <cstddef>
#include <optional>

#include "core/memory/name_table.h"
#include "core/text/ascii.h"
#include "core/text/text.h"

namespace eqd::mdoc {
namespace {

struct SectionName {
  std::string_view name;
  Section section;
};

using enum Section;
constexpr SectionName kNames[] = {
    {"NAME", Name},
    {"LIBRARY", Library},
    {"SYNOPSIS", Synopsis},
    {"DESCRIPTION", Description},
    {"CONTEXT", Section::Context},
    {"IMPLEMENTATION NOTES", Implementation},
    {"RETURN VALUES", ReturnValues},
    {"ENVIRONMENT", Environment},
    {"FILES", Files},
    {"EXIT STATUS", ExitStatus},
    {"EXAMPLES", Examples},
    {"DIAGNOSTICS", Section::Diagnostics},
    {"COMPATIBILITY", Compatibility},
    {"ERRORS", Errors},
    {"SEE ALSO", SeeAlso},
    {"STANDARDS", Standards},
    {"HISTORY", History},
    {"AUTHORS", Authors},
    {"CAVEATS", Caveats},
    {"BUGS", Bugs},
    {"SECURITY CONSIDERATIONS", Security},
};
constexpr NameTable kByName(kNames);

// Counts letters replaced, dropped or added, in one pass that never goes back.
std::optional<size_t> count_slips(std::string_view a, std::string_view b) {
  constexpr size_t kMostSlips = 3;
  size_t slips = 0;
  while (!a.empty() && !b.empty()) {
    const bool same = a[0] == b[0];
    if (!same && ++slips > kMostSlips) return std::nullopt;
    if (same || peek(a, 1) == peek(b, 1)) {
      a.remove_prefix(1);
      b.remove_prefix(1);
    } else if (a[0] == peek(b, 1)) {
      b.remove_prefix(1);
    } else if (peek(a, 1) == b[0]) {
      a.remove_prefix(1);
    } else {
      return std::nullopt;
    }
  }
  slips += a.size() + b.size();
  return slips < kMostSlips ? std::optional(slips) : std::nullopt;
}

}  // namespace

Section section_of_heading(const Node& head) {
  const Node* only = head.first_child == head.last_child ? head.first_child : nullptr;
  const SectionName* row = only == nullptr ? nullptr : kByName.find(only->text);
  if (row == nullptr) row = kByName.find(joined_words(head));
  return row == nullptr ? Custom : row->section;
}

std::string_view section_name(Section section) {
  for (const SectionName& row : kNames) {
    if (row.section == section) return row.name;
  }
  return "";
}

std::string_view section_name_like(std::string_view heading) {
  std::string_view best;
  size_t fewest = SIZE_MAX;
  for (const SectionName& row : kNames) {
    const std::optional<size_t> slips = count_slips(heading, row.name);
    if (!slips || *slips >= fewest) continue;
    best = row.name;
    fewest = *slips;
  }
  return fewest == 0 ? "" : best;
}

}  // namespace eqd::mdoc
