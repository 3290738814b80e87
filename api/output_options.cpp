#include "api/output_options.h"

#include <string>

#include "api/include/eqdoc.hpp"
#include "core/text/ascii.h"

namespace eqd {
namespace {

constexpr int kMaxColumns = 1000;
constexpr double kLeastPoints = 4;
constexpr double kMostPoints = 72;

struct Setting {
  std::string_view whole;
  std::string_view value;
};

[[noreturn]] void reject(std::string_view problem, std::string_view setting,
                         std::string_view reason = "") {
  throw eqdoc::OptionError(std::string(problem).append(": -O ").append(setting).append(reason));
}

bool is_integer(std::string_view text) {
  const std::string_view digits = tail(text, is_one_of(peek(text, 0), "+-") ? 1 : 0);
  return !digits.empty() && digits.find_first_not_of("0123456789") == std::string_view::npos;
}

size_t columns(Setting setting, int least) {
  if (!is_integer(setting.value)) reject("bad option value", setting.whole, " is invalid");
  const int number = leading_integer(setting.value);
  if (number < least) reject("bad option value", setting.whole, " is too small");
  if (number > kMaxColumns) reject("bad option value", setting.whole, " is too large");
  return static_cast<size_t>(number);
}

// "10" or "10.5".
double points(Setting setting) {
  const std::string_view whole = setting.value.substr(0, setting.value.find('.'));
  const std::string_view tenths = tail(setting.value, whole.size() + 1);
  if (!is_integer(whole) || tenths.size() > 1 || (!tenths.empty() && !is_digit(tenths[0]))) {
    reject("bad option value", setting.whole, " is invalid");
  }
  const double size = leading_integer(whole) + leading_integer(tenths) / 10.0;
  if (size < kLeastPoints) reject("bad option value", setting.whole, " is too small");
  if (size > kMostPoints) reject("bad option value", setting.whole, " is too large");
  return size;
}

bool is_two_dimensional(Setting setting) {
  if (setting.value != "2d" && setting.value != "line") {
    reject("bad option value", setting.whole, " is neither 2d nor line");
  }
  return setting.value == "2d";
}

struct Switch {
  std::string_view name;
  void (*turn_on)(Options&);
};

constexpr Switch kSwitches[] = {
    {"anchors", [](Options& o) { o.html.anchors = true; }},
    {"fragment", [](Options& o) { o.html.fragment = true; }},
    {"front-matter", [](Options& o) { o.markdown.front_matter = true; }},
    {"links", [](Options& o) { o.terminal.links = o.html.links = true; }},
    {"mdoc", [](Options& o) { o.terminal.mdoc_style = true; }},
    {"noval", [](Options& o) { o.validates = false; }},
    {"semantic", [](Options& o) { o.html.semantic = true; }},
    {"sgr", [](Options& o) { o.terminal.sgr = true; }},
    {"synopsis", [](Options& o) { o.terminal.synopsis_only = true; }},
    {"toc", [](Options& o) { o.html.toc = true; }},
};

struct Valued {
  std::string_view name;
  void (*set)(Options&, Setting);
};

constexpr Valued kValued[] = {
    {"code-font", [](Options& o, Setting s) { o.print.code_font = s.value; }},
    {"font", [](Options& o, Setting s) { o.print.text_font = s.value; }},
    {"font-size", [](Options& o, Setting s) { o.print.font_size = points(s); }},
    {"includes", [](Options& o, Setting s) { o.html.includes = s.value; }},
    {"indent", [](Options& o, Setting s) { o.terminal.indent = columns(s, 0); }},
    {"man", [](Options& o, Setting s) { o.html.man = s.value; }},
    {"math", [](Options& o, Setting s) { o.terminal.math_2d = is_two_dimensional(s); }},
    {"math-font", [](Options& o, Setting s) { o.html.math_font = o.print.math_font = s.value; }},
    {"paper", [](Options& o, Setting s) { o.print.paper = s.value; }},
    {"style", [](Options& o, Setting s) { o.html.style = s.value; }},
    {"width", [](Options& o, Setting s) { o.terminal.width = columns(s, 1); }},
};

}  // namespace

void apply_output_option(Options& options, std::string_view setting) {
  const std::string_view name = setting.substr(0, setting.find('='));
  const std::string_view value = tail(setting, name.size() + 1);
  for (const Switch& row : kSwitches) {
    if (row.name != name) continue;
    if (!value.empty()) reject("option has a superfluous value", setting);
    row.turn_on(options);
    return;
  }
  for (const Valued& row : kValued) {
    if (row.name != name) continue;
    if (value.empty()) reject("missing option value", name, "=?");
    row.set(options, {setting, value});
    return;
  }
  reject("bad command line argument", setting);
}

std::vector<std::string_view> output_option_names() {
  std::vector<std::string_view> names;
  for (const Switch& row : kSwitches) names.push_back(row.name);
  for (const Valued& row : kValued) names.push_back(row.name);
  return names;
}

}  // namespace eqd
