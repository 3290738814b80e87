#include "roff/expansion/definitions.h"

#include <algorithm>
#include <cstddef>
#include <iterator>

#include "core/memory/names.h"
#include "core/text/ascii.h"
#include "core/text/length.h"
#include "core/text/runs.h"
#include "core/text/scan.h"
#include "roff/expansion/expander.h"
#include "roff/expansion/expression.h"
#include "roff/language.h"
#include "roff/state.h"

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

int moved(int value, char sign, int amount) {
  return wrapping_add(value, sign == '-' ? wrapping_negate(amount) : amount);
}

// The read-only registers. Those that tell the formatter's state have the values of a terminal,
// so that a macro can save a setting and restore it.

// The fonts by their positions, from 1. The last three get theirs once a page has asked for one.
constexpr std::string_view kFontNames[] = {"R", "I", "B", "BI", "CR", "CB", "CI"};

// Follows the changes in what the open node holds, if they are not far back.
Font font_in_force(State& state) {
  constexpr size_t kFarthest = 200;
  const Node* node = state.tree().current().last_child;
  for (size_t step = 0; node != nullptr && node->previous != nullptr && step < kFarthest; ++step) {
    node = node->previous;
  }
  Fonts fonts;
  for (; node != nullptr; node = node->next) {
    state.context().charge_expansion(node->text.size() + 1);
    if (node->is_text()) {
      for (Decoder decoder(node->text, fonts); !decoder.done();) decoder.next();
    } else if (node->is(Macro::ft)) {
      const std::string_view name = node->first_child == nullptr ? "" : node->first_child->text;
      fonts.change(find_font(name).value_or(fonts.current));
    } else if (node->macro >= Macro::SM && node->macro <= Macro::RI) {
      fonts = {};
    }
  }
  return fonts.current;
}

int font_position(State& state) {
  const Font font = font_in_force(state);
  const auto* name = std::ranges::find(kFontNames, font, find_font);
  const auto position = static_cast<int>(name - std::begin(kFontNames)) + 1;
  if (*name == "CR" || *name == "CB" || *name == "CI") {
    state.translations().set_font(decimal(state.arena(), position), *name);
  }
  return position;
}

std::string_view tab_stops(State& state) {
  const Node* request = state.fields().tab_stops();
  if (request == nullptr) return "T 120u";
  ArenaText stops;
  for (const Node& stop : request->children()) {
    if (stop.previous != nullptr) stops.append(state.arena(), " ");
    stops.append(state.arena(), stop.text);
  }
  return stops.view();
}

int adjustment_code(Adjustment::Mode mode) {
  return mode == Adjustment::Mode::Right ? 5 : mode == Adjustment::Mode::Centre ? 3 : 0;
}

std::optional<int> formatter_state(State& state, std::string_view name) {
  constexpr int kPointSize = 10;
  if (name == ".i" || name == ".in") return state.indent();
  if (name == ".l" || name == ".ll" || name == ".lt") return state.line_length().units();
  if (name == ".o") return state.page_offset().units();
  if (name == ".u") return state.tree().no_fill ? 0 : 1;
  if (name == ".f") return font_position(state);
  if (name == ".j") return adjustment_code(state.adjustment().in_force());
  if (name == ".ce" || name == ".rj")
    return state.aligned_lines().left_of(name == ".ce" ? Macro::ce : Macro::rj);
  if (name == ".c") return static_cast<int>(state.input().line());
  if (name == ".s" || name == ".ps") return kPointSize;
  if (name == ".v") return kUnitsPerLine;
  if (name == ".w") return kUnitsPerColumn;
  if (name == ".L") return 1;
  return std::nullopt;
}

// The built-in registers that mandoc has. All but .$ are constants.
std::optional<int> constant(State& state, std::string_view name) {
  constexpr int kLineLength = 78 * kUnitsPerColumn;
  switch (name.size() == 2 ? name[1] : '\0') {
    case '$': return static_cast<int>(state.input().arguments().size());
    case 'A':  // not an ASCII approximation
    case 'j':  // adjusted to the left
      return 0;
    case 'g':  // GNU extensions are there
    case 'T':  // an output device was named
      return 1;
    case 'H': return kUnitsPerColumn;
    case 'V': return kUnitsPerLine;
    case 'l': return has_newer_roff(state.context()) ? std::optional(kLineLength) : std::nullopt;
    default: return std::nullopt;
  }
}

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

bool Registers::is_defined(std::string_view name) const {
  const Register* entry = names_.find(name);
  return entry != nullptr && entry->defined;
}

void Registers::set(std::string_view name, char sign, int amount) {
  Register& entry = names_[name];
  entry.defined = true;
  entry.value = sign == '\0' ? amount : moved(entry.value, sign, amount);
}

int Registers::read(std::string_view name, char sign) {
  Register& entry = names_[name];
  entry.defined = true;
  if (sign != '\0') entry.value = moved(entry.value, sign, entry.step);
  return entry.value;
}

void Registers::remove(std::string_view name) {
  if (Register* entry = names_.find(name)) *entry = {};
}

std::optional<std::string_view> built_in_register(State& state, std::string_view name) {
  if (!name.starts_with('.')) return std::nullopt;
  std::optional<int> value;
  if (models_state(state.context())) {
    if (name == ".tabs") return tab_stops(state);
    if (name == ".fn") return *std::ranges::find(kFontNames, font_in_force(state), find_font);
    value = formatter_state(state, name);
  }
  if (!value) value = constant(state, name);
  return value ? std::optional(decimal(state.arena(), *value)) : std::nullopt;
}

}  // namespace eqd::roff
