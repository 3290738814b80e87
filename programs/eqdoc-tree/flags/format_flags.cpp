#include "programs/eqdoc-tree/flags/format_flags.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>

#include "api/formats.h"
#include "programs/eqdoc-tree/flags/words.h"
#include "programs/eqdoc-tree/output/manifest_lines.h"
#include "programs/eqdoc-tree/sources/entry.h"
#include "programs/eqdoc-tree/support/hash.h"
#include "programs/support/flags.h"

namespace eqd::site {
namespace {

using eqdoc::Format, eqdoc::Level;

// A value of -W.
struct LevelRow {
  std::string_view name;
  Level level;
};

constexpr LevelRow kLevels[] = {
    {"style", Level::Style},
    {"warning", Level::Warning},
    {"error", Level::Error},
};

std::vector<FormatRow> offered_formats() {
  std::vector<FormatRow> rows;
  for (const FormatRow& row : kFormats) {
    if (!row.extension.empty()) rows.push_back(row);
  }
  return rows;
}

void apply_output_option(std::string_view setting, Settings& settings) {
  std::string_view value = setting;
  const std::string_view name = take_item(value, '=');
  index_of("-O", name, eqdoc::Options::output_option_names());
  if (name == "toc" && settings.is_html) return;  // every page has one
  settings.options.set_output_option(setting);
  if (name == "style") settings.stylesheet = value;
  if (name == "fragment") settings.is_fragment = true;
  if (name == "semantic") settings.is_semantic = true;
  if (name == "math-font") settings.math_font.url = value;
}

void apply_limit(const std::string& setting, Settings& settings) {
  std::string_view value = setting;
  const std::string_view name = take_item(value, '=');
  index_of("--limit", name, eqdoc::Options::limit_names());
  const size_t power = value.empty() ? 0 : std::string_view("KMG").find(value.back()) + 1;
  if (power > 0) value.remove_suffix(1);
  size_t number = 0;
  const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), number);
  if (error != std::errc() || end != value.data() + value.size() ||
      number > SIZE_MAX >> 10 * power) {
    throw Fatal("--limit " + setting + " needs a number, as in " + std::string(name) + "=10K");
  }
  number <<= 10 * power;
  settings.options.set_limit(name, number);
  if (name == "input-bytes") settings.input_bytes = number;
}

uint64_t hash_of(const FormatFlags& flags, std::string_view profile) {
  Hash hash;
  hash.add(
      kManifestFormat);  // an older eqdoc-tree's pages are all made again, whatever its version
  hash.add(eqdoc::version()).add(flags.format).add(flags.level).add(flags.os).add(flags.encoding);
  hash.add(flags.is_compatible ? "compat" : "").add(profile);
  for (const std::string& each : flags.output_options) hash.add(each);
  for (const std::string& each : flags.limits) hash.add(each);
  // It is the date of a page that asks for today's.
  if (const char* date = std::getenv("SOURCE_DATE_EPOCH")) hash.add(date);
  return hash.value();
}

}  // namespace

std::string offered_format_names() {
  std::string names;
  for (const FormatRow& row : offered_formats())
    names.append(names.empty() ? "" : ", ") += row.name;
  return names;
}

std::vector<std::string_view> page_extensions() {
  std::vector<std::string_view> extensions;
  for (const FormatRow& row : offered_formats()) extensions.push_back(row.extension);
  for (const Form& form : kForms) extensions.push_back(form.extension);
  return extensions;
}

void apply(const FormatFlags& flags, Settings& settings) {
  eqdoc::Options& options = settings.options;
  const FormatRow format = row_of("-T", flags.format, offered_formats());
  options.set_format(format.format);
  settings.extension = format.extension;
  settings.is_html = format.format == Format::Html;
  if (settings.is_html) {
    for (const char* name : {"anchors", "fragment", "links"}) options.set_output_option(name);
  }
  for (std::string_view list : flags.output_options) {
    while (!list.empty()) apply_output_option(take_item(list, ','), settings);
  }
  // Whoever brings a style sheet or a frame has made it for mandoc's markup.
  if (settings.stylesheet.empty() && !settings.is_fragment) settings.is_semantic = true;
  if (settings.is_html && settings.is_semantic) options.set_output_option("semantic");
  for (const std::string& limit : flags.limits) apply_limit(limit, settings);
  for (const std::string& folder : flags.include_folders) options.add_include_folder(folder);

  settings.shows_diagnostics = !flags.level.empty();
  options.set_level(flags.level.empty() ? Level::Warning
                                        : row_of("-W", flags.level, kLevels).level);
  if (!flags.os.empty() && !flags.os.starts_with("os=")) throw Fatal("-I takes only os=NAME");
  if (!flags.os.empty()) options.set_os_name(flags.os.substr(3));
  options.set_encoding(flags.encoding);
  options.set_repairs(!flags.is_compatible);
  settings.hash = hash_of(flags, apply_profile(flags.profile, options));
}

}  // namespace eqd::site
