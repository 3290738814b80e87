#include "site/build.h"

#include <future>

#include "site/check/follow_links.h"
#include "site/convert/converter_pool.h"
#include "site/report/progress.h"
#include "site/sources/last_run.h"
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
  SourceRecords records = manifest.load();
  Listing listing = listed.get();
  std::vector<Entry> entries = merge_files(trees, listing.files, settings.threads);
  refuse_emptied_trees(trees, settings.sources, listing, entries, records);
  add_pages_of_failed_folders(trees, listing.failed_folders, records, entries);
  if (hand_out_records(trees, std::move(records), entries)) manifest.note_change();

  results.warnings = std::move(listing.warnings);
  for (const FailedFolder& folder : listing.failed_folders) {
    results.errors.push_back({trees.roots()[folder.tree] + folder.path, folder.error.message()});
    manifest.keep_folder(folder.path);  // also the files that no source is recorded for
  }
  const Publisher publisher(settings, manifest, 0);
  for (Entry& entry : entries) {
    if (entry.status == Status::Failed) entry.failure.keeps_output = publisher.keep(entry);
  }
  return {trees, std::move(entries), std::move(listing.failed_folders)};
}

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
    if (entry.size <= kAliasBytes && entry.stamp != entry.record.stamp) {
      converter.update_page(entry);
    }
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
                      Results& results) {
  const std::vector<SiteFile> files = site_files(settings, catalog.entries());
  std::vector<WriteOutcome> outcomes(files.size());
  in_parallel(settings.threads, files.size(), 1, [&](size_t index, unsigned thread) {
    const SiteFile& file = files[index];
    outcomes[index] = Publisher(settings, manifest, thread).update(file.path, file.make());
  });
  for (size_t i = 0; i < files.size(); ++i) {
    const WriteOutcome& outcome = outcomes[i];
    if (!outcome.error && !outcome.is_left_to_user()) continue;
    (outcome.error ? results.errors : results.warnings)
        .push_back({stored_path(settings, files[i].path), outcome.cause()});
  }
}

}  // namespace

Catalog build_site(const Settings& settings, const Trees& trees, Results& results) {
  Manifest manifest(settings);
  Catalog catalog = read_catalog(settings, trees, manifest, results);
  if (catalog.entries().empty() && results.errors.empty()) {
    results.warnings.push_back({settings.sources[0], "no manual pages found"});
  }

  convert_all(settings, catalog, manifest);
  if (settings.is_html) write_site_files(settings, catalog, manifest, results);
  results.removed = manifest.remove_unwanted(results.warnings, results.errors);
  if (const std::error_code error = manifest.commit(catalog.entries())) {
    results.errors.push_back({settings.output, "cannot write the manifest: " + error.message()});
  }
  if (settings.checks) results.checked = check_site(settings, manifest.paths(), results.faults);
  return catalog;
}

}  // namespace eqd::site
