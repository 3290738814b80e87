#include "mdoc/names/names.h"

#include <algorithm>
#include <cstddef>

#include "core/memory/names.h"
#include "core/text/ascii.h"
#include "core/text/text.h"

namespace eqd::mdoc {
namespace {

// A conventional heading.
struct SectionName {
  std::string_view name;
  Section section;
};

constexpr SectionName kSectionNames[] = {
    {"NAME", Section::Name},
    {"LIBRARY", Section::Library},
    {"SYNOPSIS", Section::Synopsis},
    {"DESCRIPTION", Section::Description},
    {"CONTEXT", Section::Context},
    {"IMPLEMENTATION NOTES", Section::Implementation},
    {"RETURN VALUES", Section::ReturnValues},
    {"ENVIRONMENT", Section::Environment},
    {"FILES", Section::Files},
    {"EXIT STATUS", Section::ExitStatus},
    {"EXAMPLES", Section::Examples},
    {"DIAGNOSTICS", Section::Diagnostics},
    {"COMPATIBILITY", Section::Compatibility},
    {"ERRORS", Section::Errors},
    {"SEE ALSO", Section::SeeAlso},
    {"STANDARDS", Section::Standards},
    {"HISTORY", Section::History},
    {"AUTHORS", Section::Authors},
    {"CAVEATS", Section::Caveats},
    {"BUGS", Section::Bugs},
    {"SECURITY CONSIDERATIONS", Section::Security},
};
constexpr NameTable kSectionsByName(kSectionNames);

// What one slip of the finger takes from each of two spellings: a letter is added, left out or
// replaced.
struct Slip {
  size_t typed;
  size_t meant;
};
constexpr Slip kSlips[] = {{1, 0}, {0, 1}, {1, 1}};
constexpr Slip kSwap{2, 2};  // of two neighbours

// Whether so many slips, or fewer, turn one spelling into the other. A slip in one letter needs a
// right one after it, or the end, so NOTE is not NAME; but any may lengthen or shorten the end.
bool is_within_slips(std::string_view typed, std::string_view meant, size_t slips) {
  const auto same = static_cast<size_t>(std::ranges::mismatch(typed, meant).in1 - typed.begin());
  typed.remove_prefix(same);
  meant.remove_prefix(same);
  if (typed.empty() || meant.empty()) return typed.size() + meant.size() <= slips;
  if (slips == 0) return false;
  const auto rest_agrees = [&](Slip slip) {
    return is_within_slips(tail(typed, slip.typed), tail(meant, slip.meant), slips - 1);
  };
  if (peek(typed, 1) == meant[0] && peek(meant, 1) == typed[0] && rest_agrees(kSwap)) return true;
  return std::ranges::any_of(kSlips, [&](Slip slip) {
    return peek(typed, slip.typed) == peek(meant, slip.meant) && rest_agrees(slip);
  });
}

}  // namespace

Section section_of_heading(Arena& arena, const Node& head) {
  const Node* only = head.first_child == head.last_child ? head.first_child : nullptr;
  const SectionName* row = only == nullptr ? nullptr : kSectionsByName.find(only->text);
  if (row == nullptr) row = kSectionsByName.find(joined_words(arena, head));
  return row == nullptr ? Section::Custom : row->section;
}

std::string_view section_name(Section section) {
  for (const SectionName& row : kSectionNames) {
    if (row.section == section) return row.name;
  }
  return "";
}

std::string_view section_name_like(std::string_view heading) {
  constexpr size_t kMostSlips = 3;
  for (size_t slips = 0; slips <= kMostSlips; ++slips) {
    for (const SectionName& row : kSectionNames) {
      if (is_within_slips(heading, row.name, slips)) return slips == 0 ? "" : row.name;
    }
  }
  return "";
}

}  // namespace eqd::mdoc
