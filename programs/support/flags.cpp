#include "programs/support/flags.h"

#include <algorithm>
#include <cstdint>

#include "api/formats.h"
#include "core/text/nearest.h"
#include "programs/support/environment.h"
#include "programs/support/words.h"

namespace eqd::inline support {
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

// A word of --profile.
struct ProfileName {
  std::string_view name;
  eqdoc::Profile profile;
};

constexpr ProfileName kProfiles[] = {
    {"1.14.6", eqdoc::Profile::Mandoc1_14_6},
    {"2026", eqdoc::Profile::Mandoc2026},
};

UsageError unknown_word(std::string_view flag, std::string_view word,
                        std::span<const std::string_view> valid) {
  const std::string prefix = std::string(flag).append(" ");
  return UsageError(std::string("bad command line argument: ").append(prefix).append(word),
                    std::string(prefix).append(nearest(Assignment(word).name, valid)));
}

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

// A number, perhaps with K, M or G for a power of 1024.
std::optional<size_t> parse_amount(std::string_view text) {
  const size_t unit = text.empty() ? std::string::npos : std::string_view("KMG").find(text.back());
  const size_t shift = unit == std::string::npos ? 0 : 10 * (unit + 1);
  if (shift != 0) text.remove_suffix(1);
  const std::optional<size_t> number = whole_number(text);
  if (!number || *number > SIZE_MAX >> shift) return std::nullopt;
  return *number << shift;
}

std::string required_value(const Assignment& item) {
  if (!item.value.empty()) return std::string(item.value);
  throw UsageError(std::string("missing option value: -O ").append(item.name).append("=?"));
}

void forbid_value(const Assignment& item) {
  if (item.value.empty()) return;
  throw UsageError(std::string("option has a superfluous value: -O ").append(item.whole));
}

void set_width(const Assignment& item, FormatSettings& settings) {
  settings.display.fits_terminal = item.value == "auto";
  if (settings.display.fits_terminal) return;
  settings.options.set_output_option(item.whole);
  settings.display.width = std::stoul(std::string(item.value));
}

void set_indent(const Assignment& item, FormatSettings& settings) {
  settings.options.set_output_option(item.whole);
  settings.display.has_indent = true;
}

void use_escapes(const Assignment& item, FormatSettings& settings) {
  settings.options.set_output_option(item.whole);
  settings.display.uses_escapes = true;
}

void set_rich(const Assignment& item, FormatSettings& settings) {
  forbid_value(item);
  use_escapes(Assignment("sgr"), settings);
  use_escapes(Assignment("links"), settings);
  set_width(Assignment("width=auto"), settings);
  settings.options.set_output_option("math=2d");
}

// An option of -O that the program has to act on.
struct ProgramOption {
  std::string_view name;
  void (*apply)(const Assignment&, FormatSettings&);
};

// Every other name goes straight to the library.
constexpr ProgramOption kProgramOptions[] = {
    {"indent", set_indent},
    {"links", use_escapes},
    {"outfilename",
     [](const Assignment& s, FormatSettings& c) { c.display.output_file = required_value(s); }},
    {"rich", set_rich},
    {"sgr", use_escapes},
    {"tag", [](const Assignment& s, FormatSettings& c) { c.display.tag = s.value; }},
    {"tagfilename",
     [](const Assignment& s, FormatSettings& c) { c.display.tags_file = required_value(s); }},
    {"width", set_width},
};

void apply(const Assignment& item, FormatSettings& settings) {
  for (const ProgramOption& row : kProgramOptions) {
    if (row.name == item.name) return row.apply(item, settings);
  }
  const std::vector<std::string_view> valid = output_option_names();
  if (!std::ranges::binary_search(valid, item.name)) {
    throw unknown_word("-O", item.whole, valid);
  }
  settings.options.set_output_option(item.whole);
}

void forbid_second_value(const Assignment& item, std::span<const Assignment> earlier) {
  const auto first = std::ranges::find(earlier, item.name, &Assignment::name);
  if (first == earlier.end() || first->value.empty() || item.value.empty()) return;
  throw UsageError(std::string("duplicate option value: -O ")
                       .append(item.whole)
                       .append(": already set to ")
                       .append(first->value));
}

}  // namespace

std::string UsageError::with_suggestion() const {
  return suggestion.empty() ? what() : std::string(what()) + "; did you mean " + suggestion + "?";
}

Assignment::Assignment(std::string_view text)
    : whole(text), name(text.substr(0, text.find('='))), value(tail(text, name.size() + 1)) {}

size_t index_of_word(std::string_view flag, std::string_view word,
                     std::span<const std::string_view> valid) {
  const auto found = std::ranges::find(valid, word);
  if (found == valid.end()) throw unknown_word(flag, word, valid);
  return static_cast<size_t>(found - valid.begin());
}

Format find_format(std::string_view name) {
  return name == "locale" ? locale_format() : find_row(kFormats, "-T", name, "locale").format;
}

size_t parse_jobs(std::string_view text, size_t most) {
  const std::optional<size_t> jobs = parse_amount(text);
  if (jobs && *jobs >= 1 && *jobs <= most) return *jobs;
  throw UsageError(std::string("bad option value: -j ").append(text) + " is not from 1 to " +
                   std::to_string(most));
}

void apply_os_name(std::string_view setting, eqdoc::Options& options) {
  constexpr std::string_view kValid[] = {"os=NAME"};
  if (!setting.starts_with("os=")) throw unknown_word("-I", setting, kValid);
  options.set_os_name(setting.substr(3));
}

void apply_levels(std::string_view list, FormatSettings& settings) {
  for (const std::string_view word : split_list(list)) {
    if (word == "stop") {
      settings.stops = true;
    } else if (!word.empty()) {
      const LevelName& row = find_row(kLevels, "-W", word, "stop");
      settings.level = row.level;
      if (row.system != BaseSystem::Detect) settings.options.set_base_system(row.system);
    }
  }
}

size_t apply_limit(std::string_view setting, eqdoc::Options& options) {
  const Assignment limit(setting);
  index_of_word("--limit", limit.name, eqdoc::Options::limit_names());
  if (limit.value.empty()) {
    throw UsageError(std::string("missing option value: --limit ").append(limit.name).append("=?"));
  }
  const std::optional<size_t> amount = parse_amount(limit.value);
  if (!amount) {
    throw UsageError(std::string("bad option value: --limit ").append(setting) + " is invalid");
  }
  options.set_limit(limit.name, *amount);
  return *amount;
}

std::string_view apply_profile(std::optional<std::string_view> flag, eqdoc::Options& options) {
  constexpr const char* kVariable = "EQDOC_PROFILE";
  const std::string_view word = flag ? *flag : environment(kVariable);
  if (flag || !word.empty()) {
    options.set_profile(find_row(kProfiles, flag ? "--profile" : kVariable, word).profile);
  }
  return word;
}

void apply_repairs(std::string_view list, eqdoc::Options& options) {
  for (std::string_view name : split_list(list)) {
    if (name == "all" || name == "none") {
      options.set_repairs(name == "all");
      continue;
    }
    const bool enabled = !name.starts_with("no-");
    if (!enabled) name.remove_prefix(3);
    index_of_word("--repairs", name, eqdoc::Options::repair_names());
    options.set_repair(name, enabled);
  }
}

void apply_output_options(std::span<const std::string_view> lists, FormatSettings& settings) {
  // mandoc forgets all but the last -O.
  if (settings.compat && !lists.empty()) lists = lists.last(1);
  std::vector<Assignment> items;
  for (const std::string_view list : lists) {
    std::vector<Assignment> of_list;
    for (const std::string_view text : split_list(list)) {
      forbid_second_value(Assignment(text), of_list);
      of_list.emplace_back(text);
      // rich comes first, so that any other setting overrides its part.
      items.insert(text == "rich" ? items.begin() : items.end(), Assignment(text));
    }
  }
  for (const Assignment& item : items) apply(item, settings);
}

std::vector<std::string_view> output_option_names() {
  std::vector<std::string_view> names = eqdoc::Options::output_option_names();
  for (const ProgramOption& row : kProgramOptions) names.push_back(row.name);
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

}  // namespace eqd::inline support
