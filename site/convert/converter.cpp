#include "site/convert/converter.h"

#include <fcntl.h>

#include <algorithm>

#include "site/convert/page_diagnostics.h"
#include "site/support/hash.h"
#include "site/web/markup.h"
#include "site/web/pages.h"

namespace eqd::site {
namespace {

void fail(Entry& entry, std::string cause) {
  entry.status = Status::Failed;
  entry.cause = std::move(cause);
}

// Unlike a failed write, this leaves the entry without a page that others could link to.
void give_up(Entry& entry, std::string cause) {
  entry.record.kind = SourceRecord::Kind::Unreadable;
  fail(entry, std::move(cause));
}

void note_outcome(Entry& entry, const WriteOutcome& outcome) {
  if (outcome.error) return fail(entry, "cannot write the output: " + outcome.error.message());
  entry.status = outcome.was_current ? Status::Unchanged : Status::Written;
}

void note_summary(const eqdoc::Summary& summary, SourceRecord& record) {
  // A page whose first section is not NAME may give all of that section.
  constexpr size_t kLongestDescription = 1000;
  record.description = shortened(summary.description, kLongestDescription);
  for (const std::string& name : summary.names) {
    if (name.find(' ') == std::string::npos) record.names.append(name) += '\n';
  }
}

}  // namespace

Converter::Converter(const Settings& settings, const Catalog& catalog, Manifest& manifest,
                     unsigned thread)
    : settings_(settings),
      catalog_(catalog),
      manifest_(manifest),
      publisher_(settings, manifest, thread),
      lookups_(settings, catalog),
      formatter_(settings.options) {
  formatter_.set_resolver(&lookups_);
  formatter_.set_manual_index(&lookups_);
}

// Whether all is as a conversion would leave it, given that the source has not changed.
bool Converter::is_current(const Entry& entry) const {
  const SourceRecord& record = entry.record;
  if (record.kind == SourceRecord::Kind::Unreadable || record.recipe != lookups_.recipe_of(entry)) {
    return false;
  }
  return entry.status != Status::Pending || record.kind == SourceRecord::Kind::Alias ||
         publisher_.is_current(path_of(settings_, entry), record.recipe);
}

void Converter::update_page(Entry& entry) {
  if (entry.file.empty() || entry.status == Status::Failed) return;
  SourceRecord& record = entry.record;
  const auto keep = [&] { entry.status = std::max(entry.status, Status::Unchanged); };
  if (record.stamp == entry.stamp && is_current(entry)) return keep();

  if (const std::error_code error =
          read_file(AT_FDCWD, entry.file, source_, settings_.input_bytes)) {
    record = {};
    return give_up(entry, error.message());
  }
  const uint64_t source = hash_of(source_);
  if (record.source == source && is_current(entry)) {
    keep();
  } else {
    record = {};
    record.source = source;
    convert(entry);
  }
  record.stamp = entry.stamp;
  manifest_.remember(entry);
}

// The first reading leaves .so files out, so that an alias does not cost the time of its page.
bool Converter::load(Entry& entry) {
  lookups_.begin(entry, false);
  const bool is_loaded = formatter_.load(source_, entry.name.path());
  if (lookups_.included_paths().empty()) return is_loaded;
  if (is_loaded && is_mere_alias(entry)) {
    entry.record.kind = SourceRecord::Kind::Alias;
    return true;
  }
  lookups_.begin(entry, true);
  return formatter_.load(source_, entry.name.path());
}

// Whether the loaded file is one .so request and comments. A .so of a file that is not named as
// a page has nothing to be an alias of, so it is formatted as a page.
bool Converter::is_mere_alias(const Entry& entry) const {
  if (lookups_.included_paths().size() != 1) return false;
  for (eqdoc::Node node = formatter_.root().first_child(); node; node = node.next_sibling()) {
    if (node.kind() != eqdoc::Node::Kind::Comment && !node.text().empty()) return false;
  }
  const IncludeTarget target = catalog_.find_included(entry, lookups_.included_paths()[0]);
  const bool is_other_file = target.entry == nullptr && !target.file.empty();
  return !is_other_file && formatter_.summary().section.empty();
}

void Converter::convert(Entry& entry) {
  SourceRecord& record = entry.record;
  const bool is_loaded = load(entry);
  const bool is_alias = record.kind == SourceRecord::Kind::Alias;
  const std::string_view text = is_alias ? "" : formatter_.render();
  lookups_.note_lookups(record);
  record.recipe = lookups_.recipe_of(entry);
  entry.status = Status::Written;
  if (is_alias) return;

  const std::span<const eqdoc::Diagnostic> diagnostics = formatter_.diagnostics();
  record.messages = pack_messages(diagnostics, entry.name.path());
  if (const auto limit = std::ranges::find_if(diagnostics, cuts_page_short);
      limit != diagnostics.end()) {
    return give_up(entry, wording_of(*limit));
  }
  if (!is_loaded || text.empty()) {
    return give_up(entry, diagnostics.empty() ? "no output" : wording_of(diagnostics.back()));
  }
  note_summary(formatter_.summary(), record);
  publish(entry, text);
}

void Converter::publish(Entry& entry, std::string_view text) {
  if (settings_.is_html && !settings_.is_fragment) {
    page_.clear();
    append_manual_page(settings_, entry, catalog_.translations(entry), text, page_);
    text = page_;
  }
  const std::string path = path_of(settings_, entry);
  note_outcome(entry, {false, publisher_.write(path, entry.record.recipe, text)});
}

void Converter::update_alias(Entry& entry) {
  if (entry.is_page() || entry.status == Status::Failed || entry.status == Status::Skipped) return;
  if (entry.page == nullptr) {
    entry.status = Status::Skipped;
    entry.cause = catalog_.why_no_page(entry);
    return;
  }
  const std::string path = path_of(settings_, entry);
  if (!settings_.is_html || settings_.is_fragment) {
    const std::string target = path_between(path, path_of(settings_, *entry.page));
    return note_outcome(entry, publisher_.update_link(path, target));
  }
  page_.clear();
  append_redirect(settings_, entry, page_);
  note_outcome(entry, publisher_.update(path, page_));
}

}  // namespace eqd::site
