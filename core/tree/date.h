#pragma once

#include <cstdint>
#include <ctime>
#include <optional>
#include <string_view>

#include "core/memory/arena.h"

namespace eqd {

// SOURCE_DATE_EPOCH, which stands for the present in a build that must be reproducible.
std::optional<std::time_t> source_time();

enum class DateNotation : uint8_t {
  Unknown,
  Words,    // March 5, 2020
  Keyword,  // $Mdocdate: March 5 2020 $, or $Mdocdate$ for today
  Iso,      // 2020-03-05
};

// What the date of a .TH or .Dd says.
struct Date {
  DateNotation notation = DateNotation::Unknown;
  bool is_in_future = false;
};

Date read_date(std::string_view text);

// A date in words, or a keyword, is spelled out in full. Any other stays as it is.
std::string_view footer_date(Arena& arena, std::string_view text);

}  // namespace eqd
