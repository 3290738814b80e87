#include "mdoc/names/section_names.h"

#include <algorithm>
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

// What one slip of the finger takes from each of two spellings: a letter is added, left out or
// replaced.
struct Slip {
  size_t typed;
  size_t meant;
};
constexpr Slip kSlips[] = {{1, 0}, {0, 1}, {1, 1}};

// Whether two spellings are the same but for a slip at each end. "MA" and "AM" are, around "A".
bool differ_at_both_ends(std::string_view typed, std::string_view meant) {
  const auto inner = [](std::string_view text, size_t front, size_t back) {
    return text.size() > front + back ? slice(text, front, text.size() - back) : "";
  };
  for (const Slip front : kSlips) {
    for (const Slip back : kSlips) {
      const std::string_view kept = inner(typed, front.typed, back.typed);
      if (!kept.empty() && kept == inner(meant, front.meant, back.meant)) return true;
    }
  }
  return false;
}

// By how many slips two spellings differ, if by at most two. Two slips need a right letter
// between them, so NOTE is not NAME, unless they only lengthen or shorten the end.
std::optional<size_t> slips_between(std::string_view typed, std::string_view meant) {
  const auto common = [](auto first, auto last, auto other_first, auto other_last) {
    return static_cast<size_t>(std::mismatch(first, last, other_first, other_last).first - first);
  };
  const size_t start = common(typed.begin(), typed.end(), meant.begin(), meant.end());
  typed.remove_prefix(start);
  meant.remove_prefix(start);
  if (typed.empty() || meant.empty()) {
    const size_t extra = typed.size() + meant.size();
    return extra <= 2 ? std::optional(extra) : std::nullopt;
  }
  const size_t end = common(typed.rbegin(), typed.rend(), meant.rbegin(), meant.rend());
  if (typed.size() <= end + 1 && meant.size() <= end + 1) return 1;
  // A doubled letter may be counted in the common end, or between the slips.
  for (size_t shared = 0; shared <= end; ++shared) {
    if (differ_at_both_ends(typed.substr(0, typed.size() - shared),
                            meant.substr(0, meant.size() - shared)))
      return 2;
  }
  return std::nullopt;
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
    const std::optional<size_t> slips = slips_between(heading, row.name);
    if (!slips || *slips >= fewest) continue;
    best = row.name;
    fewest = *slips;
  }
  return fewest == 0 ? "" : best;
}

}  // namespace eqd::mdoc
