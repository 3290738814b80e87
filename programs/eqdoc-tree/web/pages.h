#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "programs/eqdoc-tree/output/publisher.h"
#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/sources/catalog.h"

namespace eqd::site {

// The files of assets/ are built into the program, so that it needs nothing beside it.
extern const std::string_view kStylesheet;
extern const std::string_view kSearchScript;

// The items of the list of a page's headings, as markup.
std::string contents_of(std::span<const eqdoc::Heading> outline);
// What a reader knows a page by: "ls(1)", or its own title if it has no section.
std::string title_of(const PageName& name, const SourceRecord& record);

// A page that has just been formatted.
struct PageContent {
  const Entry& entry;
  const SourceRecord& record;  // the entry still has the last one
  std::string_view contents;   // see contents_of()
  std::string_view text;       // the library's HTML fragment
};

// The text in its frame, with links to the pages and files that relate to it.
void append_manual_page(const Settings& settings, const Catalog& catalog, const PageContent& page,
                        std::string& out);

// The file of an alias, which sends the browser on to its page.
void append_redirect(const Settings& settings, const Entry& alias, std::string& out);

// A file of the site that is not a manual page. Any thread may make its bytes.
struct SiteFile {
  std::string path;
  std::function<std::string()> make;
};

// The home page of each language, and the index of each section. They refer to the arguments.
std::vector<SiteFile> index_files(const Settings& settings, std::span<const Entry> entries);

// Brings the indexes, the script, the style sheet, the sitemap and the font up to date.
void write_site_files(const Settings& settings, std::span<const Entry> entries, Manifest& manifest,
                      Results& results);

}  // namespace eqd::site
