#pragma once

#include <cstddef>
#include <span>

#include "out_html/prose.h"
#include "tbl_stub/table.h"

// Numbers are set flush right, and padded so that their decimal points line up.
namespace eqd::html {

// For each column, how many characters its numbers have from their point on.
std::span<const size_t> measure_fractions(Arena& arena, const tbl::Table& table);

// The spaces that bring a number's fraction to `fraction` characters.
void pad_number(Prose& prose, std::string_view number, char decimal_point, size_t fraction);

}  // namespace eqd::html
