#include "site/convert/converter.h"

#include <fcntl.h>

#include <algorithm>

#include "site/convert/page_diagnostics.h"
#include "site/support/hash.h"
#include "site/web/markup.h"
#include "site/web/pages.h"

namespace eqd::site {
namespace {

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
      lookups_(settings, catalog) {}

void Converter::release_memory() {
  formatter_.reset();
  std::string().swap(source_);
  std::string().swap(page_);
}

void Converter::fail(Entry& entry, std::string cause) const {
  entry.status = Status::Failed;
  entry.cause = std::move(cause);
  entry.failure.keeps_output = publisher_.keep(entry);
}

void Converter::note_outcome(Entry& entry, const WriteOutcome& outcome) const {
  using Kind = WriteOutcome::Kind;
  if (outcome.kind == Kind::Failed)
    return fail(entry, "cannot write the output: " + outcome.error.message());
  if (outcome.is_left_to_user()) {
    entry.status = Status::Skipped;
    entry.cause = stored_path(settings_, path_of(settings_, entry)) + ": " + outcome.cause();
  } else {
    entry.status = outcome.kind == Kind::WasCurrent ? Status::Unchanged : Status::Written;
    entry.cause.clear();
  }
}

// Whether all is as a conversion would leave it, given that the source has not changed.
bool Converter::is_current(const Entry& entry) const {
  const SourceRecord& record = entry.record;
  if (settings_.forces && entry.status == Status::Pending) return false;
  if (record.recipe != lookups_.recipe_of(entry)) return false;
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
    return fail(entry, error.message());
  }
  const uint64_t source = hash_of(source_);
  if (record.source == source && is_current(entry)) {
    keep();
  } else {
    convert_or_restore(entry, source);
    if (entry.status == Status::Failed) return;
  }
  record.stamp = entry.stamp;
  manifest_.remember(entry);
}

// The record goes on describing the file in the output, which a failure leaves as it was.
void Converter::convert_or_restore(Entry& entry, uint64_t source) {
  SourceRecord last_good = std::exchange(entry.record, {});
  entry.record.source = source;
  entry.record.tree = last_good.tree;
  try {
    convert(entry);
  } catch (...) {
    entry.record = std::move(last_good);
    throw;
  }
  if (entry.status != Status::Failed) return;
  entry.failure.messages = std::exchange(entry.record, std::move(last_good)).messages;
}

// The first reading leaves .so files out, so that an alias does not cost the time of its page.
bool Converter::load(Entry& entry) {
  if (!formatter_) {
    formatter_ = std::make_unique<eqdoc::Formatter>(settings_.options);
    formatter_->set_resolver(&lookups_);
    formatter_->set_manual_index(&lookups_);
  }
  lookups_.begin(entry, false);
  const bool is_loaded = formatter_->load(source_, entry.name.path());
  if (lookups_.included_paths().empty()) return is_loaded;
  if (is_loaded && is_mere_alias(entry)) {
    entry.record.kind = SourceRecord::Kind::Alias;
    return true;
  }
  lookups_.begin(entry, true);
  return formatter_->load(source_, entry.name.path());
}

// Whether the loaded file is one .so request and comments. A .so of a file that is not named as
// a page has nothing to be an alias of, so it is formatted as a page.
bool Converter::is_mere_alias(const Entry& entry) const {
  if (lookups_.included_paths().size() != 1) return false;
  for (eqdoc::Node node = formatter_->root().first_child(); node; node = node.next_sibling()) {
    if (node.kind() != eqdoc::Node::Kind::Comment && !node.text().empty()) return false;
  }
  const IncludeTarget target = catalog_.find_included(entry, lookups_.included_paths()[0]);
  const bool is_other_file = target.entry == nullptr && !target.file.empty();
  return !is_other_file && formatter_->summary().section.empty();
}

void Converter::convert(Entry& entry) {
  SourceRecord& record = entry.record;
  const bool is_loaded = load(entry);
  const bool is_alias = record.kind == SourceRecord::Kind::Alias;
  const std::string_view text = is_alias ? "" : formatter_->render();
  lookups_.note_lookups(record);
  record.recipe = lookups_.recipe_of(entry);
  if (is_alias) return note_outcome(entry, {WriteOutcome::Kind::Written});

  const std::span<const eqdoc::Diagnostic> diagnostics = formatter_->diagnostics();
  record.messages = pack_messages(diagnostics, entry.name.path());
  if (const auto limit = std::ranges::find_if(diagnostics, cuts_page_short);
      limit != diagnostics.end()) {
    return fail(entry, wording_of(*limit));
  }
  if (!lookups_.read_failure().empty()) return fail(entry, lookups_.read_failure());
  if (!is_loaded || text.empty()) {
    return fail(entry, diagnostics.empty() ? "no output" : wording_of(diagnostics.back()));
  }
  note_summary(formatter_->summary(), record);
  publish(entry, text);
}

void Converter::publish(Entry& entry, std::string_view text) {
  if (settings_.is_html && !settings_.is_fragment) {
    page_.clear();
    append_manual_page(settings_, entry, catalog_.translations(entry), text, page_);
    text = page_;
  }
  const std::string path = path_of(settings_, entry);
  note_outcome(entry, publisher_.write(path, entry.record.recipe, text));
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
