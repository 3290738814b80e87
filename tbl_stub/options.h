#pragma once

#include <optional>
#include <string_view>

#include "core/settings/context.h"
#include "core/text/length.h"
#include "tbl_stub/cursor.h"
#include "tbl_stub/table.h"

namespace eqd::tbl {

// Computes a numeric expression, in basic units. Those are roff's business.
using Arithmetic = std::optional<int> (*)(Context& context, std::string_view text,
                                          Position position, Unit default_unit);

// How to read a table; writers need not know.
struct Syntax {
  bool follows_groff = false;       // Repair::TableSyntax
  Arithmetic arithmetic = nullptr;  // if a width may be more than one number
  char separator = '\t';
  bool trims_spaces = false;
  std::string_view equation_delimiters;  // two bytes, or none
};

// If a table's first line has a semicolon outside parentheses, reads the options up to there.
void read_options(Context& context, Cursor& cursor, Table& table, Syntax& syntax);

// Whether equations count inside a table, between delimiters or between .EQ and .EN.
inline bool holds_equations(const Context& context) {
  return context.repairs(Repair::TableEquations);
}

}  // namespace eqd::tbl
