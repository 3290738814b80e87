#include "site/build.h"

#include <deque>
#include <future>

#include "site/check/follow_links.h"
#include "site/convert/converter.h"
#include "site/report/progress.h"
#include "site/sources/merge_files.h"
#include "site/support/parallel.h"
#include "site/web/site_files.h"

namespace eqd::site {
namespace {

// A file that holds only a .so request is nearly always smaller than this.
constexpr uint64_t kAliasBytes = 400;

// What an entry costs, in bytes of source, for the progress bar. The 500 stand for its file.
uint64_t weight_of(const Entry& entry) { return entry.size + 500; }

// The entries of the trees, each with what the last run recorded of it.
Catalog read_catalog(const Settings& settings, const Trees& trees, Manifest& manifest,
                     Results& results) {
  const std::launch when = settings.threads > 1 ? std::launch::async : std::launch::deferred;
  // The manifest is the larger job, and only this thread's heap lies on huge pages.
  auto listed = std::async(when, [&] { return walk_folders(trees, settings.output); });
  std::unordered_map<std::string, SourceRecord> known = manifest.load();
  Listing listing = listed.get();
  results.warnings = std::move(listing.warnings);
  results.errors = std::move(listing.errors);
  Catalog catalog(trees, merge_files(trees, std::move(listing.files), settings.threads));

  std::string key;
  for (Entry& entry : catalog.entries()) {
    if (entry.file.empty() || settings.forces) continue;
    const auto record = known.find(key.assign(entry.name.key()));
    if (record != known.end()) entry.record = std::move(record->second);
  }
  return catalog;
}

// One converter for each thread, kept from round to round with its buffers.
class ConverterPool {
 public:
  ConverterPool(const Settings& settings, Catalog& catalog, Manifest& manifest)
      : catalog_(catalog) {
    for (unsigned thread = 0; thread < settings.threads; ++thread) {
      converters_.emplace_back(settings, catalog, manifest, thread);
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
void convert_all(const Settings& settings, Catalog& catalog, Manifest& manifest) {
  uint64_t weight = 0;
  for (const Entry& entry : catalog.entries()) weight += weight_of(entry);
  Progress progress(!settings.is_quiet, "converting", catalog.entries().size(), weight);
  ConverterPool pool(settings, catalog, manifest);

  catalog.resolve();
  pool.for_each_entry([](Converter& converter, Entry& entry) {
    if (entry.size <= kAliasBytes && entry.stamp != entry.record.stamp)
      converter.update_page(entry);
  });
  catalog.resolve();
  pool.for_each_entry([&](Converter& converter, Entry& entry) {
    converter.update_page(entry);
    if (!entry.file.empty()) progress.advance(weight_of(entry));
  });
  while (catalog.resolve()) {
    pool.for_each_entry([](Converter& converter, Entry& entry) { converter.update_page(entry); });
  }
  pool.for_each_entry([&](Converter& converter, Entry& entry) {
    converter.update_alias(entry);
    if (entry.file.empty()) progress.advance(weight_of(entry));
  });
}

void write_site_files(const Settings& settings, const Catalog& catalog, Manifest& manifest,
                      PathProblems& errors) {
  const std::vector<SiteFile> files = site_files(settings, catalog.entries());
  std::vector<WriteOutcome> outcomes(files.size());
  in_parallel(settings.threads, files.size(), 1, [&](size_t index, unsigned thread) {
    const SiteFile& file = files[index];
    outcomes[index] = Publisher(settings, manifest, thread).update(file.path, file.make());
  });
  for (size_t i = 0; i < files.size(); ++i) {
    if (!outcomes[i].error) continue;
    errors.push_back({files[i].path, "cannot write it: " + outcomes[i].error.message()});
  }
}

}  // namespace

Catalog build_site(const Settings& settings, const Trees& trees, Results& results) {
  Manifest manifest(settings.output);
  Catalog catalog = read_catalog(settings, trees, manifest, results);
  // The pages of a folder that cannot be read may still exist, so their output stays.
  const bool is_listing_whole = results.errors.empty();
  if (catalog.entries().empty() && is_listing_whole) {
    results.warnings.push_back({settings.sources[0], "no manual pages found"});
  }

  convert_all(settings, catalog, manifest);
  if (settings.is_html) write_site_files(settings, catalog, manifest, results.errors);
  if (is_listing_whole) results.removed = manifest.remove_unwanted(results.errors);
  if (const std::error_code error = manifest.commit(catalog.entries())) {
    results.errors.push_back({settings.output, "cannot write the manifest: " + error.message()});
  }
  if (settings.checks) results.checked = check_site(settings, manifest.paths(), results.faults);
  return catalog;
}

}  // namespace eqd::site
