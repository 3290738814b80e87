#include "programs/eqdoc/output_options.h"

#include <algorithm>

namespace eqd::cli {
namespace {

// One item of -O.
struct Setting {
  explicit Setting(std::string_view text)
      : whole(text),
        name(text.substr(0, text.find('='))),
        value(text.substr(std::min(name.size() + 1, text.size()))) {}

  std::string_view whole;
  std::string_view name;
  std::string_view value;
};

std::string required_value(const Setting& setting) {
  if (!setting.value.empty()) return std::string(setting.value);
  throw UsageError(std::string("missing option value: -O ").append(setting.name).append("=?"));
}

void forbid_value(const Setting& setting) {
  if (setting.value.empty()) return;
  throw UsageError(std::string("option has a superfluous value: -O ").append(setting.whole));
}

void set_width(const Setting& setting, Command& command) {
  command.display.fits_terminal = setting.value == "auto";
  if (command.display.fits_terminal) return;
  command.options.set_output_option(setting.whole);
  command.display.width = std::stoul(std::string(setting.value));
}

void set_indent(const Setting& setting, Command& command) {
  command.options.set_output_option(setting.whole);
  command.display.has_indent = true;
}

void use_escapes(const Setting& setting, Command& command) {
  command.options.set_output_option(setting.whole);
  command.display.uses_escapes = true;
}

void set_rich(const Setting& setting, Command& command) {
  forbid_value(setting);
  use_escapes(Setting("sgr"), command);
  use_escapes(Setting("links"), command);
  set_width(Setting("width=auto"), command);
  command.options.set_output_option("math=2d");
}

// An option of -O that the command has to act on.
struct CommandOption {
  std::string_view name;
  void (*apply)(const Setting&, Command&);
};

// Every other name goes straight to the library.
constexpr CommandOption kCommandOptions[] = {
    {"indent", set_indent},
    {"links", use_escapes},
    {"outfilename",
     [](const Setting& s, Command& c) { c.display.output_file = required_value(s); }},
    {"rich", set_rich},
    {"sgr", use_escapes},
    {"tag", [](const Setting& s, Command& c) { c.display.tag = s.value; }},
    {"tagfilename", [](const Setting& s, Command& c) { c.display.tags_file = required_value(s); }},
    {"width", set_width},
};

void apply(const Setting& setting, Command& command) {
  for (const CommandOption& row : kCommandOptions) {
    if (row.name == setting.name) return row.apply(setting, command);
  }
  const std::vector<std::string_view> valid = output_option_names();
  if (!std::ranges::binary_search(valid, setting.name)) {
    throw unknown_word("-O", setting.whole, valid);
  }
  command.options.set_output_option(setting.whole);
}

void forbid_second_value(const Setting& setting, std::span<const Setting> earlier) {
  const auto first = std::ranges::find(earlier, setting.name, &Setting::name);
  if (first == earlier.end() || first->value.empty() || setting.value.empty()) return;
  throw UsageError(std::string("duplicate option value: -O ")
                       .append(setting.whole)
                       .append(": already set to ")
                       .append(first->value));
}

}  // namespace

void apply_output_options(std::span<const std::string_view> lists, Command& command) {
  // mandoc forgets all but the last -O.
  if (command.compat && !lists.empty()) lists = lists.last(1);
  std::vector<Setting> settings;
  for (const std::string_view list : lists) {
    std::vector<Setting> of_list;
    for (const std::string_view text : split_list(list)) {
      forbid_second_value(Setting(text), of_list);
      of_list.emplace_back(text);
      // rich comes first, so that any other setting overrides its part.
      settings.insert(text == "rich" ? settings.begin() : settings.end(), Setting(text));
    }
  }
  for (const Setting& setting : settings) apply(setting, command);
}

std::vector<std::string_view> output_option_names() {
  std::vector<std::string_view> names = eqdoc::Options::output_option_names();
  for (const CommandOption& row : kCommandOptions) names.push_back(row.name);
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

}  // namespace eqd::cli
