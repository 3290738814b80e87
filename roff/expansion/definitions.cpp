#include "roff/expansion/definitions.h"

#include "core/memory/names.h"
#include "core/text/ascii.h"
#include "core/text/scan.h"

namespace eqd::roff {
namespace {

// A string that mandoc_char(7) lists.
struct Predefined {
  std::string_view name;
  std::string_view value;
};

constexpr Predefined kPredefined[] = {
    {"Am", "&"},     {"Ba", "\\fR|\\fP"}, {"Ge", "\\(>="}, {"Gt", ">"},     {"If", "infinity"},
    {"Le", "\\(<="}, {"Lq", "\\(lq"},     {"Lt", "<"},     {"Na", "NaN"},   {"Ne", "\\(!="},
    {"Pi", "pi"},    {"Pm", "\\(+-"},     {"Rq", "\\(rq"}, {"lq", "\\(lq"}, {"rq", "\\(rq"},
    {"lp", "("},     {"rp", ")"},         {"q", "\\(dq"},  {"ua", "\\(ua"}, {"va", "\\(va"},
    {"<=", "\\(<="}, {">=", "\\(>="},     {"aa", "\\(aa"}, {"ga", "\\(ga"}, {"R", "\\(rg"},
    {"Tm", "(Tm)"},  {"Px", "POSIX"},     {"Ai", "ANSI"},
};
constexpr NameTable kPredefinedByName(kPredefined);

}  // namespace

Definition*& Definitions::slot(std::string_view name) {
  const size_t index = filter_index(name);
  filter_[index / 64] |= uint64_t{1} << index % 64;
  Definition*& definition = names_[name];
  if (definition == nullptr && find_macro(name, MacroSet::Unknown) != Macro::None) {
    standard_names_.push_back(arena_, arena_.copy(name));
  }
  return definition;
}

std::optional<std::string_view> Definitions::value(std::string_view name) const {
  const Definition* definition = find(name);
  if (definition != nullptr && !definition->is_standard_macro()) return definition->text.view();
  const Predefined* predefined = kPredefinedByName.find(name);
  if (predefined == nullptr) return std::nullopt;
  return predefined->value;
}

Definition& Definitions::define(std::string_view name, std::string_view text) {
  Definition*& definition = slot(name);
  if (definition == nullptr) definition = &arena_.make<Definition>();
  return *definition = {ArenaText(text)};
}

Definition& Definitions::extend(std::string_view name, MacroSet set) {
  if (Definition* old = find(name)) {
    old->is_stand_in = false;
    return *old;
  }
  const std::optional<std::string_view> predefined = value(name);
  Definition& definition = define(name, predefined.value_or(""));
  if (!predefined) definition.standard = find_macro(name, set);
  return definition;
}

void Definitions::remove(std::string_view name) {
  if (Definition** definition = names_.find(name)) *definition = nullptr;
}

void Definitions::rename(std::string_view from, std::string_view to, MacroSet set) {
  Definition* definition = find(from);
  const std::optional<std::string_view> predefined = value(from);
  remove(from);
  remove(to);
  if (definition != nullptr) {
    slot(to) = definition;
  } else if (predefined) {
    define(to, *predefined);
  } else if (const Macro standard = find_macro(from, set); standard != Macro::None) {
    define(to, "").standard = standard;
  }
}

bool Definitions::share(std::string_view name, std::string_view alias) {
  Definition* definition = find(name);
  if (definition != nullptr) {
    slot(alias) = definition;
  } else if (const std::optional<std::string_view> predefined = value(name)) {
    definition = &define(alias, *predefined);
  }
  return definition != nullptr;
}

void Definitions::remove_standard_names(MacroSet set) {
  for (const std::string_view name : std::exchange(standard_names_, {})) {
    if (find_macro(name, set) != Macro::None) remove(name);
  }
}

void Definitions::append(Definition& definition, std::string_view text) {
  size_t start = 0;
  for (size_t at = 0; (at = find_any<'\\'>(text, at)) + 1 < text.size(); at += 2) {
    if (text[at + 1] != '\\') continue;
    definition.text.append(arena_, slice(text, start, at));
    start = at + 1;
  }
  definition.text.append(arena_, tail(text, start));
}

}  // namespace eqd::roff
