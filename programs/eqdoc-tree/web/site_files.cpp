#include "programs/eqdoc-tree/web/site_files.h"

#include <memory>

#include "programs/eqdoc-tree/assets/assets.h"
#include "programs/eqdoc-tree/output/publisher.h"
#include "programs/eqdoc-tree/web/addresses.h"
#include "programs/eqdoc-tree/web/home_page.h"
#include "programs/eqdoc-tree/web/section_index.h"
#include "programs/eqdoc-tree/web/sitemap.h"

namespace eqd::site {
namespace {

std::vector<SiteFile> index_files(const Settings& settings, std::span<const Entry> entries) {
  const auto languages = std::make_shared<const ListsByLanguage>(list_by_language(entries));
  std::vector<SiteFile> files;
  for (const auto& of_language : *languages) {
    const std::string_view language = of_language.first;
    files.push_back({language_index_path(language), [&settings, languages, language] {
                       return home_page(settings, *languages, language);
                     }});
    for (const auto& section : of_language.second) {
      add_section_index(settings, languages, language, section.first, files);
    }
  }
  return files;
}

void add_sitemap(const Settings& settings, std::span<const Entry> entries,
                 std::vector<SiteFile>& files) {
  std::vector<std::string> paths;
  paths.reserve(files.size());
  for (const SiteFile& index : files) paths.push_back(index.path);
  for (const Entry& entry : entries) {
    if (entry.is_page()) paths.push_back(path_of(settings, entry));
  }
  for (SiteFile& file : sitemap_files(settings.base_url, std::move(paths))) {
    files.push_back(std::move(file));
  }
}

}  // namespace

std::vector<SiteFile> site_files(const Settings& settings, std::span<const Entry> entries) {
  std::vector<SiteFile> files = index_files(settings, entries);
  if (!settings.base_url.empty()) add_sitemap(settings, entries, files);
  files.push_back({kStylesheetPath, [] { return std::string(kStylesheet); }});
  files.push_back({kScriptPath, [] { return std::string(kSearchScript); }});
  // Jekyll, which GitHub Pages runs unless told so, drops _exit.2.html and rewrites Markdown.
  files.push_back({".nojekyll", [] { return std::string(); }});
  return files;
}

}  // namespace eqd::site
