#include "site/build.h"

#include <deque>
#include <future>

#include "site/check.h"
#include "site/converter.h"
#include "site/parallel.h"
#include "site/progress.h"
#include "site/scan.h"
#include "site/web/site_files.h"

namespace eqd::site {
namespace {

// A file that holds only a .so request is nearly always smaller than this.
constexpr uint64_t kAliasBytes = 400;

// What an entry costs, in bytes of source.
uint64_t weight_of(const Entry& entry) { return entry.size + 500; }

Catalog read_catalog(const Settings& settings, const Trees& trees, Output& output,
                     Results& results) {
  const std::launch when = settings.threads > 1 ? std::launch::async : std::launch::deferred;
  // The manifest is the larger job, and only this thread's heap lies on huge pages.
  auto listed = std::async(when, [&] { return list_trees(trees, settings.output); });
  std::unordered_map<std::string, Facts> known = output.load();
  Listing listing = listed.get();
  results.warnings = std::move(listing.warnings);
  results.errors = std::move(listing.errors);
  Catalog catalog(trees, scan(trees, std::move(listing.files), settings.threads));

  std::string key;
  for (Entry& entry : catalog.entries()) {
    if (entry.file.empty() || settings.forces) continue;
    const auto facts = known.find(key.assign(entry.name.key()));
    if (facts != known.end()) entry.facts = std::move(facts->second);
  }
  return catalog;
}

class Crew {
 public:
  Crew(const Settings& settings, Catalog& catalog, Output& output) : catalog_(catalog) {
    for (unsigned thread = 0; thread < settings.threads; ++thread) {
      converters_.emplace_back(settings, catalog, output, thread);
    }
  }

  // Calls work(converter, entry) for every entry.
  template <typename Work>
  void for_each_entry(Work work) {
    const std::span<Entry> entries = catalog_.entries();
    in_parallel(static_cast<unsigned>(converters_.size()), entries.size(), 8,
                [&](size_t index, unsigned thread) { work(converters_[thread], entries[index]); });
  }

 private:
  Catalog& catalog_;
  std::deque<Converter> converters_;
};

// Only reading a file tells whether it is an alias, or no page at all, and that changes the
// links to it. So rounds go on until the catalog is at rest, and each converts only what is
// out of date. With the likely aliases out of the way first, one round is the rule.
void convert_all(const Settings& settings, Catalog& catalog, Output& output) {
  uint64_t weight = 0;
  for (const Entry& entry : catalog.entries()) weight += weight_of(entry);
  Progress progress(!settings.is_quiet, "converting", catalog.entries().size(), weight);
  Crew crew(settings, catalog, output);

  catalog.resolve();
  crew.for_each_entry([](Converter& converter, Entry& entry) {
    if (entry.size <= kAliasBytes && entry.stamp != entry.facts.stamp) converter.update_page(entry);
  });
  catalog.resolve();
  crew.for_each_entry([&](Converter& converter, Entry& entry) {
    converter.update_page(entry);
    if (!entry.file.empty()) progress.advance(weight_of(entry));
  });
  while (catalog.resolve()) {
    crew.for_each_entry([](Converter& converter, Entry& entry) { converter.update_page(entry); });
  }
  crew.for_each_entry([&](Converter& converter, Entry& entry) {
    converter.update_alias(entry);
    if (entry.file.empty()) progress.advance(weight_of(entry));
  });
}

void write_site_files(const Settings& settings, const Catalog& catalog, Output& output,
                      Problems& errors) {
  const std::vector<SiteFile> files = site_files(settings, catalog.entries());
  std::vector<Outcome> outcomes(files.size());
  in_parallel(settings.threads, files.size(), 1, [&](size_t index, unsigned thread) {
    const SiteFile& file = files[index];
    outcomes[index] = Publisher(settings, output, thread).update(file.path, file.make());
  });
  for (size_t i = 0; i < files.size(); ++i) {
    if (!outcomes[i].error) continue;
    errors.push_back({files[i].path, "cannot write it: " + outcomes[i].error.message()});
  }
}

}  // namespace

Catalog build_site(const Settings& settings, const Trees& trees, Results& results) {
  Output output(settings.output);
  Catalog catalog = read_catalog(settings, trees, output, results);
  // The pages of a folder that cannot be read may still exist, so their output stays.
  const bool is_listing_whole = results.errors.empty();
  if (catalog.entries().empty() && is_listing_whole) {
    results.warnings.push_back({settings.sources[0], "no manual pages found"});
  }

  convert_all(settings, catalog, output);
  if (settings.is_html) write_site_files(settings, catalog, output, results.errors);
  if (is_listing_whole) results.removed = output.remove_unwanted(results.errors);
  if (const std::error_code error = output.commit(catalog.entries())) {
    results.errors.push_back({settings.output, "cannot write the manifest: " + error.message()});
  }
  if (settings.checks) results.checked = check_site(settings, output.paths(), results.faults);
  return catalog;
}

}  // namespace eqd::site
