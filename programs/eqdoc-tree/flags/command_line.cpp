#include "programs/eqdoc-tree/flags/command_line.h"

#include <sched.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <span>
#include <thread>

#include "core/text/nearest.h"
#include "programs/eqdoc-tree/flags/format_flags.h"
#include "programs/eqdoc-tree/flags/site_flags.h"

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

// A container or taskset(1) may allow fewer cores than the machine has.
unsigned available_cores() {
#ifdef __linux__
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) {
    return std::min(static_cast<unsigned>(CPU_COUNT(&cores)), kMostThreads);
  }
#endif
  return std::clamp(std::thread::hardware_concurrency(), 1U, kMostThreads);
}

void declare_formatting(CLI::App& app, FormatFlags& flags) {
  app.add_option("-T", flags.format, offered_format_names() + " (default: html)")
      ->type_name("OUTPUT");
  app.add_option("-O", flags.output_options, "output options of eqdoc(1), parted by commas")
      ->type_name("OPTIONS")
      ->allow_extra_args(false);
  app.add_option("-W", flags.level, "print diagnostics from style, warning or error up")
      ->type_name("LEVEL");
  app.add_option("-I", flags.os, "the operating system that footers name")->type_name("os=NAME");
  app.add_option("-K", flags.encoding, "the pages' encoding, in place of detecting it")
      ->type_name("ENCODING");
  app.add_flag("--compat", flags.is_compatible, "turn every repair off");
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

void declare_site(CLI::App& app, SiteFlags& flags, Settings& settings) {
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

void declare_run(CLI::App& app, Settings& settings) {
  app.add_option("-j,--jobs", settings.threads, "threads (default: one for each core)")
      ->type_name("N");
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

void validate(Settings& settings) {
  if (settings.sources.size() < 2) throw Fatal(kUsage);
  settings.output = settings.sources.back();
  settings.sources.pop_back();
  if (settings.threads < 1 || settings.threads > kMostThreads) {
    throw Fatal("-j takes a number from 1 to " + std::to_string(kMostThreads));
  }
}

}  // namespace

std::optional<Settings> parse_command_line(int argc, char** argv) {
  Settings settings;
  settings.threads = available_cores();
  FormatFlags flags;
  SiteFlags site_flags;
  CLI::App app;
  app.formatter(std::make_shared<Help>());

  declare_formatting(app, flags);
  declare_run(app, settings);
  declare_site(app, site_flags, settings);
  app.set_version_flag("--version", "eqdoc-tree " + std::string(eqdoc::version()));
  app.footer(kFooter)->allow_extras();
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& answer) {
    app.exit(answer);
    return std::nullopt;
  }
  settings.sources = folders_of(app);
  apply(flags, settings);
  validate(settings);
  apply(site_flags, settings);
  return settings;
}

}  // namespace eqd::site
