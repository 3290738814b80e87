#include "core/tree/date.h"

#include <charconv>
#include <chrono>
#include <cstdlib>
#include <ctime>
#include <optional>
#include <string>

#include "core/settings/messages.h"
#include "core/text/ascii.h"

namespace eqd {
namespace {

constexpr std::string_view kMonths[] = {"January",   "February", "March",    "April",
                                        "May",       "June",     "July",     "August",
                                        "September", "October",  "November", "December"};

using Day = std::chrono::sys_days;

// Reads a date by a pattern in which Y, M and D are numbers, N is a month's name
// and a space is any run of blanks. It needs neither the locale nor the time zone.
class DateReader {
 public:
  explicit DateReader(std::string_view text) : text_(text) {}

  std::optional<Day> read(std::string_view prefix, std::string_view pattern) {
    if (!text_.starts_with(prefix)) return std::nullopt;
    at_ = prefix.size();
    for (const char item : pattern) {
      if (!read_item(item)) return std::nullopt;
    }
    if (at_ != text_.size()) return std::nullopt;
    // A day past the end of its month runs into the next.
    return Day(std::chrono::year(year_) / month_ / 1) + std::chrono::days(day_ - 1);
  }

 private:
  bool read_item(char item) {
    switch (item) {
      case 'Y': return read_number(year_, 0, 9999);
      case 'M': return read_number(month_, 1, 12);
      case 'D': return read_number(day_, 1, 31);
      case 'N': return read_month_name();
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
    month_ = 1;
    for (const std::string_view name : kMonths) {
      for (const std::string_view form : {name, name.substr(0, 3)}) {
        if (!equals_ignoring_case(tail(text_, at_).substr(0, form.size()), form)) continue;
        at_ += form.size();
        return true;
      }
      ++month_;
    }
    return false;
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

bool is_in_future(Day day) {
  return day > floor<std::chrono::days>(std::chrono::system_clock::now()) + std::chrono::days(1);
}

std::string_view spell(Arena& arena, Day day) {
  const std::chrono::year_month_day date(day);
  return arena.join({kMonths[static_cast<unsigned>(date.month()) - 1], " ",
                     std::to_string(static_cast<unsigned>(date.day())), ", ",
                     std::to_string(static_cast<int>(date.year()))});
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

std::string_view normalise_date(Context& context, const Node* date, const Node& macro) {
  const std::string_view name = macro_name(macro.macro);
  if (date == nullptr || date->text.empty()) {
    context.report(msg::kMissingDate, (date == nullptr ? macro : *date).position, {name});
    return "";
  }
  const std::string_view text = date->text;
  if (text == "$Mdocdate$") return spell(context.arena, today());

  DateReader reader(text);
  std::optional<Day> day = reader.read("$Mdocdate:", " N D Y $");
  if (!day) day = reader.read("", "N D, Y");
  if (day) {
    const std::string_view spelled = spell(context.arena, *day);
    if (is_in_future(*day)) {
      context.report(msg::kFutureDate, date->position, {name, " ", spelled});
    } else if (text[0] != '$' && text != spelled) {
      context.report(msg::kDateNormalised, date->position, {name, " ", spelled});
    }
    return spelled;
  }

  day = reader.read("", "Y-M-D");
  if (!day) {
    context.report(msg::kBadDate, date->position, {name, " ", text});
  } else if (is_in_future(*day)) {
    context.report(msg::kFutureDate, date->position, {name, " ", text});
  } else if (macro.is(Macro::Dd)) {
    context.report(msg::kLegacyDate, date->position, {name, " ", text});
  }
  return text;
}

}  // namespace eqd
