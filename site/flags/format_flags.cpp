#include "site/flags/format_flags.h"

#include <algorithm>
#include <charconv>

#include "api/nearest.h"
#include "site/output/manifest_lines.h"
#include "site/sources/entry.h"
#include "site/support/hash.h"

namespace eqd::site {
namespace {

using eqdoc::Format, eqdoc::Level;

// A value of -T.
struct FormatRow {
  std::string_view name;
  Format format;
  std::string_view extension;
};

constexpr FormatRow kFormats[] = {
    {"html", Format::Html, ".html"},
    {"utf8", Format::Utf8, ".txt"},
    {"ascii", Format::Ascii, ".txt"},
    {"markdown", Format::Markdown, ".md"},
};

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

// Throws, with the nearest valid word, if `word` is not one.
size_t index_of(std::string_view flag, std::string_view word,
                const std::vector<std::string_view>& valid) {
  const auto found = std::ranges::find(valid, word);
  if (found != valid.end()) return static_cast<size_t>(found - valid.begin());
  throw Fatal(std::string("unknown ").append(flag).append(" ").append(word) + "; did you mean " +
              std::string(nearest(word, valid)) + "?");
}

template <typename Row, size_t kCount>
const Row& row_of(std::string_view flag, std::string_view word, const Row (&rows)[kCount]) {
  std::vector<std::string_view> names;
  for (const Row& row : rows) names.push_back(row.name);
  return rows[index_of(flag, word, names)];
}

void apply_output_option(std::string_view setting, Settings& settings) {
  std::string_view value = setting;
  const std::string_view name = take_item(value, '=');
  index_of("-O", name, eqdoc::Options::output_option_names());
  if (name == "toc") return;  // every page has one
  settings.options.set_output_option(setting);
  if (name == "style") settings.stylesheet = value;
  if (name == "fragment") settings.is_fragment = true;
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

uint64_t hash_of(const FormatFlags& flags) {
  Hash hash;
  hash.add(
      kManifestFormat);  // an older eqdoc-tree's pages are all made again, whatever its version
  hash.add(eqdoc::version()).add(flags.format).add(flags.level).add(flags.os).add(flags.encoding);
  hash.add(flags.is_compatible ? "compat" : "");
  for (const std::string& each : flags.output_options) hash.add(each);
  for (const std::string& each : flags.limits) hash.add(each);
  return hash.value();
}

}  // namespace

std::vector<std::string_view> page_extensions() {
  std::vector<std::string_view> extensions;
  for (const FormatRow& row : kFormats) extensions.push_back(row.extension);
  return extensions;
}

void apply(const FormatFlags& flags, Settings& settings) {
  eqdoc::Options& options = settings.options;
  const FormatRow& format = row_of("-T", flags.format, kFormats);
  options.set_format(format.format);
  settings.extension = format.extension;
  settings.is_html = format.format == Format::Html;
  if (settings.is_html) {
    for (const char* name : {"anchors", "fragment", "links"}) options.set_output_option(name);
  }
  for (std::string_view list : flags.output_options) {
    while (!list.empty()) apply_output_option(take_item(list, ','), settings);
  }
  for (const std::string& limit : flags.limits) apply_limit(limit, settings);

  settings.shows_diagnostics = !flags.level.empty();
  options.set_level(flags.level.empty() ? Level::Warning
                                        : row_of("-W", flags.level, kLevels).level);
  if (!flags.os.empty() && !flags.os.starts_with("os=")) throw Fatal("-I takes only os=NAME");
  if (!flags.os.empty()) options.set_os_name(flags.os.substr(3));
  options.set_encoding(flags.encoding);
  options.set_repairs(!flags.is_compatible);
  settings.hash = hash_of(flags);
}

}  // namespace eqd::site
