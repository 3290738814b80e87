#include "programs/eqdoc-tree/output/publisher.h"

#include <unordered_map>

#include "programs/eqdoc-tree/flags/format_flags.h"
#include "programs/eqdoc-tree/output/gzip.h"
#include "programs/eqdoc-tree/support/hash.h"

namespace eqd::site {
namespace {

// Crawlers ask for a sitemap by its name, and take no encoding that they did not ask for.
// GitHub Pages looks for .nojekyll by its name too.
bool is_packed(const Settings& settings, const std::string& path) {
  return settings.gzips && !path.ends_with(".xml") && path != ".nojekyll";
}

}  // namespace

std::string path_of(const Settings& settings, const Entry& entry) {
  return std::string(entry.stem()).append(settings.extension);
}

std::string path_of(const Form& form, const Entry& entry) {
  return std::string(entry.stem()).append(form.extension);
}

// The name with the fewest capitals at its start keeps the address that is typed most.
void part_by_case(std::span<Entry> entries) {
  std::unordered_map<std::string, unsigned> uses;
  for (size_t i = entries.size(); i-- > 0;) {
    const std::string_view key = entries[i].name.key();
    const unsigned number = ++uses[without_case(key)];
    if (number > 1) entries[i].own_stem = std::string(key) + '-' + std::to_string(number);
  }
}

std::string stored_path(const Settings& settings, const std::string& path) {
  return is_packed(settings, path) ? path + ".gz" : path;
}

bool Publisher::is_current(const std::string& path, uint64_t recipe) const {
  return !settings_.forces && manifest_.is_current(stored_path(settings_, path), recipe);
}

bool Publisher::keep(const Entry& entry) const {
  for (const std::string_view extension : page_extensions()) {
    const std::string path = std::string(entry.stem()).append(extension);
    manifest_.keep(path);
    manifest_.keep(path + ".gz");
  }
  return manifest_.keep(stored_path(settings_, path_of(settings_, entry)));
}

WriteOutcome Publisher::write(const std::string& path, uint64_t recipe,
                              std::string_view bytes) const {
  if (!is_packed(settings_, path)) return manifest_.write(thread_, path, recipe, bytes);
  return manifest_.write(thread_, stored_path(settings_, path), recipe, gzip(bytes));
}

WriteOutcome Publisher::update(const std::string& path, std::string_view bytes) const {
  const uint64_t recipe = hash_of(bytes);
  if (is_current(path, recipe)) return {WriteOutcome::Kind::WasCurrent};
  return write(path, recipe, bytes);
}

WriteOutcome Publisher::update_link(const std::string& path, const std::string& target) const {
  const uint64_t recipe = Hash().add("link").add(target).value();
  if (is_current(path, recipe)) return {WriteOutcome::Kind::WasCurrent};
  return manifest_.link(thread_, stored_path(settings_, path), recipe,
                        stored_path(settings_, target));
}

}  // namespace eqd::site
