#include "site/web/site_files.h"

#include <memory>

#include "site/assets/assets.h"
#include "site/output/publisher.h"
#include "site/web/frame.h"
#include "site/web/indexes.h"
#include "site/web/search_index.h"
#include "site/web/sitemap.h"

namespace eqd::site {
namespace {

std::vector<SiteFile> index_files(const Settings& settings, std::span<const Entry> entries) {
  const auto languages = std::make_shared<const EntriesByLanguage>(group_by_language(entries));
  std::vector<SiteFile> files;
  for (const auto& of_language : *languages) {
    const std::string_view language = of_language.first;
    files.push_back({language_index_path(language), [&settings, languages, language] {
                       return language_index(settings, *languages, language);
                     }});
    for (const auto& section : of_language.second) {
      const std::string_view chapter = section.first;
      files.push_back({section_index_path(language, chapter), [=, &settings] {
                         return section_index(settings, *languages, language, chapter);
                       }});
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
  // It takes the longest, so it starts first.
  files.insert(files.begin(),
               {kSearchIndexPath, [=, &settings] { return search_index(settings, entries); }});
  return files;
}

}  // namespace eqd::site
