#include "programs/eqdoc/flag_values.h"

#include <algorithm>
#include <charconv>
#include <cstdint>

#include "api/formats.h"
#include "api/profile_names.h"

namespace eqd::cli {
namespace {

using eqdoc::BaseSystem;
using eqdoc::Format;
using eqdoc::Level;

// A word of -W.
struct LevelName {
  std::string_view name;
  Level level;
  BaseSystem system = BaseSystem::Detect;
};

constexpr LevelName kLevels[] = {
    {"all", Level::Base},
    {"base", Level::Base},
    {"netbsd", Level::Base, BaseSystem::NetBsd},
    {"openbsd", Level::Base, BaseSystem::OpenBsd},
    {"style", Level::Style},
    {"warning", Level::Warning},
    {"error", Level::Error},
    {"unsupp", Level::Unsupported},
    {"fatal", Level::BadArgument},
};

// `also_valid` is a word that the caller has dealt with, and is only suggested.
template <typename Rows>
const auto& find_row(const Rows& rows, std::string_view flag, std::string_view name,
                     std::string_view also_valid = {}) {
  for (const auto& row : rows) {
    if (row.name == name) return row;
  }
  std::vector<std::string_view> valid;
  if (!also_valid.empty()) valid.push_back(also_valid);
  for (const auto& row : rows) valid.push_back(row.name);
  throw unknown_word(flag, name, valid);
}

void require_one_of(std::string_view flag, std::string_view name,
                    const std::vector<std::string_view>& valid) {
  if (std::ranges::find(valid, name) == valid.end()) throw unknown_word(flag, name, valid);
}

// A number, perhaps with K, M or G for a power of 1024.
std::optional<size_t> parse_amount(std::string_view text) {
  const size_t unit = text.empty() ? std::string::npos : std::string_view("KMG").find(text.back());
  const size_t shift = unit == std::string::npos ? 0 : 10 * (unit + 1);
  if (shift != 0) text.remove_suffix(1);
  size_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  if (number > SIZE_MAX >> shift) return std::nullopt;
  return number << shift;
}

}  // namespace

Format find_format(std::string_view name) {
  return find_row(kFormats, "-T", name, "locale").format;
}

eqdoc::Profile find_profile(std::string_view flag, std::string_view name) {
  return find_row(kProfileWords, flag, name).profile;
}

size_t parse_jobs(std::string_view text) {
  constexpr size_t kMostJobs = 1024;
  const std::optional<size_t> jobs = parse_amount(text);
  if (jobs && *jobs >= 1 && *jobs <= kMostJobs) return *jobs;
  throw UsageError(std::string("bad option value: -j ").append(text) + " is not from 1 to 1024");
}

void apply_levels(std::string_view list, Command& command) {
  for (const std::string_view word : split_list(list)) {
    if (word == "stop") {
      command.stops = true;
    } else if (!word.empty()) {
      const LevelName& row = find_row(kLevels, "-W", word, "stop");
      command.level = row.level;
      if (row.system != BaseSystem::Detect) command.options.set_base_system(row.system);
    }
  }
}

void apply_limit(std::string_view setting, eqdoc::Options& options) {
  const std::string_view name = setting.substr(0, setting.find('='));
  require_one_of("--limit", name, eqdoc::Options::limit_names());
  if (setting.size() <= name.size() + 1) {
    throw UsageError(std::string("missing option value: --limit ").append(name).append("=?"));
  }
  const std::optional<size_t> amount = parse_amount(setting.substr(name.size() + 1));
  if (!amount) {
    throw UsageError(std::string("bad option value: --limit ").append(setting) + " is invalid");
  }
  options.set_limit(name, *amount);
}

void apply_repairs(std::string_view list, eqdoc::Options& options) {
  for (std::string_view name : split_list(list)) {
    if (name == "all" || name == "none") {
      options.set_repairs(name == "all");
      continue;
    }
    const bool enabled = !name.starts_with("no-");
    if (!enabled) name.remove_prefix(3);
    require_one_of("--repairs", name, eqdoc::Options::repair_names());
    options.set_repair(name, enabled);
  }
}

}  // namespace eqd::cli
