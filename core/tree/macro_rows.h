#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>

#include "core/tree/macro.h"

namespace eqd {

// As a MacroTable, with no room for the macros that lack a row. Rows hold addresses, and each page
// of those costs a fault when the program is loaded.
template <typename Row, size_t Count>
class PackedMacroTable {
 public:
  consteval explicit PackedMacroTable(const MacroTable<Row>& table) {
    uint8_t used = 0;
    for (size_t i = 0; i < kMacroCount; ++i) {
      const Row& row = table[static_cast<Macro>(i)];
      if (row.macro != Macro::None) rows_[places_[i] = ++used] = row;
    }
  }

  constexpr const Row& operator[](Macro macro) const {
    return rows_[places_[static_cast<size_t>(macro)]];
  }

 private:
  std::array<uint8_t, kMacroCount> places_{};
  std::array<Row, Count + 1> rows_{};  // the first is the default
};

// A table that has a row for each macro that is `needed`, or else does not compile.
//   constexpr auto kHandlers = complete_table<Handler>(is_request, kBreaks, kIndents);
template <typename Row, typename... Lists>
consteval auto complete_table(bool (*needed)(Macro), const Lists&... lists) {
  const MacroTable<Row> table(lists...);
  for (size_t i = 0; i < kMacroCount; ++i) {
    const auto macro = static_cast<Macro>(i);
    if (needed(macro) && table[macro].macro != macro) throw std::logic_error("a macro has no row");
  }
  return PackedMacroTable<Row, (sizeof(Lists) + ...) / sizeof(Row)>(table);
}

}  // namespace eqd
