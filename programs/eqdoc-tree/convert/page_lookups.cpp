#include "programs/eqdoc-tree/convert/page_lookups.h"

#include <fcntl.h>

#include <algorithm>

#include "programs/eqdoc-tree/sources/catalog.h"
#include "programs/eqdoc-tree/support/hash.h"
#include "programs/eqdoc-tree/web/markup.h"
#include "programs/support/files.h"

namespace eqd::site {
namespace {

std::string distinct_lines(std::vector<std::string>& items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
  std::string lines;
  for (const std::string& item : items) lines.append(item) += '\n';
  lines.shrink_to_fit();
  return lines;
}

uint64_t hash_of_page(const Entry* page) { return page == nullptr ? 0 : page->key_hash; }

}  // namespace

void PageLookups::begin(const Entry& page, bool includes, std::string_view extension) {
  extension_ = extension;
  page_ = &page;
  includes_ = includes;
  requests_.clear();
  references_.clear();
}

void PageLookups::note_lookups(SourceRecord& record) {
  record.includes = distinct_lines(requests_);
  record.references = distinct_lines(references_);
}

Inclusion PageLookups::find_include(std::string_view name, std::string_view including) {
  std::string& request = requests_.emplace_back(name);
  if (!including.empty()) request.append("\t").append(including);
  return includes_ ? catalog_.find_included(*page_, request).found : Inclusion();
}

std::string PageLookups::find(std::string_view name, std::string_view section) const {
  if (section.find('(') != std::string_view::npos) return {};
  references_.emplace_back(name).append("(").append(section);
  const Entry* target = catalog_.find_manual(*page_, name, section);
  if (target == nullptr) return {};
  return url_between(page_->name.key(), std::string(target->stem()).append(extension_));
}

uint64_t PageLookups::recipe_of_text(const Entry& page, const SourceRecord& record) const {
  Hash recipe;
  recipe.add(settings_.hash).add(record.source);
  for_each_target(catalog_, page, record,
                  [&](const Entry* target) { recipe.add(hash_of_page(target)); });
  std::string bytes;
  for (std::string_view lines = record.includes; !lines.empty();) {
    const auto [found, entry] = catalog_.find_included(page, take_item(lines));
    bytes.clear();
    const std::error_code error =
        found.error ? found.error : read_file(AT_FDCWD, found.file, bytes, settings_.input_bytes);
    recipe.add(hash_of_page(entry)).add(error.message()).add(bytes);
    recipe.add(found.is_granted ? "granted" : "");
  }
  return recipe.value();
}

uint64_t PageLookups::recipe_of_page(const Entry& page, uint64_t recipe_of_text) const {
  if (!settings_.has_frames()) return recipe_of_text;
  Hash recipe;
  recipe.add(recipe_of_text);
  const auto add_all = [&](const std::vector<const Entry*>& others) {
    for (const Entry* other : others) {
      if (other != &page) recipe.add(other->key_hash).add(hash_of_page(other->page));
    }
    recipe.add("");
  };
  add_all(catalog_.translations(page));
  if (settings_.is_semantic) add_all(catalog_.namesakes(page));
  add_all(page.referrers);
  if (!settings_.branding.source_url.empty()) recipe.add(page.name.path());
  return recipe.value();
}

}  // namespace eqd::site
