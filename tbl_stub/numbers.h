#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "tbl_stub/table.h"

// A number lines up on a \&, else on its last decimal point, else on the end of its last digit.
namespace eqd::tbl {

// Gives each number of an n column its Cell::point.
void mark_points(const Table& table);

// A cell as mandoc measures it: by the bytes of its source, in which each character outside ASCII
// is an escape, and the digits and points inside escapes count as the cell's own.
struct SourceSize {
  size_t bytes = 0;
  std::optional<size_t> point;
  size_t escapes_before_point = 0;
};
SourceSize measure_source(std::string_view text, char decimal_point);

}  // namespace eqd::tbl
