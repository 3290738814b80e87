#include "programs/support/flags.h"

#include <algorithm>

#include "core/text/nearest.h"
#include "programs/support/environment.h"
#include "programs/support/words.h"

namespace eqd::inline support {
namespace {

using eqdoc::BaseSystem;
using eqdoc::Format;
using eqdoc::Level;

// A word of -W.
struct LevelWord {
  std::string_view name;
  Level level;
  BaseSystem system = BaseSystem::Detect;
};

constexpr LevelWord kLevels[] = {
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
struct ProfileWord {
  std::string_view name;
  eqdoc::Profile profile;
};

constexpr ProfileWord kProfiles[] = {
    {"1.14.6", eqdoc::Profile::Mandoc1_14_6},
    {"2026", eqdoc::Profile::Mandoc2026},
};

UsageError unknown_word(std::string_view flag, std::string_view word,
                        std::span<const std::string_view> valid) {
  const std::string prefix = std::string(flag).append(" ");
  return UsageError(std::string("bad command line argument: ").append(prefix).append(word),
                    std::string(prefix).append(nearest(Assignment(word).name, valid)));
}

UsageError missing_value(std::string_view flag, std::string_view name) {
  return UsageError(std::string("missing option value: ").append(flag).append(name).append("=?"));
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

// The options of -O that the library does not have.
constexpr std::string_view kProgramOptions[] = {"outfilename", "rich", "tag", "tagfilename"};

void apply_output_option(const Assignment& item, FormatSettings& settings) {
  DisplayOptions& display = settings.display;
  if (item.name == "rich") {
    if (!item.value.empty()) {
      throw UsageError(std::string("option has a superfluous value: -O ").append(item.whole));
    }
    for (const char* part : {"sgr", "links", "width=auto", "math=2d"}) {
      apply_output_option(Assignment(part), settings);
    }
  } else if (item.name == "tag") {
    display.tag = item.value;
  } else if (item.name == "outfilename" || item.name == "tagfilename") {
    if (item.value.empty()) throw missing_value("-O ", item.name);
    (item.name == "outfilename" ? display.output_file : display.tags_file) = item.value;
  } else if (item.whole == "width=auto") {
    display.fits_terminal = true;
  } else {
    const std::vector<std::string_view> valid = output_option_names();
    if (!std::ranges::binary_search(valid, item.name)) throw unknown_word("-O", item.whole, valid);
    settings.options.set_output_option(item.whole);
    display.has_indent |= item.name == "indent";
    display.uses_escapes |= item.name == "sgr" || item.name == "links";
    if (item.name != "width") return;
    display.fits_terminal = false;
    display.width = std::stoul(std::string(item.value));
  }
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
      const LevelWord& row = find_row(kLevels, "-W", word, "stop");
      settings.level = row.level;
      if (row.system != BaseSystem::Detect) settings.options.set_base_system(row.system);
    }
  }
}

size_t apply_limit(std::string_view setting, eqdoc::Options& options) {
  const Assignment limit(setting);
  index_of_word("--limit", limit.name, eqdoc::Options::limit_names());
  if (limit.value.empty()) throw missing_value("--limit ", limit.name);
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
  for (const Assignment& item : items) apply_output_option(item, settings);
}

std::vector<std::string_view> output_option_names() {
  std::vector<std::string_view> names = eqdoc::Options::output_option_names();
  names.insert(names.end(), std::begin(kProgramOptions), std::end(kProgramOptions));
  std::ranges::sort(names);
  return names;
}

}  // namespace eqd::inline support
