#include "programs/eqdoc-tree/web/sitemap.h"

#include <libxml/parser.h>
#include <libxml/xmlwriter.h>

#include <algorithm>
#include <memory>
#include <span>

#include "programs/eqdoc-tree/support/xml.h"
#include "programs/eqdoc-tree/web/markup.h"

namespace eqd::site {
namespace {

constexpr size_t kMostUrls = 50'000;  // in one file, by the protocol
constexpr const char* kNamespace = "http://www.sitemaps.org/schemas/sitemap/0.9";

void require(bool is_done) {
  if (!is_done) throw std::bad_alloc();
}

std::string list_urls(const char* list, const char* item, const std::string& base_url,
                      std::span<const std::string> paths) {
  const std::unique_ptr<xmlBuffer, decltype(&xmlBufferFree)> buffer(xmlBufferCreate(),
                                                                    xmlBufferFree);
  require(buffer != nullptr);
  xmlBufferSetAllocationScheme(buffer.get(), XML_BUFFER_ALLOC_DOUBLEIT);
  const std::unique_ptr<xmlTextWriter, decltype(&xmlFreeTextWriter)> owner(
      xmlNewTextWriterMemory(buffer.get(), 0), xmlFreeTextWriter);
  xmlTextWriter* writer = owner.get();
  require(writer != nullptr);
  xmlTextWriterSetIndent(writer, 1);
  require(xmlTextWriterStartDocument(writer, nullptr, "UTF-8", nullptr) >= 0);
  require(xmlTextWriterStartElementNS(writer, nullptr, to_xml(list), to_xml(kNamespace)) >= 0);
  for (const std::string& path : paths) {
    const std::string url = base_url + url_of("/" + path).substr(1);
    require(xmlTextWriterStartElement(writer, to_xml(item)) >= 0);
    require(xmlTextWriterWriteElement(writer, to_xml("loc"), to_xml(url.c_str())) >= 0);
    require(xmlTextWriterEndElement(writer) >= 0);
  }
  require(xmlTextWriterEndDocument(writer) >= 0);
  return std::string(from_xml(xmlBufferContent(buffer.get())));
}

SiteFile list_file(std::string path, const char* list, const char* item,
                   const std::string& base_url, std::vector<std::string> paths) {
  return {std::move(path), [list, item, base_url, paths = std::move(paths)] {
            return list_urls(list, item, base_url, paths);
          }};
}

}  // namespace

std::vector<SiteFile> sitemap_files(const std::string& base_url, std::vector<std::string> paths) {
  xmlInitParser();  // before any thread uses the library
  std::vector<SiteFile> files;
  if (paths.size() <= kMostUrls) {
    files.push_back(list_file("sitemap.xml", "urlset", "url", base_url, std::move(paths)));
    return files;
  }
  std::vector<std::string> parts;
  for (std::span rest(paths); !rest.empty();) {
    const std::span part = rest.first(std::min(kMostUrls, rest.size()));
    parts.push_back("sitemap-" + std::to_string(parts.size() + 1) + ".xml");
    files.push_back(list_file(parts.back(), "urlset", "url", base_url, {part.begin(), part.end()}));
    rest = rest.subspan(part.size());
  }
  files.push_back(list_file("sitemap.xml", "sitemapindex", "sitemap", base_url, std::move(parts)));
  return files;
}

}  // namespace eqd::site
