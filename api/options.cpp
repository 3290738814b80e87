#include <cstdint>
#include <string>

#include "api/internals.h"
#include "api/option_values.h"
#include "api/output_options.h"
#include "core/includes.h"
#include "roff/input/encoding.h"

namespace eqdoc {
namespace {

// The public and the internal enumerations list the same things in the same order.
static_assert(static_cast<int>(Format::Svg) == static_cast<int>(eqd::Format::Svg));
static_assert(static_cast<int>(Profile::Mandoc2026) ==
              static_cast<int>(eqd::ProfileName::Mandoc2026));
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

template <typename Rows>
const auto& find_row(const Rows& rows, std::string_view flag, std::string_view name) {
  for (const auto& row : rows) {
    if (row.name == name) return row;
  }
  reject(flag, name);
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

Format Options::format() const { return static_cast<Format>(values_->format); }
void Options::set_format(Format format) { values_->format = static_cast<eqd::Format>(format); }

void Options::set_language(Language language) {
  values_->macro_set = static_cast<eqd::MacroSet>(language);
}

void Options::set_profile(Profile profile) {
  values_->profile = static_cast<eqd::ProfileName>(profile);
}

void Options::set_level(Level mildest_reported) {
  values_->threshold = static_cast<eqd::Level>(std::min(mildest_reported, Level::BadArgument));
}

void Options::set_stop(bool enabled) { values_->stops = enabled; }

void Options::set_base_system(BaseSystem system) {
  values_->base_system = static_cast<eqd::BaseSystem>(system);
}

void Options::set_os_name(std::string_view name) { values_->os_name = name; }

void Options::set_repairs(bool enabled) {
  values_->repairs = enabled ? eqd::RepairSet::all() : eqd::RepairSet::none();
}

void Options::set_encoding(std::string_view name) {
  if (!name.empty() && !eqd::roff::is_known_encoding(name)) reject("-K ", name);
  values_->encoding = name;
}

void Options::set_output_option(std::string_view setting) {
  eqd::apply_output_option(*values_, setting);
}

void Options::set_repair(std::string_view name, bool enabled) {
  const eqd::Repair repair = find_row(eqd::kRepairNames, "--repairs ", name).repair;
  if (enabled) {
    values_->repairs.add(repair);
  } else {
    values_->repairs.remove(repair);
  }
}

void Options::set_limit(std::string_view name, size_t value) {
  values_->limits.*find_row(eqd::kLimits, "--limit ", name).value = value;
}

void Options::add_include_folder(const std::string& path) {
  std::string folder = path.empty() ? "" : eqd::real_folder(path);
  if (folder.empty()) reject("--include ", path + ": not a folder");
  values_->include_folders.push_back(std::move(folder));
}

std::span<const std::string> Internals::include_folders(const Options& options) {
  return options.values_->include_folders;
}

std::vector<std::string_view> Options::output_option_names() { return eqd::output_option_names(); }
std::vector<std::string_view> Options::repair_names() { return names_of(eqd::kRepairNames); }
std::vector<std::string_view> Options::limit_names() { return names_of(eqd::kLimits); }

}  // namespace eqdoc
