// A run from start to end: scan, convert, index, clear up, check and report.
#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <exception>
#include <future>

#include "api/internals.h"
#include "programs/eqdoc-tree/convert/converter.h"
#include "programs/eqdoc-tree/report.h"
#include "programs/eqdoc-tree/search/search_index.h"
#include "programs/eqdoc-tree/sources/catalog.h"
#include "programs/eqdoc-tree/sources/sources.h"
#include "programs/eqdoc-tree/web/pages.h"
#include "programs/support/flags.h"
#include "programs/support/threads.h"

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
  auto listed = std::async(when, [&] { return scan_trees(trees, settings); });
  SourceRecords records = manifest.load();
  Listing listing = listed.get();
  recognise_files(trees, records, listing);
  std::vector<Entry> entries = entries_of(trees, records, listing);
  if (manifest.folder().ignores_case()) part_by_case(entries);
  if (hand_out_records(trees, std::move(records), entries)) manifest.note_change();

  results.warnings = std::move(listing.warnings);
  results.skipped = std::move(listing.skipped);
  for (const FailedFolder& folder : listing.failed_folders) {
    results.errors.push_back({trees.roots()[folder.tree] + folder.path, folder.error.message()});
    manifest.keep_folder(folder.path);  // also the files that no source is recorded for
  }
  const Publisher publisher(settings, manifest, 0);
  for (Entry& entry : entries) {
    if (entry.status == EntryState::Failed) entry.failure.keeps_output = publisher.keep(entry);
  }
  return {trees, std::move(entries), std::move(listing.failed_folders)};
}

bool has_new_source(const Entry& entry) {
  return !entry.file.empty() && entry.stamp != entry.record.stamp;
}

// Only reading a file tells whether it is an alias, and that changes the links to it. With the
// likely ones out of the way first, one round over the pages is the rule.
void find_aliases(const Settings& settings, Catalog& catalog, ConverterPool& pool) {
  catalog.resolve();
  pool.set_keeps_text(searches_text(settings, catalog));
  pool.for_each_entry([&](Converter& converter, Entry& entry) {
    if (entry.size > kAliasBytes || !has_new_source(entry)) return;
    if (!settings.has_frames) return converter.update_page(entry);
    converter.make_draft(entry);
    if (entry.draft && entry.draft->record.kind == SourceRecord::Kind::Alias) {
      converter.update_page(entry);
    }
  });
  catalog.resolve();
  pool.set_keeps_text(searches_text(settings, catalog));
}

// Does some work on each entry, with a progress bar.
void run_round(const Settings& settings, const char* verb, Catalog& catalog, ConverterPool& pool,
               void (Converter::*work)(Entry&)) {
  uint64_t weight = 0;
  for (const Entry& entry : catalog.entries()) weight += weight_of(entry);
  Progress progress(!settings.is_quiet, verb, catalog.entries().size(), weight);
  pool.for_each_entry([&](Converter& converter, Entry& entry) {
    (converter.*work)(entry);
    progress.advance(weight_of(entry));
  });
}

// A page that turns out to be none changes the links to it, and one with other references changes
// the pages that it refers to. So rounds go on until all is at rest, and each converts only what
// is out of date.
void convert_all(const Settings& settings, Catalog& catalog, ConverterPool& pool) {
  const bool names_referrers = settings.has_frames;
  const bool makes_drafts =
      names_referrers && std::ranges::any_of(catalog.entries(), has_new_source);
  find_aliases(settings, catalog, pool);
  if (makes_drafts) run_round(settings, "converting", catalog, pool, &Converter::make_draft);
  if (names_referrers) find_referrers(catalog);
  run_round(settings, makes_drafts ? "writing" : "converting", catalog, pool,
            &Converter::update_page);

  const auto is_unsettled = [&] {
    const auto is_touched = [](const Entry& entry) { return entry.status > EntryState::Unchanged; };
    if (std::ranges::none_of(catalog.entries(), is_touched)) return false;
    const bool has_other_pages = catalog.resolve();
    return (names_referrers && find_referrers(catalog)) || has_other_pages;
  };
  while (is_unsettled()) pool.for_each_entry(&Converter::update_page);
  pool.for_each_entry(&Converter::update_alias);
}

// Of the skipped files, those with the name of a page come first, since the console shows only a
// few.
void list_problems(const Catalog& catalog, Results& results) {
  for (const Entry& entry : catalog.entries()) {
    results.warnings.insert(results.warnings.end(), entry.warnings.begin(), entry.warnings.end());
    results.errors.insert(results.errors.end(), entry.errors.begin(), entry.errors.end());
    if (entry.status == EntryState::NoPage) results.skipped.push_back({entry.name.path(), kNoPage});
  }
  forget_included_files(catalog.entries(), results.skipped);
  std::ranges::sort(results.skipped, {}, &PathProblem::path);
  std::ranges::stable_partition(
      results.skipped, [](const PathProblem& each) { return PageName::of(each.path).has_value(); });
}

// Brings the output up to date with the trees. Throws Fatal if it cannot begin.
Catalog build_site(const Settings& settings, const Trees& trees, Results& results) {
  Manifest manifest(settings);
  Catalog catalog = read_catalog(settings, trees, manifest, results);
  if (catalog.entries().empty() && results.errors.empty()) {
    results.warnings.push_back({settings.sources[0], "no manual pages found"});
  }

  {
    Spool spool(manifest.folder().open_draft("spool"));
    ConverterPool pool(settings, catalog, manifest, spool);
    convert_all(settings, catalog, pool);
    if (settings.is_html) write_search_index(settings, {catalog, pool, spool}, manifest, results);
  }
  list_problems(catalog, results);
  if (settings.is_html) write_site_files(settings, catalog.entries(), manifest, results);
  results.removed = manifest.remove_unwanted(results.warnings, results.errors);
  if (const std::error_code error = manifest.commit(catalog.entries())) {
    results.errors.push_back({settings.output, "cannot write the manifest: " + error.message()});
  }
  if (settings.checks) results.checked = check_site(settings, manifest.paths(), results.faults);
  return catalog;
}

// 0, 1 and 2, as the manual lists them.
enum ExitStatus { kSuccess, kSomeFailed, kCannotRun };

ExitStatus run(const Settings& settings) {
  const auto start = std::chrono::steady_clock::now();
  const Trees trees(settings.sources, eqdoc::Internals::include_folders(settings.options));
  Results results;
  const Catalog catalog = build_site(settings, trees, results);

  const Totals totals(catalog.entries(), results);
  print_messages(settings, catalog.entries(), results);
  if (!settings.report.empty()) write_json_report(settings, catalog.entries(), totals, results);
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  if (!settings.is_quiet) print_summary(settings, totals, results, time.count());
  return totals.is_success() ? kSuccess : kSomeFailed;
}

}  // namespace

}  // namespace eqd::site

int main(int argc, char** argv) {
  namespace site = eqd::site;
  std::signal(SIGXFSZ, SIG_IGN);  // a file past the size limit is one failed write
  try {
    const std::optional<site::Settings> settings = site::parse_command_line(argc, argv);
    const site::ExitStatus status = settings ? site::run(*settings) : site::kSuccess;
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    throw site::Fatal("cannot write to standard output: " + eqd::last_error().message());
  } catch (const eqd::UsageError& error) {
    site::print_error(error.with_suggestion());
  } catch (const std::exception& error) {
    site::print_error(error.what());
  }
  return site::kCannotRun;
}
