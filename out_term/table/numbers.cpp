#include "out_term/table/numbers.h"

#include <algorithm>
#include <string>
#include <string_view>

#include "core/text/ascii.h"
#include "core/text/text.h"
#include "tbl_stub/numbers.h"

namespace eqd::term::table {
namespace {

using tbl::Escapes;

// mandoc counts the bytes of an escape sequence as if they printed, and it holds every
// character outside ASCII as one.
std::optional<size_t> point_as_in_mandoc(std::string_view text, char decimal_point) {
  std::string spelled;
  if (!std::ranges::all_of(text, is_ascii)) {
    append_spelled_in_ascii(text, spelled);
    text = spelled;
  }
  const std::optional<size_t> index = find_point(text, decimal_point, Escapes::Searched);
  if (!index) return std::nullopt;
  return *index - static_cast<size_t>(std::ranges::count(text.substr(0, *index), '\\'));
}

}  // namespace

std::optional<size_t> alignment_point(const CellSetter& setter, const tbl::Table& table,
                                      const tbl::Cell& cell) {
  if (setter.key_of(cell) != tbl::Key::Numeric || cell.tree != nullptr) return std::nullopt;
  if (!setter.aligns_exactly()) return point_as_in_mandoc(cell.text, table.decimal_point);
  const std::optional<size_t> index = find_point(cell.text, table.decimal_point, Escapes::Skipped);
  if (!index) return std::nullopt;
  return setter.width_of(cell.text.substr(0, *index));
}

}  // namespace eqd::term::table
