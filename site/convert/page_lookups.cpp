#include "site/convert/page_lookups.h"

#include <fcntl.h>

#include <algorithm>

#include "site/sources/referrers.h"
#include "site/support/files.h"
#include "site/support/hash.h"
#include "site/web/markup.h"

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
  paths_.clear();
  read_failure_.clear();
  references_.clear();
}

void PageLookups::note_lookups(SourceRecord& record) {
  record.includes = distinct_lines(paths_);
  record.references = distinct_lines(references_);
}

std::error_code PageLookups::read_included(const IncludeTarget& included,
                                           std::string& bytes) const {
  bytes.clear();
  if (included.error) return included.error;
  if (!included.file.empty()) {
    return read_file(AT_FDCWD, included.file, bytes, settings_.input_bytes);
  }
  const bool loops = included.entry != nullptr && !included.entry->file.empty();
  return std::make_error_code(loops ? std::errc::too_many_symbolic_link_levels
                                    : std::errc::no_such_file_or_directory);
}

std::error_code PageLookups::read(const std::string& path, std::string& bytes) {
  paths_.push_back(path);
  if (!includes_) return {};
  const std::error_code error = read_included(catalog_.find_included(*page_, path), bytes);
  if (error && !leads_nowhere(error)) read_failure_ = ".so " + path + ": " + error.message();
  return error;
}

std::string PageLookups::find(std::string_view name, std::string_view section) const {
  if (section.find('(') != std::string_view::npos) return {};
  references_.emplace_back(name).append("(").append(section);
  const Entry* target = catalog_.find_manual(*page_, name, section);
  if (target == nullptr) return {};
  return url_between(page_->name.key(), std::string(target->name.key()).append(extension_));
}

uint64_t PageLookups::recipe_of_text(const Entry& page, const SourceRecord& record) const {
  Hash recipe;
  recipe.add(settings_.hash).add(record.source);
  for_each_target(catalog_, page, record,
                  [&](const Entry* target) { recipe.add(hash_of_page(target)); });
  std::string bytes;
  for (std::string_view lines = record.includes; !lines.empty();) {
    const IncludeTarget included = catalog_.find_included(page, take_item(lines));
    recipe.add(hash_of_page(included.entry));
    recipe.add(static_cast<uint64_t>(read_included(included, bytes).value())).add(bytes);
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
