#include "programs/eqdoc-tree/convert/converter.h"

#include <algorithm>
#include <memory>
#include <new>
#include <utility>
#include <vector>

#include "programs/eqdoc-tree/web/markup.h"
#include "programs/eqdoc-tree/web/pages.h"
#include "programs/support/threads.h"

namespace eqd::site {
namespace {

bool fits_in_memory(const ConverterPool::Work& work, Converter& converter, Entry& entry) {
  try {
    work(converter, entry);
    return true;
  } catch (const std::bad_alloc&) {
    converter.release_memory();
    return false;
  }
}

}  // namespace

Converter::Converter(const Settings& settings, const Catalog& catalog, Manifest& manifest,
                     Spool& spool, unsigned thread)
    : settings_(settings),
      catalog_(catalog),
      manifest_(manifest),
      spool_(spool),
      publisher_(settings, manifest, thread),
      reader_(settings, catalog) {}

void Converter::release_memory() {
  reader_.release_memory();
  std::string().swap(draft_text_);
  std::string().swap(page_);
}

void Converter::fail(Entry& entry, std::string cause) const {
  entry.status = EntryState::Failed;
  entry.cause = std::move(cause);
  entry.failure.keeps_output = publisher_.keep(entry);
}

void Converter::note_outcome(Entry& entry, const WriteOutcome& outcome) const {
  using Kind = WriteOutcome::Kind;
  if (outcome.kind == Kind::Failed)
    return fail(entry, "cannot write the output: " + outcome.error.message());
  if (outcome.is_left_to_user()) {
    entry.status = EntryState::Skipped;
    const std::string path = stored_path(settings_, path_of(settings_, entry));
    entry.cause = path + ": " + outcome.cause();
    if (outcome.is_out_of_date) entry.errors.push_back({path, outcome.cause()});
  } else {
    entry.status = outcome.kind == Kind::WasCurrent ? EntryState::Unchanged : EntryState::Written;
    entry.cause.clear();
  }
}

// Whether all is as a conversion would leave it, given that the source has not changed.
bool Converter::is_current(const Entry& entry) const {
  const SourceRecord& record = entry.record;
  if (settings_.forces && entry.status == EntryState::Pending) return false;
  const PageLookups& lookups = reader_.lookups();
  if (record.recipe != lookups.recipe_of_page(entry, lookups.recipe_of_text(entry, record))) {
    return false;
  }
  if (entry.status != EntryState::Pending || record.kind == SourceRecord::Kind::Alias) return true;
  const auto has_form = [&](const PageForm& form) {
    return publisher_.is_current(path_of(form, entry), record.recipe);
  };
  return publisher_.is_current(path_of(settings_, entry), record.recipe) &&
         std::ranges::all_of(settings_.forms, has_form);
}

std::optional<Spooled> Converter::spool_words() {
  return settings_.is_html ? spool_.add(reader_.words(keeps_text_)) : std::nullopt;
}

void Converter::make_draft(Entry& entry) {
  if (entry.file.empty() || entry.is_given_up() || entry.draft) return;
  uint64_t source = 0;
  if (entry.record.stamp == entry.stamp || reader_.read(entry, source)) return;
  if (entry.record.source == source) return;
  FormattedPage page = reader_.format(entry, source);
  if (!page.failure.empty()) return;
  entry.draft = std::make_unique<PageDraft>(PageDraft{.record = std::move(page.record),
                                                      .text = spool_.add(page.text),
                                                      .words = std::nullopt,
                                                      .contents = std::move(page.contents)});
  if (entry.draft->record.kind == SourceRecord::Kind::Page) entry.draft->words = spool_words();
}

// Nothing if there is none, or if the catalog has since changed under it.
std::optional<FormattedPage> Converter::take_draft(Entry& entry) {
  const std::unique_ptr<PageDraft> draft = std::move(entry.draft);
  if (!draft || !draft->text) return std::nullopt;
  if (draft->record.recipe != reader_.lookups().recipe_of_text(entry, draft->record)) {
    return std::nullopt;
  }
  if (!spool_.read(*draft->text, draft_text_)) return std::nullopt;
  entry.words = draft->words;
  return FormattedPage{std::move(draft->record), draft_text_, std::move(draft->contents), ""};
}

void Converter::update_page(Entry& entry) {
  if (entry.file.empty() || entry.is_given_up()) return;
  const auto keep = [&] { entry.status = std::max(entry.status, EntryState::Unchanged); };
  if (entry.record.stamp == entry.stamp && is_current(entry)) return keep();

  std::optional<FormattedPage> page = take_draft(entry);
  uint64_t source = 0;
  if (!page || !settings_.forms.empty()) {
    if (const std::error_code error = reader_.read(entry, source)) {
      return fail(entry, error.message());
    }
  }
  if (!page && entry.record.source == source && is_current(entry)) {
    keep();
  } else {
    if (!page) {
      page = reader_.format(entry, source);
      if (page->failure.empty() && !page->text.empty()) entry.words = spool_words();
    }
    publish(entry, std::move(*page));
    if (entry.is_given_up()) return;
  }
  entry.record.stamp = entry.stamp;
  manifest_.remember(entry);
}

// Whether its last output includes a hidden file. Such an output is not kept after a failure.
bool Converter::holds_hidden_file(const Entry& entry) const {
  for (std::string_view lines = entry.record.includes; !lines.empty();) {
    if (catalog_.find_included(entry, take_line(lines)).found.error == Refusal::Hidden) return true;
  }
  return false;
}

// The record goes on describing the file in the output, which a failure leaves as it was.
void Converter::publish(Entry& entry, FormattedPage page) {
  const SourceRecord& last = entry.record;
  if (page.is_other_text && !last.is_roff && last.names.empty()) {
    entry.status = EntryState::NoPage;
    entry.record = {};
    return;
  }
  page.record.tree = last.tree;
  page.record.recipe = reader_.lookups().recipe_of_page(entry, page.record.recipe);
  if (!page.failure.empty() && holds_hidden_file(entry)) {
    entry.status = EntryState::Failed;
    entry.cause = page.failure;
    entry.record = {};
  } else if (!page.failure.empty()) {
    fail(entry, page.failure);
  } else {
    const bool is_alias = page.record.kind == SourceRecord::Kind::Alias;
    note_outcome(entry, is_alias ? WriteOutcome() : write_files(entry, page));
  }
  if (entry.status == EntryState::Failed) {
    entry.failure.messages = std::move(page.record.messages);
    entry.words.reset();
  } else {
    entry.record = std::move(page.record);
  }
}

// The page comes last, so that it never links to a form that is not there.
WriteOutcome Converter::write_files(Entry& entry, const FormattedPage& page) {
  page_.clear();
  std::string_view text = page.text;
  if (settings_.has_frames) {
    append_manual_page(settings_, catalog_, {entry, page.record, page.contents, text}, page_);
    text = page_;
  } else if (!settings_.forms.empty()) {
    text = page_ = text;
  }
  entry.warnings.clear();
  entry.errors.clear();
  for (const PageForm& form : settings_.forms) {
    const std::optional<std::string_view> bytes = reader_.format_as(entry, form);
    if (!bytes)
      return {WriteOutcome::Kind::Failed, std::make_error_code(std::errc::file_too_large)};
    const WriteOutcome outcome = publisher_.write(path_of(form, entry), page.record.recipe, *bytes);
    if (outcome.kind == WriteOutcome::Kind::Failed) return outcome;
    if (outcome.is_left_to_user()) {
      (outcome.is_out_of_date ? entry.errors : entry.warnings)
          .push_back({stored_path(settings_, path_of(form, entry)), outcome.cause()});
    }
  }
  return publisher_.write(path_of(settings_, entry), page.record.recipe, text);
}

void Converter::read_words(Entry& entry) {
  uint64_t source = 0;
  if (entry.file.empty() || entry.is_given_up() || reader_.read(entry, source)) return;
  const FormattedPage page = reader_.format(entry, source);
  if (page.failure.empty() && !page.text.empty()) entry.words = spool_words();
}

void Converter::update_alias(Entry& entry) {
  if (entry.is_page() || entry.status >= EntryState::Skipped) return;
  if (entry.page == nullptr) {
    entry.status = EntryState::Skipped;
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

ConverterPool::ConverterPool(const Settings& settings, Catalog& catalog, Manifest& manifest,
                             Spool& spool)
    : catalog_(catalog) {
  for (unsigned thread = 0; thread < settings.threads; ++thread) {
    converters_.emplace_back(settings, catalog, manifest, spool, thread);
  }
}

void ConverterPool::release_memory() {
  for (Converter& converter : converters_) converter.release_memory();
}

void ConverterPool::for_each_entry(const Work& work) {
  const std::span<Entry> entries = catalog_.entries();
  // With a place for each entry, noting one takes neither a lock nor memory.
  std::vector<Entry*> to_repeat(entries.size());
  in_parallel(static_cast<unsigned>(converters_.size()), entries.size(), 8,
              [&](size_t index, unsigned thread) {
                Entry& entry = entries[index];
                if (!fits_in_memory(work, converters_[thread], entry)) to_repeat[index] = &entry;
              });
  for (Entry* entry : to_repeat) {
    if (entry == nullptr) continue;
    release_memory();
    if (!fits_in_memory(work, converters_[0], *entry)) converters_[0].fail(*entry, "out of memory");
  }
}

}  // namespace eqd::site
