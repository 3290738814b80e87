#include "programs/eqdoc-tree/flags/site_flags.h"

#include <algorithm>
#include <utility>

#include "programs/eqdoc-tree/flags/words.h"
#include "programs/eqdoc-tree/sources/entry.h"
#include "programs/eqdoc-tree/support/hash.h"
#include "programs/eqdoc-tree/web/markup.h"
#include "programs/support/files.h"

namespace eqd::site {
namespace {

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
    std::string line(take_item(text));
    std::ranges::replace_if(line, [](char c) { return c == '\t' || c == '\r'; }, ' ');
    const bool is_blank = line.find_first_not_of(' ') == std::string::npos;
    if (!is_blank) append_html(line, markup += is_open ? "\n" : "<p>");
    if (is_blank && is_open) markup += "</p>\n";
    is_open = !is_blank;
  }
  return is_open ? markup + "</p>\n" : markup;
}

void check_url(std::string_view flag, const std::string& url) {
  const bool is_plain = std::ranges::all_of(url, [](char c) { return c > ' ' && c < '\x7f'; });
  if (url.empty() || (is_plain && (url.starts_with("http://") || url.starts_with("https://")))) {
    return;
  }
  throw Fatal(std::string(flag) + " needs an http:// or https:// URL in ASCII, not " + url);
}

void apply_forms(const std::vector<std::string>& lists, Settings& settings) {
  std::vector<std::string_view> names;
  for (std::string_view list : lists) {
    while (!list.empty()) names.push_back(row_of("--forms", take_item(list, ','), kForms).name);
  }
  for (const Form& form : kForms) {
    if (std::ranges::find(names, form.name) != names.end()) settings.forms.push_back(form);
  }
}

void refuse_without_html(const SiteFlags& flags, const Settings& settings) {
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

}  // namespace

void apply(const SiteFlags& flags, Settings& settings) {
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
  const MathFont& font = settings.math_font;
  if (!font.file.empty()) read_argument("--math-font", font.file);
  if (!font.licence.empty()) read_argument("--math-licence", font.licence);

  Hash hash;
  hash.add(settings.hash).add(branding.title).add(branding.footer).add(branding.source_url);
  for (const Form& form : settings.forms) hash.add(form.name);
  settings.hash = hash.value();
}

}  // namespace eqd::site
