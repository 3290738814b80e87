#pragma once

#include "core/settings/context.h"
#include "core/settings/profile.h"

// What the language has beyond mandoc 1.14.6's, either by the profile or as a repair.
namespace eqd::roff {

inline bool has_newer_roff(const Context& context) {
  return context.repairs(Repair::NewerRoff) || language_profile(context.options).has_newer_roff;
}

// Whether registers such as .i and .u tell the formatter's state.
inline bool models_state(const Context& context) { return context.repairs(Repair::StateRegisters); }

// Whether .ftr and .fp count, and .tr reaches every hyphen.
inline bool translates_as_groff(const Context& context) {
  return context.repairs(Repair::Translations);
}

// Whether the fonts C, L and 5 are known, and Plan 9's macros for them.
inline bool has_literal_font(const Context& context) {
  return context.repairs(Repair::LiteralMacros);
}

// mandoc spoils an escaped space that follows \\ or \t in an argument, and sets an opening
// delimiter outside the label of an item.
inline bool keeps_arguments_whole(const Context& context) {
  return context.repairs(Repair::MacroArguments);
}

}  // namespace eqd::roff
