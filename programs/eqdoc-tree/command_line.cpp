#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <span>
#include <utility>

#include "core/text/nearest.h"
#include "programs/eqdoc-tree/output/manifest.h"
#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/web/markup.h"
#include "programs/support/environment.h"
#include "programs/support/flags.h"
#include "programs/support/threads.h"
#include "programs/support/words.h"

namespace eqd::site {
namespace {

constexpr unsigned kMostThreads = 256;

constexpr const char* kUsage = "usage: eqdoc-tree [options] SOURCE... OUTPUT";
constexpr const char* kDescription = R"(

Turns manual pages into a linked, searchable web site in OUTPUT. A SOURCE is
a tree, a folder or a file. Where several have a page, the first wins.
)";
constexpr const char* kFooter = R"(Examples:
  eqdoc-tree /usr/share/man site
  eqdoc-tree --title Kettle doc/kettle.1 doc/kettle.conf.5.in site

Exit status: 0 if all went well, 1 if a page failed or is left out of date or
--check found a fault, 2 if the run could not be made.
See eqdoc-tree(1).)";

// CLI11's help, under our own usage line.
class Help final : public CLI::Formatter {
 public:
  Help() { column_width(24); }
  std::string make_usage(const CLI::App* /*app*/, std::string /*name*/) const override {
    return std::string(kUsage) + kDescription;
  }
};

// The flags that are not Settings as they stand.
struct Flags {
  std::string format = "html";
  Words output_options;
  Words limits;
  Words include_folders;
  std::string level;
  std::string os;
  std::string encoding;
  std::optional<std::string> profile;
  bool is_compatible = false;
  std::string introduction_file;
  Words forms;
  std::optional<std::string> jobs;
};

// The outputs whose pages make files of their own.
std::vector<std::string_view> offered_formats() {
  std::vector<std::string_view> names;
  for (const FormatRow& row : kFormats) {
    if (!row.extension.empty()) names.push_back(row.name);
  }
  return names;
}

void declare_formatting(CLI::App& app, Flags& flags) {
  const std::vector<std::string_view> formats = offered_formats();
  app.add_option("-T", flags.format,
                 join({formats.begin(), formats.end()}, ", ") + " (default: html)")
      ->type_name("OUTPUT");
  app.add_option("-O", flags.output_options, "output options of eqdoc(1), parted by commas")
      ->type_name("OPTIONS")
      ->allow_extra_args(false);
  app.add_option("-W", flags.level, "print diagnostics from style, warning or error up")
      ->type_name("LEVEL");
  app.add_option("-I", flags.os, "the operating system that footers name")->type_name("os=NAME");
  app.add_option("-K", flags.encoding, "the pages' encoding")->type_name("ENCODING");
  app.add_flag("--compat", flags.is_compatible, "turn every repair off, and give pages no frame");
  app.add_option("--profile", flags.profile, "the mandoc to follow: 1.14.6 or 2026")
      ->type_name("NAME");
  // CLI11 would read the name [a,b] as a list, unless it is given one value at a time.
  app.add_option_function<std::string>(
         "--include",
         [&flags](const std::string& folder) { flags.include_folders.push_back(folder); },
         "let .so and links read any file in this folder")
      ->type_name("FOLDER")
      ->trigger_on_parse();
  app.add_option("--limit", flags.limits, "change a limit of eqdoc(1)")
      ->type_name("NAME=N")
      ->allow_extra_args(false);
}

void declare_site(CLI::App& app, Flags& flags, Settings& settings) {
  const auto add = [&](const char* name, const char* type, auto& value, const char* help) {
    app.add_option(name, value, help)->type_name(type)->allow_extra_args(false)->group("The site");
  };
  Branding& branding = settings.branding;
  add("--title", "TEXT", branding.title, "the name of the site");
  add("--intro", "FILE", flags.introduction_file,
      "text for the home page, or markup if it is *.html");
  add("--footer", "TEXT", branding.footer, "a line at the foot of every page");
  add("--source-url", "URL", branding.source_url, "link to the source; %P is a page's path");
  add("--forms", "LIST", flags.forms, "any of source,text,markdown beside each page");
  add("--math-font", "FILE", settings.math_font.file, "for equations (default: Latin Modern Math)");
  add("--math-licence", "FILE", settings.math_font.licence,
      "its licence (default: the one beside it)");
  add("--base-url", "URL", settings.base_url, "write sitemap.xml for the site at this URL");
  const auto add_choice = [&](const char* name, bool searches, const char* help) {
    app.add_flag_callback(
           name, [&settings, searches] { settings.searches_text = searches; }, help)
        ->group("The site");
  };
  add_choice("--full-text", true, "search all text (default: up to 1,000 pages)");
  add_choice("--no-full-text", false, "search only names, descriptions and terms");
}

void declare_run(CLI::App& app, Flags& flags, Settings& settings) {
  app.add_option("-j,--jobs", flags.jobs, "threads (default: one for each core)")->type_name("N");
  app.add_flag("--gzip", settings.gzips, "write gzip'd files");
  app.add_flag("--check", settings.checks, "verify the markup, ids and links of each page");
  app.add_option("--report", settings.report, "write each page's status as JSON")
      ->type_name("FILE");
  app.add_flag("--force", settings.forces, "convert unchanged pages too");
  app.add_flag("--overwrite", settings.overwrites, "replace files that you wrote or edited");
  app.add_flag("-q,--quiet", settings.is_quiet, "print only failures");
}

[[noreturn]] void reject_flag(const CLI::App& app, const std::string& flag) {
  std::vector<std::string> names;
  for (const CLI::Option* option : app.get_options()) {
    for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
  }
  const std::vector<std::string_view> valid(names.begin(), names.end());
  const std::string hint = flag.size() > 2
                               ? "did you mean " + std::string(nearest(flag, valid)) + "?"
                               : "see eqdoc-tree --help";
  throw Fatal("unknown flag " + flag + "; " + hint);
}

// The folders are no option of CLI11's, which would read the name [a,b] as the list of a and b.
std::vector<std::string> folders_of(const CLI::App& app) {
  std::vector<std::string> words = app.remaining();
  const auto flags_end = std::ranges::find(words, "--");
  for (const std::string& word : std::span(words.begin(), flags_end)) {
    if (word.size() > 1 && word[0] == '-') reject_flag(app, word);
  }
  if (flags_end != words.end()) words.erase(flags_end);
  return words;
}

void apply_output_options(const Flags& flags, Settings& settings) {
  // With --compat, eqdoc too forgets all but the last -O.
  const bool takes_last = flags.is_compatible && !flags.output_options.empty();
  const Words items =
      split(takes_last ? flags.output_options.back() : join(flags.output_options, ","), ",");
  settings.is_fragment = contains(items, "fragment");
  settings.has_frames = settings.is_html && !settings.is_fragment && !flags.is_compatible;
  eqdoc::Options& options = settings.options;
  if (settings.is_html) options.set_output_option("links");
  if (settings.has_frames) {
    for (const char* name : {"anchors", "fragment", "semantic"}) options.set_output_option(name);
  }
  for (const std::string& text : items) {
    const Assignment item(text);
    index_of_word("-O", item.name, eqdoc::Options::output_option_names());
    if (item.name == "toc" && settings.has_frames) continue;  // the frame has the contents
    options.set_output_option(item.whole);
    if (item.name == "style") settings.stylesheet = item.value;
    if (item.name == "math-font") settings.math_font.url = item.value;
  }
}

void apply_formatting(const Flags& flags, Settings& settings) {
  FormatSettings chosen{.options = {}, .level = eqdoc::Level::Warning, .display = {}};
  apply_levels(flags.level, chosen);
  if (chosen.stops) throw Fatal("-W stop is only for eqdoc; here a page that fails is reported");
  settings.shows_diagnostics = !flags.level.empty();
  eqdoc::Options& options = settings.options = chosen.options;
  options.set_level(chosen.level);

  index_of_word("-T", flags.format, offered_formats());
  const eqdoc::Format format = find_format(flags.format);
  options.set_format(format);
  settings.extension = row_of(format).extension;
  settings.is_html = format == eqdoc::Format::Html;
  apply_output_options(flags, settings);
  for (const std::string& limit : flags.limits) {
    const size_t amount = apply_limit(limit, options);
    if (Assignment(limit).name == "input-bytes") settings.input_bytes = amount;
  }
  for (const std::string& folder : flags.include_folders) options.add_include_folder(folder);
  if (!flags.os.empty()) apply_os_name(flags.os, options);
  options.set_encoding(flags.encoding);
  options.set_repairs(!flags.is_compatible);
}

// The file may be a link or a pipe, since the user has named it.
std::string read_argument(std::string_view flag, const std::string& path) {
  std::string bytes;
  if (const std::error_code error = read_named_file(path, bytes)) {
    throw Fatal(std::string(flag) + " " + path + ": " + error.message());
  }
  return bytes;
}

// Blank lines part the paragraphs.
std::string markup_of_text(std::string_view text) {
  std::string markup;
  bool is_open = false;
  while (!text.empty()) {
    std::string line(take_line(text));
    std::ranges::replace_if(line, [](char c) { return c == '\t' || c == '\r'; }, ' ');
    const bool is_blank = line.find_first_not_of(' ') == std::string::npos;
    if (!is_blank) append_html(line, markup += is_open ? "\n" : "<p>");
    if (is_blank && is_open) markup += "</p>\n";
    is_open = !is_blank;
  }
  return is_open ? markup + "</p>\n" : markup;
}

void check_url(std::string_view flag, const std::string& url) {
  const bool is_plain = std::ranges::all_of(url, is_graphic);
  if (url.empty() || (is_plain && (url.starts_with("http://") || url.starts_with("https://")))) {
    return;
  }
  throw Fatal(std::string(flag) + " needs an http:// or https:// URL in ASCII, not " + url);
}

void apply_forms(const Words& lists, Settings& settings) {
  std::vector<std::string_view> valid;
  for (const PageForm& form : kForms) valid.push_back(form.name);
  const Words names = split(join(lists, ","), ",");
  for (const std::string& name : names) index_of_word("--forms", name, valid);
  for (const PageForm& form : kForms) {
    if (contains(names, form.name)) settings.forms.push_back(form);
  }
}

void refuse_without_html(const Flags& flags, const Settings& settings) {
  if (settings.is_html) return;
  if (settings.checks || !settings.base_url.empty()) {
    throw Fatal("--check and --base-url need -T html");
  }
  const Branding& branding = settings.branding;
  const std::pair<const char*, bool> given[] = {
      {"--title", !branding.title.empty()},
      {"--intro", !flags.introduction_file.empty()},
      {"--footer", !branding.footer.empty()},
      {"--source-url", !branding.source_url.empty()},
      {"--forms", !flags.forms.empty()},
      {"--full-text", settings.searches_text.value_or(false)},
      {"--math-font", !settings.math_font.file.empty()},
  };
  for (const auto& [flag, is_given] : given) {
    if (is_given) throw Fatal(std::string(flag) + " needs -T html");
  }
}

void apply_site(const Flags& flags, Settings& settings) {
  refuse_without_html(flags, settings);
  Branding& branding = settings.branding;
  check_url("--base-url", settings.base_url);
  check_url("--source-url", branding.source_url);
  if (!settings.base_url.empty() && !settings.base_url.ends_with('/')) settings.base_url += '/';
  apply_forms(flags.forms, settings);

  if (const std::string& path = flags.introduction_file; !path.empty()) {
    const std::string text = read_argument("--intro", path);
    branding.introduction = path.ends_with(".html") ? text : markup_of_text(text);
  }
  // A font is needed only at the end, when it is too late to stop.
  const MathFontChoice& font = settings.math_font;
  if (!font.file.empty()) read_argument("--math-font", font.file);
  if (!font.licence.empty()) read_argument("--math-licence", font.licence);
}

uint64_t hash_of_settings(const Flags& flags, std::string_view profile, const Settings& settings) {
  Hash hash;
  // The pages of an older format are all made again, whatever version wrote them.
  hash.add(kManifestFormat).add(eqdoc::version());
  hash.add(flags.format).add(flags.level).add(flags.os).add(flags.encoding).add(profile);
  hash.add(flags.is_compatible ? "compat" : "");
  for (const std::string& each : flags.output_options) hash.add(each);
  for (const std::string& each : flags.limits) hash.add(each);
  hash.add(environment("SOURCE_DATE_EPOCH"));  // the date of a page that asks for today's
  const Branding& branding = settings.branding;
  hash.add(branding.title).add(branding.footer).add(branding.source_url);
  for (const PageForm& form : settings.forms) hash.add(form.name);
  return hash.value();
}

}  // namespace

std::optional<Settings> parse_command_line(int argc, char** argv) {
  Settings settings;
  Flags flags;
  CLI::App app;
  app.formatter(std::make_shared<Help>());

  declare_formatting(app, flags);
  declare_run(app, flags, settings);
  declare_site(app, flags, settings);
  app.set_version_flag("--version", "eqdoc-tree " + std::string(eqdoc::version()));
  app.footer(kFooter)->allow_extras();
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& answer) {
    app.exit(answer);
    return std::nullopt;
  }
  settings.sources = folders_of(app);
  apply_formatting(flags, settings);
  if (settings.sources.size() < 2) throw Fatal(kUsage);
  settings.output = settings.sources.back();
  settings.sources.pop_back();
  settings.threads = flags.jobs ? static_cast<unsigned>(parse_jobs(*flags.jobs, kMostThreads))
                                : std::min(usable_cores(), kMostThreads);
  apply_site(flags, settings);
  settings.hash = hash_of_settings(flags, apply_profile(flags.profile, settings.options), settings);
  return settings;
}

}  // namespace eqd::site
