#include "roff/expansion/registers.h"

#include <algorithm>
#include <cstddef>
#include <iterator>

#include "core/text/length.h"
#include "core/text/runs.h"
#include "roff/expansion/expander.h"
#include "roff/expansion/expression.h"
#include "roff/language.h"
#include "roff/state.h"

namespace eqd::roff {
namespace {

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
