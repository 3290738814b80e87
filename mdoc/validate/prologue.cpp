// .Dd, .Dt and .Os, and what a whole page must have.
#include <algorithm>
#include <span>
#include <string>

#include "core/text/text.h"
#include "core/tree/date.h"
#include "mdoc/validate/checks.h"
#include "mdoc/validate/validator.h"

namespace eqd::mdoc {
namespace {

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

std::string_view label_of(BaseSystem system) {
  return system == BaseSystem::OpenBsd ? "(OpenBSD)" : "(NetBSD)";
}

void read_title(Validator& validator, const Node& node) {
  const Node* title = node.first_child;
  validator.has_title = true;
  if (title == nullptr || title->text.empty()) {
    validator.report(msg::kUntitled, node, {"Dt"});
    validator.meta.title = "UNTITLED";
    return;
  }
  validator.meta.title = title->text;
  // mandoc sees a character beyond ASCII as \[uXXXX], and so finds a lower-case u in it.
  const auto lower =
      std::ranges::find_if(title->text, [](char c) { return is_lower(c) || !is_ascii(c); });
  if (lower == title->text.end()) return;
  Position position = position_in(*title, static_cast<size_t>(lower - title->text.begin()));
  if (!is_ascii(*lower)) position.column += 2;
  validator.context.report(msg::kLowerCaseTitle, position, {"Dt ", title->text});
}

void read_section(Validator& validator, const Node& section) {
  Metadata& meta = validator.meta;
  meta.section = section.text;
  meta.has_section = true;
  meta.volume = volume_title(section.text);
  if (meta.volume.empty()) {
    validator.report(msg::kUnknownSection, section, {"Dt ... ", section.text});
    meta.volume = validator.profile.unknown_section_is_local ? "LOCAL" : section.text;
  }
  const char digit = peek(section.text, 0);
  const char& file_digit = validator.document.file_section;
  if (file_digit != '\0' && digit != file_digit && is_digit(digit) && digit != '0') {
    validator.report(msg::kSectionMismatch, section,
                     {"*.", {&file_digit, 1}, " vs Dt ... ", section.text.substr(0, 1)});
  }
}

void read_architecture(Validator& validator, Node& architecture) {
  std::string lower(architecture.text);
  std::ranges::transform(lower, lower.begin(), to_lower);
  validator.meta.architecture = architecture.text = validator.context.arena.copy(lower);
  if (const Node* excess = architecture.next) {
    validator.report(msg::kExcessArguments, *excess, {"Dt ... ", excess->text});
  }
}

void check_date_keyword(Validator& validator, const Node& os) {
  if (!validator.wants(msg::kMdocdateFound)) return;
  const Node* macro = validator.date;
  if (macro == nullptr || macro->parent != os.parent || macro->first_child == nullptr) return;
  const Node& date = *macro->first_child;
  const BaseSystem system = validator.document.base_system;
  const bool has_keyword = date.text.starts_with("$Mdocdate");
  if (has_keyword == (system == BaseSystem::OpenBsd)) return;
  validator.report(has_keyword ? msg::kMdocdateFound : msg::kMdocdateMissing, date,
                   {"Dd ", date.text, " ", label_of(system)});
}

void check_architecture(Validator& validator) {
  const BaseSystem system = validator.document.base_system;
  if (!validator.meta.architecture || system == BaseSystem::Other) return;
  const std::string_view name = *validator.meta.architecture;
  using Names = std::span<const std::string_view>;
  const Names known = system == BaseSystem::OpenBsd ? Names(kOpenBsdMachines) : kNetBsdMachines;
  if (std::ranges::find(known, name) != known.end()) return;
  for (const Node& node : validator.document.root.children()) {
    if (!node.is(Macro::Dt)) continue;
    for (const Node& word : node.children()) {
      if (word.text.data() != name.data()) continue;
      validator.report(msg::kUnknownArchitecture, word, {"Dt ... ", name, " ", label_of(system)});
    }
  }
}

void check_first_content(Validator& validator) {
  for (const Node& node : validator.document.root.children()) {
    if (node.is(NodeKind::Comment) || is_prologue(node)) continue;
    validator.document.has_body = true;
    if (!node.is(Macro::Sh)) validator.report(msg::kContentBeforeSection, node, {name_of(node)});
    return;
  }
  validator.context.report(msg::kNoBody, {});
}

}  // namespace

void check_date(Validator& validator, Node& node) {
  node.flags.hidden = true;
  if (validator.date != nullptr) {
    validator.report(msg::kDuplicatePrologue, node, {"Dd"});
  } else if (validator.in_body) {
    validator.report(msg::kLatePrologue, node, {"Dd"});
  } else if (validator.has_title || validator.meta.has_os) {
    validator.report(msg::kPrologueOrder, node, {"Dd after ", validator.has_title ? "Dt" : "Os"});
  }
  validator.date = &node;
  validator.meta.date = normalise_date(validator.context, node.first_child, node);
}

void check_title(Validator& validator, Node& node) {
  Metadata& meta = validator.meta;
  node.flags.hidden = true;
  if (validator.in_body) {
    validator.report(msg::kLateTitle, node, {"Dt"});
    return;
  }
  if (validator.has_title) {
    validator.report(msg::kDuplicatePrologue, node, {"Dt"});
  } else if (meta.has_os) {
    validator.report(msg::kPrologueOrder, node, {"Dt after Os"});
  }
  meta.section = {};
  meta.architecture.reset();
  meta.has_section = false;
  meta.volume = "LOCAL";
  read_title(validator, node);
  const Node* section = node.first_child == nullptr ? nullptr : node.first_child->next;
  if (section == nullptr) {
    validator.report(msg::kMissingSection, node, {"Dt ", meta.title});
    return;
  }
  read_section(validator, *section);
  if (section->next != nullptr) read_architecture(validator, *section->next);
}

void check_system(Validator& validator, Node& node) {
  Metadata& meta = validator.meta;
  node.flags.hidden = true;
  if (meta.has_os) {
    validator.report(msg::kDuplicatePrologue, node, {"Os"});
  } else if (validator.in_body) {
    validator.report(msg::kLatePrologue, node, {"Os"});
  }
  check_trailing_delimiter(validator, node);
  meta.has_os = true;
  meta.os = joined_words(validator.context.arena, node);
  if (meta.os.empty()) meta.os = validator.context.options.os_name;
  if (meta.os.empty()) meta.os = "Debian";

  BaseSystem& system = validator.document.base_system;
  const auto names = [&meta](std::string_view name) { return meta.os.find(name) != name.npos; };
  if (system == BaseSystem::Other && names("OpenBSD")) system = BaseSystem::OpenBsd;
  if (system == BaseSystem::Other && names("NetBSD")) system = BaseSystem::NetBsd;
  if (const Node* word = node.first_child) {
    validator.report(msg::kExplicitOs, *word, {"Os ", word->text, " ", label_of(system)});
  }
  if (system != BaseSystem::Other) check_date_keyword(validator, node);
}

void check_document(Validator& validator) {
  Context& context = validator.context;
  if (validator.date == nullptr) context.report(msg::kMissingDate, {});
  if (!validator.has_title) {
    context.report(msg::kUntitled, {}, {"EOF"});
    validator.meta.title = "UNTITLED";
    validator.meta.volume = "LOCAL";
  }
  const BaseSystem system = validator.document.base_system;
  const RcsIds ids = validator.document.rcs_ids;
  if (!validator.meta.has_os) {
    context.report(msg::kMissingOs, {});
  } else if (system != BaseSystem::Other &&
             !(system == BaseSystem::OpenBsd ? ids.openbsd : ids.netbsd)) {
    context.report(msg::kRcsIdMissing, {}, {label_of(system)});
  }
  check_architecture(validator);
  check_first_content(validator);
}

}  // namespace eqd::mdoc
