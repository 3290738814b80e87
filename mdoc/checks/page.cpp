// The checks of the prologue, and of the page as a whole.
#include <algorithm>
#include <span>
#include <vector>

#include "core/text/text.h"
#include "mdoc/checks/checks.h"

namespace eqd::mdoc {
namespace {

using enum Macro;

// The prologue is judged by the places of its macros among the page's milestones.

Place first_place_of(Macro macro, const Milestones& first) {
  if (macro == Dd) return first.dates.empty() ? kNever : first.dates[0];
  return macro == Dt ? first.title : first.os;
}

bool is_in_body(const Findings& found) { return found.place() > found.page.first.body; }

bool is_first(const Node& macro, const Findings& found) {
  return found.place() == first_place_of(macro.macro, found.page.first);
}

// For the checks that pass over a .Dt which counts for nothing.
template <void (*Find)(const Node&, Findings&)>
void unless_skipped(const Node& macro, Findings& found) {
  if (!macro.is(Dt) || !is_in_body(found)) Find(macro, found);
}

void is_repeated(const Node& macro, Findings& found) {
  if (!is_first(macro, found)) is_used(macro, found);
}

void is_late(const Node& macro, Findings& found) {
  if (is_in_body(found) && (macro.is(Dt) || is_first(macro, found))) is_used(macro, found);
}

void is_out_of_order(const Node& macro, Findings& found) {
  if (!is_first(macro, found) || is_in_body(found)) return;
  for (const Macro later : {Dt, Os}) {
    if (first_place_of(later, found.page.first) >= found.place()) continue;
    return found.add(macro, {name_of(macro), " after ", macro_name(later)});
  }
}

void has_unknown_section(const Node& title, Findings& found) {
  const Node* section = argument_of(title, 1);
  if (section == nullptr || !volume_title(section->text).empty()) return;
  found.add(*section, {"Dt ... ", section->text});
}

BaseSystem system_so_far(const Findings& found) {
  const bool is_known = found.place() >= found.page.first.system;
  return is_known ? found.page.document.base_system : BaseSystem::Other;
}

void names_system(const Node& os, Findings& found) {
  const Node* word = os.first_child;
  if (word != nullptr) found.add(*word, {"Os ", word->text, " ", label_of(system_so_far(found))});
}

// OpenBSD wants the keyword in the date that is in force at an .Os, and NetBSD does not.
template <BaseSystem System>
void breaks_date_convention(const Node& os, Findings& found) {
  const std::vector<Place>& dates = found.page.first.dates;
  const auto later = std::ranges::lower_bound(dates, found.place());
  if (system_so_far(found) != System || later == dates.begin()) return;
  const Node& macro = *found.page.nodes()[*(later - 1)];
  const Node* date = macro.parent == os.parent ? macro.first_child : nullptr;
  if (date == nullptr || date->text.starts_with("$Mdocdate") == (System == BaseSystem::OpenBsd)) {
    return;
  }
  found.add(*date, {"Dd ", date->text, " ", label_of(System)});
}

// The page as a whole

template <Macro Wanted>
void lacks(const Node& root, Findings& found) {
  if (first_place_of(Wanted, found.page.first) == kNever)
    found.add(root, {Wanted == Dt ? "EOF" : ""});
}

void lacks_rcs_id_for_os(const Node& root, Findings& found) {
  if (found.page.first.os != kNever) lacks_rcs_id(root, found);
}

constexpr std::string_view kOpenBsdMachines[] = {
    "alpha",   "amd64",  "arm64",  "armv7",  "hppa",      "i386",    "landisk", "loongson",
    "luna88k", "macppc", "mips64", "octeon", "powerpc64", "riscv64", "sparc64",
};
constexpr std::string_view kNetBsdMachines[] = {
    "acorn26", "acorn32", "algor",        "alpha",   "amiga",     "arc",     "atari",
    "bebox",   "cats",    "cesfic",       "cobalt",  "dreamcast", "emips",   "evbarm",
    "evbmips", "evbppc",  "evbsh3",       "evbsh5",  "hp300",     "hpcarm",  "hpcmips",
    "hpcsh",   "hppa",    "i386",         "ibmnws",  "luna68k",   "mac68k",  "macppc",
    "mipsco",  "mmeye",   "mvme68k",      "mvmeppc", "netwinder", "news68k", "newsmips",
    "next68k", "pc532",   "playstation2", "pmax",    "pmppc",     "prep",    "sandpoint",
    "sbmips",  "sgimips", "shark",        "sparc",   "sparc64",   "sun2",    "sun3",
    "vax",     "walnut",  "x68k",         "x86",     "x86_64",    "xen",
};

// The architecture is a view of its word.
void has_unknown_architecture(const Node& root, Findings& found) {
  const Document& page = found.page.document;
  if (!page.meta.architecture || page.base_system == BaseSystem::Other) return;
  const std::string_view name = *page.meta.architecture;
  using Names = std::span<const std::string_view>;
  const bool is_openbsd = page.base_system == BaseSystem::OpenBsd;
  const Names known = is_openbsd ? Names(kOpenBsdMachines) : kNetBsdMachines;
  if (std::ranges::find(known, name) != known.end()) return;
  for (const Node& node : root.children()) {
    const Node* word = node.is(Dt) ? argument_of(node, 2) : nullptr;
    if (word == nullptr || word->text.data() != name.data()) continue;
    found.add(*word, {"Dt ... ", name, " ", label_of(page.base_system)});
  }
}

void starts_without_heading(const Node& /*root*/, Findings& found) {
  const Node* content = first_content(found.page.document);
  if (content != nullptr && !content->is(Sh)) is_used(*content, found);
}

constexpr Check kPageRows[] = {
    {msg::kLateTitle, {Dt}, on::kElement, is_late},
    {msg::kDuplicatePrologue, {Dd, Dt, Os}, on::kElement, unless_skipped<is_repeated>},
    {msg::kLatePrologue, {Dd, Os}, on::kElement, is_late},
    {msg::kPrologueOrder, {Dd, Dt}, on::kElement, is_out_of_order},
    {msg::kMissingDate, {Dd}, on::kElement, lacks_date},
    {msg::kBadDate, {Dd}, on::kElement, has_unreadable_date},
    {msg::kFutureDate, {Dd}, on::kElement, has_future_date},
    {msg::kDateNormalised, {Dd}, on::kElement, has_respelled_date},
    {msg::kLegacyDate, {Dd}, on::kElement, has_iso_date},
    {msg::kUntitled, {Dt}, on::kElement, unless_skipped<has_stand_in_title>},
    {msg::kLowerCaseTitle, {Dt}, on::kElement, unless_skipped<has_lower_case_title>},
    {msg::kMissingSection, {Dt}, on::kElement, unless_skipped<lacks_section>},
    {msg::kUnknownSection, {Dt}, on::kElement, unless_skipped<has_unknown_section>},
    {msg::kSectionMismatch, {Dt}, on::kElement, unless_skipped<contradicts_file_name>},
    {msg::kExcessArguments, {Dt}, on::kElement, unless_skipped<has_more_arguments<3>>},
    {msg::kTrailingDelimiter, {Os}, on::kElement, ends_in_delimiter},
    {msg::kExplicitOs, {Os}, on::kElement, names_system},
    {msg::kMdocdateFound, {Os}, on::kElement, breaks_date_convention<BaseSystem::NetBsd>},
    {msg::kMdocdateMissing, {Os}, on::kElement, breaks_date_convention<BaseSystem::OpenBsd>},

    {msg::kMissingDate, {None}, on::kPage, lacks<Dd>},
    {msg::kUntitled, {None}, on::kPage, lacks<Dt>},
    {msg::kMissingOs, {None}, on::kPage, lacks<Os>},
    {msg::kRcsIdMissing, {None}, on::kPage, lacks_rcs_id_for_os},
    {msg::kUnknownArchitecture, {None}, on::kPage, has_unknown_architecture},
    {msg::kContentBeforeSection, {None}, on::kPage, starts_without_heading, kAfter},
    {msg::kNoBody, {None}, on::kPage, lacks_body, kAfter},
};

}  // namespace

constinit const CheckTable kPageChecks(kPageRows);

}  // namespace eqd::mdoc
