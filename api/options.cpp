#include <algorithm>
#include <string>

#include "api/include/eqdoc.hpp"
#include "api/internals.h"
#include "api/pipeline.h"
#include "core/includes.h"
#include "core/text/ascii.h"
#include "roff/input/source.h"

namespace eqdoc {
namespace {

constexpr int kMaxColumns = 1000;
constexpr double kLeastPoints = 4;
constexpr double kMostPoints = 72;

struct OutputSetting {
  std::string_view whole;
  std::string_view value;
};

[[noreturn]] void reject_setting(std::string_view problem, std::string_view setting,
                                 std::string_view reason = "") {
  throw OptionError(std::string(problem).append(": -O ").append(setting).append(reason));
}

bool is_integer(std::string_view text) {
  const std::string_view digits = eqd::tail(text, eqd::is_one_of(eqd::peek(text, 0), "+-") ? 1 : 0);
  return !digits.empty() && digits.find_first_not_of("0123456789") == std::string_view::npos;
}

size_t columns(OutputSetting setting, int least) {
  if (!is_integer(setting.value)) reject_setting("bad option value", setting.whole, " is invalid");
  const int number = eqd::leading_integer(setting.value);
  if (number < least) reject_setting("bad option value", setting.whole, " is too small");
  if (number > kMaxColumns) reject_setting("bad option value", setting.whole, " is too large");
  return static_cast<size_t>(number);
}

// "10" or "10.5".
double points(OutputSetting setting) {
  const std::string_view whole = setting.value.substr(0, setting.value.find('.'));
  const std::string_view tenths = eqd::tail(setting.value, whole.size() + 1);
  if (!is_integer(whole) || tenths.size() > 1 || (!tenths.empty() && !eqd::is_digit(tenths[0]))) {
    reject_setting("bad option value", setting.whole, " is invalid");
  }
  const double size = eqd::leading_integer(whole) + eqd::leading_integer(tenths) / 10.0;
  if (size < kLeastPoints) reject_setting("bad option value", setting.whole, " is too small");
  if (size > kMostPoints) reject_setting("bad option value", setting.whole, " is too large");
  return size;
}

bool is_two_dimensional(OutputSetting setting) {
  if (setting.value != "2d" && setting.value != "line") {
    reject_setting("bad option value", setting.whole, " is neither 2d nor line");
  }
  return setting.value == "2d";
}

struct Switch {
  std::string_view name;
  void (*turn_on)(eqd::Options&);
};

constexpr Switch kSwitches[] = {
    {"anchors", [](auto& o) { o.html.anchors = true; }},
    {"fragment", [](auto& o) { o.html.fragment = true; }},
    {"front-matter", [](auto& o) { o.markdown.front_matter = true; }},
    {"links", [](auto& o) { o.terminal.links = o.html.links = true; }},
    {"mdoc", [](auto& o) { o.terminal.mdoc_style = true; }},
    {"noval", [](auto& o) { o.validates = false; }},
    {"semantic", [](auto& o) { o.html.semantic = true; }},
    {"sgr", [](auto& o) { o.terminal.sgr = true; }},
    {"synopsis", [](auto& o) { o.terminal.synopsis_only = true; }},
    {"toc", [](auto& o) { o.html.toc = true; }},
};

struct Valued {
  std::string_view name;
  void (*set)(eqd::Options&, OutputSetting);
};

constexpr Valued kValued[] = {
    {"code-font", [](auto& o, auto s) { o.print.code_font = s.value; }},
    {"font", [](auto& o, auto s) { o.print.text_font = s.value; }},
    {"font-size", [](auto& o, auto s) { o.print.font_size = points(s); }},
    {"includes", [](auto& o, auto s) { o.html.includes = s.value; }},
    {"indent", [](auto& o, auto s) { o.terminal.indent = columns(s, 0); }},
    {"man", [](auto& o, auto s) { o.html.man = s.value; }},
    {"math", [](auto& o, auto s) { o.terminal.math_2d = is_two_dimensional(s); }},
    {"math-font", [](auto& o, auto s) { o.html.math_font = o.print.math_font = s.value; }},
    {"paper", [](auto& o, auto s) { o.print.paper = s.value; }},
    {"style", [](auto& o, auto s) { o.html.style = s.value; }},
    {"width", [](auto& o, auto s) { o.terminal.width = columns(s, 1); }},
};

// The public and the internal enumerations list the same things in the same order.
static_assert(static_cast<int>(Language::Ms) == static_cast<int>(eqd::MacroSet::Ms));
static_assert(static_cast<int>(BaseSystem::OpenBsd) == static_cast<int>(eqd::BaseSystem::OpenBsd));
static_assert(static_cast<int>(Level::SystemError) == static_cast<int>(eqd::Level::SystemError));

[[noreturn]] void reject(std::string_view flag, std::string_view name) {
  throw OptionError(std::string("bad command line argument: ").append(flag).append(name));
}

template <typename Rows>
std::vector<std::string_view> names_of(const Rows& rows) {
  std::vector<std::string_view> names;
  names.reserve(std::size(rows));
  for (const auto& row : rows) names.push_back(row.name);
  return names;
}

}  // namespace

std::string_view version() { return EQDOC_VERSION; }

Options::Options() : values_(std::make_unique<Values>()) { set_profile(Profile::EQDOC_PROFILE); }

Options::Options(const Options& other) : values_(std::make_unique<Values>(*other.values_)) {}
Options::~Options() = default;

Options& Options::operator=(const Options& other) {
  if (this != &other) *values_ = *other.values_;
  return *this;
}

Format Options::format() const { return values_->format; }
void Options::set_format(Format format) { values_->format = format; }

void Options::set_language(Language language) {
  values_->macro_set = static_cast<eqd::MacroSet>(language);
}

void Options::set_profile(Profile profile) { values_->profile = profile; }

void Options::set_level(Level mildest_reported) {
  values_->threshold = static_cast<eqd::Level>(std::min(mildest_reported, Level::BadArgument));
}

void Options::set_stop(bool enabled) { values_->stops = enabled; }

void Options::set_base_system(BaseSystem system) {
  values_->base_system = static_cast<eqd::BaseSystem>(system);
}

void Options::set_os_name(std::string_view name) { values_->os_name = name; }

void Options::set_repairs(bool enabled) {
  values_->repairs = enabled ? eqd::RepairSet().set() : eqd::RepairSet();
}

void Options::set_encoding(std::string_view name) {
  if (!name.empty() && !eqd::roff::is_known_encoding(name)) reject("-K ", name);
  values_->encoding = name;
}

void Options::set_output_option(std::string_view setting) {
  const std::string_view name = setting.substr(0, setting.find('='));
  const std::string_view value = eqd::tail(setting, name.size() + 1);
  for (const Switch& row : kSwitches) {
    if (row.name != name) continue;
    if (!value.empty()) reject_setting("option has a superfluous value", setting);
    row.turn_on(*values_);
    return;
  }
  for (const Valued& row : kValued) {
    if (row.name != name) continue;
    if (value.empty()) reject_setting("missing option value", name, "=?");
    row.set(*values_, {setting, value});
    return;
  }
  reject_setting("bad command line argument", setting);
}

void Options::set_repair(std::string_view name, bool enabled) {
  const auto* found = std::ranges::find(eqd::kRepairNames, name);
  if (found == std::end(eqd::kRepairNames)) reject("--repairs ", name);
  values_->repairs.set(static_cast<size_t>(found - eqd::kRepairNames), enabled);
}

void Options::set_limit(std::string_view name, size_t value) {
  const auto* found = std::ranges::find(eqd::kLimits, name, &eqd::LimitInfo::name);
  if (found == std::end(eqd::kLimits)) reject("--limit ", name);
  values_->limits.*found->value = value;
}

void Options::add_include_folder(const std::string& path) {
  std::string folder = path.empty() ? "" : eqd::real_folder(path);
  if (folder.empty()) reject("--include ", path + ": not a folder");
  values_->include_folders.push_back(std::move(folder));
}

void Internals::seek_id(Options& options, std::string_view id) {
  options.values_->html.sought_id = id;
}
void Internals::drop_fonts(Options& options) { options.values_->terminal.has_fonts = false; }
void Internals::excuse_failed_includes(Options& options) {
  options.values_->needs_includes = false;
}

std::span<const std::string> Internals::include_folders(const Options& options) {
  return options.values_->include_folders;
}

std::vector<std::string_view> Options::output_option_names() {
  std::vector<std::string_view> names = names_of(kSwitches);
  for (const Valued& row : kValued) names.push_back(row.name);
  return names;
}

std::vector<std::string_view> Options::repair_names() {
  return {std::begin(eqd::kRepairNames), std::end(eqd::kRepairNames)};
}
std::vector<std::string_view> Options::limit_names() { return names_of(eqd::kLimits); }

}  // namespace eqdoc
