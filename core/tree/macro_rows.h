#pragma once

#include <cstddef>
#include <stdexcept>

#include "core/tree/macro.h"

namespace eqd {

// A MacroTable that has a row for each macro that is `needed`, or else does not compile.
//   constexpr auto kHandlers = complete_table<Handler>(is_request, kBreaks, kIndents);
template <typename Row, typename... Lists>
consteval MacroTable<Row> complete_table(bool (*needed)(Macro), const Lists&... lists) {
  const MacroTable<Row> table(lists...);
  for (size_t i = 0; i < kMacroCount; ++i) {
    const auto macro = static_cast<Macro>(i);
    if (needed(macro) && table[macro].macro != macro) throw std::logic_error("a macro has no row");
  }
  return table;
}

}  // namespace eqd
