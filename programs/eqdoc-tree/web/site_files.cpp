// The files of a site that are no manual pages: its font, sitemap, script and style sheet.
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "programs/eqdoc-tree/search/search_index.h"
#include "programs/eqdoc-tree/web/frame.h"
#include "programs/eqdoc-tree/web/markup.h"
#include "programs/eqdoc-tree/web/pages.h"
#include "programs/support/threads.h"

namespace eqd::site {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kLatinModern = "latinmodern-math.otf";

// For a system that installs the font without its documents. The licence asks for no copy.
constexpr std::string_view kLatinModernNotice =
    "Latin Modern Math, by B. Jackowski, P. Strzelczyk and P. Pianowski, is released under the\n"
    "GUST Font License: https://www.gust.org.pl/projects/e-foundry/licenses\n";

// Where TeX Live and the common systems put it; empty if nowhere.
std::string installed_font() {
  for (const std::string_view prefix :
       {"/usr/share/", "/usr/local/share/", "/opt/homebrew/share/"}) {
    for (const std::string_view folder :
         {"texmf/fonts/opentype/public/lm-math/", "texmf-dist/fonts/opentype/public/lm-math/",
          "texlive/texmf-dist/fonts/opentype/public/lm-math/", "fonts/lm-math/", "fonts/OTF/"}) {
      std::string file = std::string(prefix).append(folder).append(kLatinModern);
      if (access(file.c_str(), R_OK) == 0) return file;
    }
  }
  return {};
}

bool is_named_as_licence(std::string name) {
  for (char& c : name) c = to_upper(c);
  return name.find("LICEN") != name.npos || name.starts_with("OFL") || name.starts_with("COPYING");
}

// It lies beside the font, or where TeX's layout of folders has the font's documents.
std::string licence_of(const fs::path& font) {
  std::error_code ignored;
  const fs::path folder = fs::absolute(font, ignored).parent_path();
  for (const fs::path& place : {folder, folder / "../../../../doc/fonts" / folder.filename()}) {
    std::vector<std::string> found;
    for (const fs::directory_entry& file : fs::directory_iterator(place, ignored)) {
      if (file.is_regular_file(ignored) && is_named_as_licence(file.path().filename())) {
        found.push_back(file.path());
      }
    }
    if (!found.empty()) return *std::ranges::min_element(found);
  }
  return {};
}

void add_file(std::string path, std::string bytes, std::vector<SiteFile>& files) {
  files.push_back({std::move(path), [bytes = std::move(bytes)] { return bytes; }});
}

// Returns the font's URL as seen from its style sheet, or nothing if there is no font.
std::string copy_font(const MathFontChoice& choice, std::vector<SiteFile>& files,
                      PathProblems& warnings) {
  const std::string font = choice.file.empty() ? installed_font() : choice.file;
  std::string bytes;
  if (font.empty() || read_named_file(font, bytes)) {
    warnings.push_back({kMathFolder,
                        "the site has equations, but no font for them; install Latin "
                        "Modern Math or give --math-font"});
    return {};
  }
  const std::string name = font.substr(folder_of(font).size());
  add_file(kMathFolder + name, std::move(bytes), files);

  std::string licence;
  if (read_named_file(choice.licence.empty() ? licence_of(font) : choice.licence, licence)) {
    licence = name == kLatinModern ? kLatinModernNotice : "";
  }
  if (licence.empty()) {
    warnings.push_back({font, "no licence lies beside the font; give one with --math-licence"});
  } else {
    add_file(std::string(kMathFolder) + "LICENCE.txt", std::move(licence), files);
  }
  return url_of(name);
}

std::string stylesheet_for(std::string_view url) {
  if (url.empty()) return "/* This site has no font for its equations. */\n";
  std::string css = R"(@font-face { font-family: "eqdoc math"; font-display: swap; src: url(")";
  for (const char c : url) {
    if (c == '"' || c == '\\' || c == '\n') css += '\\';
    css += c;
  }
  return css + "\"); }\nmath { font-family: \"eqdoc math\", math; }\n";
}

// If any page has equations, adds a font for them, its licence and the style sheet that such a
// page links. Many readers have no such font, and without one no fence or root stretches.
void add_math_font(const Settings& settings, std::span<const Entry> entries,
                   std::vector<SiteFile>& files, PathProblems& warnings) {
  const auto has_equations = [](const Entry& entry) {
    return entry.is_page() && entry.record.has_equations;
  };
  if (!settings.has_frames || std::ranges::none_of(entries, has_equations)) return;
  const MathFontChoice& choice = settings.math_font;
  const bool is_elsewhere = choice.file.empty() && !choice.url.empty();
  const std::string url =
      is_elsewhere ? url_from(kMathStylesheetPath, choice.url) : copy_font(choice, files, warnings);
  add_file(kMathStylesheetPath, stylesheet_for(url), files);
}

std::string url_list(std::string_view list, std::string_view item, const std::string& base_url,
                     std::span<const std::string> paths) {
  std::string xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<";
  xml.append(list).append(" xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">\n");
  for (const std::string& path : paths) {
    xml.append(" <").append(item).append(">\n  <loc>");
    append_html(base_url + url_of("/" + path).substr(1), xml);
    xml.append("</loc>\n </").append(item).append(">\n");
  }
  return xml.append("</").append(list).append(">\n");
}

// It lists the files so far, and the pages. If they are too many, it lists further sitemaps.
void add_sitemap(const Settings& settings, std::span<const Entry> entries,
                 std::vector<SiteFile>& files) {
  constexpr size_t kMostUrls = 50'000;  // in one file, by the protocol
  const std::string& base = settings.base_url;
  Words paths;
  paths.reserve(files.size() + entries.size());
  for (const SiteFile& index : files) paths.push_back(index.path);
  for (const Entry& entry : entries) {
    if (entry.is_page()) paths.push_back(path_of(settings, entry));
  }
  if (paths.size() <= kMostUrls) {
    return add_file("sitemap.xml", url_list("urlset", "url", base, paths), files);
  }
  Words parts;
  for (size_t first = 0; first < paths.size(); first += kMostUrls) {
    const auto part = std::span(paths).subspan(first, std::min(kMostUrls, paths.size() - first));
    parts.push_back("sitemap-" + std::to_string(parts.size() + 1) + ".xml");
    add_file(parts.back(), url_list("urlset", "url", base, part), files);
  }
  add_file("sitemap.xml", url_list("sitemapindex", "sitemap", base, parts), files);
}

std::string search_script() {
  return "'use strict';\n(() => {\nconst UNSPACED = '" + unspaced_ranges() + "';\n" +
         std::string(kSearchScript) + "})();\n";
}

}  // namespace

void write_site_files(const Settings& settings, std::span<const Entry> entries, Manifest& manifest,
                      Results& results) {
  std::vector<SiteFile> files = index_files(settings, entries);
  if (!settings.base_url.empty()) add_sitemap(settings, entries, files);
  add_file(kStylesheetPath, std::string(kStylesheet), files);
  files.push_back({kScriptPath, search_script});
  // Jekyll, which GitHub Pages runs unless told so, drops _exit.2.html and rewrites Markdown.
  add_file(".nojekyll", "", files);
  add_math_font(settings, entries, files, results.warnings);

  std::vector<WriteOutcome> outcomes(files.size());
  in_parallel(settings.threads, files.size(), 1, [&](size_t index, unsigned thread) {
    const SiteFile& file = files[index];
    outcomes[index] = Publisher(settings, manifest, thread).update(file.path, file.make());
  });
  for (size_t i = 0; i < files.size(); ++i) {
    note_outcome(settings, files[i].path, outcomes[i], results);
  }
}

}  // namespace eqd::site
