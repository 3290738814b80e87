#include "core/tree/date.h"

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cstdlib>
#include <ctime>
#include <optional>
#include <string>

#include "core/text/ascii.h"

namespace eqd {
namespace {

constexpr std::string_view kMonths[] = {"January",   "February", "March",    "April",
                                        "May",       "June",     "July",     "August",
                                        "September", "October",  "November", "December"};

using Day = std::chrono::sys_days;

// A way to write a date. In its pattern y, m and d are numbers, n is a month's name, and a space
// is any run of blanks.
struct DatePattern {
  DateNotation notation;
  std::string_view prefix;
  std::string_view rest;
};

constexpr DatePattern kPatterns[] = {
    {DateNotation::Keyword, "$Mdocdate:", " n d y $"},
    {DateNotation::Iso, "", "y-m-d"},
    {DateNotation::Words, "", "n d, y"},
};

// Matches a text with a pattern. It needs neither the locale nor the time zone.
class DateReader {
 public:
  explicit DateReader(std::string_view text) : text_(text) {}

  std::optional<Day> read(const DatePattern& pattern) {
    if (!text_.starts_with(pattern.prefix)) return std::nullopt;
    at_ = pattern.prefix.size();
    for (const char item : pattern.rest) {
      if (!read_item(item)) return std::nullopt;
    }
    if (at_ != text_.size()) return std::nullopt;
    // A day past the end of its month runs into the next.
    return Day(std::chrono::year(year_) / month_ / 1) + std::chrono::days(day_ - 1);
  }

 private:
  bool read_item(char item) {
    switch (item) {
      case 'y': return read_number(year_, 0, 9999);
      case 'm': return read_number(month_, 1, 12);
      case 'd': return read_number(day_, 1, 31);
      case 'n': return read_month_name();
      case ' ': at_ = skip_blanks(text_, at_); return true;
      default: return peek(text_, at_++) == item;
    }
  }

  bool read_number(int& value, int least, int most) {
    at_ = skip_spaces(text_, at_);
    if (!is_digit(peek(text_, at_))) return false;
    value = 0;
    int digits_left = most > 99 ? 4 : 2;
    do {
      value = value * 10 + (text_[at_++] - '0');
    } while (--digits_left > 0 && value * 10 <= most && is_digit(peek(text_, at_)));
    return value >= least && value <= most;
  }

  bool read_month_name() {
    const auto is_next = [this](std::string_view name) {
      return equals_ignoring_case(tail(text_, at_).substr(0, name.size()), name);
    };
    const auto* name = std::ranges::find_if(
        kMonths, [&](std::string_view month) { return is_next(month.substr(0, 3)); });
    if (name == std::end(kMonths)) return false;
    month_ = static_cast<int>(name - kMonths) + 1;
    at_ += is_next(*name) ? name->size() : 3;
    return true;
  }

  std::string_view text_;
  size_t at_ = 0;
  int year_ = 0;
  int month_ = 1;
  int day_ = 1;
};

Day today() {
  if (const std::optional<std::time_t> fixed = source_time()) {
    return floor<std::chrono::days>(std::chrono::sys_seconds(std::chrono::seconds(*fixed)));
  }
  const std::time_t now = std::time(nullptr);
  std::tm local{};
  localtime_r(&now, &local);
  return Day(std::chrono::year(local.tm_year + 1900) / (local.tm_mon + 1) / local.tm_mday);
}

struct ParsedDate {
  DateNotation notation = DateNotation::Unknown;
  Day day{};
};

ParsedDate read_day(std::string_view text) {
  if (text == "$Mdocdate$") return {DateNotation::Keyword, today()};
  for (const DatePattern& pattern : kPatterns) {
    if (const std::optional<Day> day = DateReader(text).read(pattern)) {
      return {pattern.notation, *day};
    }
  }
  return {};
}

}  // namespace

std::optional<std::time_t> source_time() {
  constexpr int64_t kEndOfYear9999 = 253'402'300'799;
  const char* variable = std::getenv("SOURCE_DATE_EPOCH");
  const std::string_view digits = variable == nullptr ? "" : variable;
  int64_t seconds = -1;
  const char* end = digits.data() + digits.size();
  if (std::from_chars(digits.data(), end, seconds).ptr != end) return std::nullopt;
  if (seconds < 0 || seconds > kEndOfYear9999) return std::nullopt;
  return static_cast<std::time_t>(seconds);
}

// Somewhere it is already tomorrow. The present that a build is given is never the future.
Date read_date(std::string_view text) {
  const auto [notation, day] = read_day(text);
  const Day tomorrow =
      floor<std::chrono::days>(std::chrono::system_clock::now()) + std::chrono::days(1);
  return {notation, day > tomorrow && text != "$Mdocdate$"};
}

std::string_view footer_date(Arena& arena, std::string_view text) {
  const auto [notation, day] = read_day(text);
  if (notation != DateNotation::Words && notation != DateNotation::Keyword) return text;
  const std::chrono::year_month_day date(day);
  return arena.join({kMonths[static_cast<unsigned>(date.month()) - 1], " ",
                     std::to_string(static_cast<unsigned>(date.day())), ", ",
                     std::to_string(static_cast<int>(date.year()))});
}

}  // namespace eqd
