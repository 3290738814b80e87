#include "programs/eqdoc-tree/convert/page_reader.h"

#include <fcntl.h>

#include "api/internals.h"
#include "programs/eqdoc-tree/convert/page_diagnostics.h"
#include "programs/eqdoc-tree/search/page_words.h"
#include "programs/eqdoc-tree/support/hash.h"
#include "programs/eqdoc-tree/web/contents.h"
#include "programs/eqdoc-tree/web/markup.h"
#include "programs/manuals/content.h"

namespace eqd::site {
namespace {

void note_summary(const Entry& entry, const eqdoc::Summary& summary, SourceRecord& record) {
  // A page whose first section is not NAME may give all of that section.
  constexpr size_t kLongestDescription = 1000;
  record.description =
      shortened(is_paper(entry.name) ? summary.title : summary.description, kLongestDescription);
  for (const std::string& name : summary.names) {
    if (name.find(' ') == std::string::npos) record.names.append(name) += '\n';
  }
}

bool is_other_text(std::string_view source) {
  return !starts_as_roff(source) && manuals::recognise(source).kind == manuals::ContentKind::Other;
}

}  // namespace

std::error_code PageReader::read(const Entry& entry, uint64_t& hash) {
  const std::error_code error = read_file(AT_FDCWD, entry.file, source_, settings_.input_bytes);
  if (!error) hash = hash_of(source_);
  return error;
}

void PageReader::release_memory() {
  formatter_.reset();
  std::string().swap(source_);
  std::string().swap(words_);
}

void PageReader::prepare_formatter(const Entry& entry) {
  if (!formatter_) {
    formatter_ = std::make_unique<eqdoc::Formatter>();
    eqdoc::Internals::set_include_finder(*formatter_, [this](auto name, auto including) {
      return lookups_.find_include(name, including);
    });
    formatter_->set_manual_index(&lookups_);
  }
  formatter_->options() = settings_.options;
  if (is_paper(entry.name)) formatter_->options().set_language(eqdoc::Language::Ms);
}

// The first reading leaves .so files out, so that an alias does not cost the time of its page.
bool PageReader::load(const Entry& entry, SourceRecord& record) {
  prepare_formatter(entry);
  lookups_.begin(entry, false, settings_.extension);
  const bool is_loaded = formatter_->load(source_, entry.name.path());
  if (lookups_.requests().empty()) return is_loaded;
  if (is_loaded && is_mere_alias(entry)) {
    record.kind = SourceRecord::Kind::Alias;
    return true;
  }
  lookups_.begin(entry, true, settings_.extension);
  return formatter_->load(source_, entry.name.path());
}

// Whether the loaded file is one .so request and comments. A .so of a file that is not named as
// a page has nothing to be an alias of, so it is formatted as a page.
bool PageReader::is_mere_alias(const Entry& entry) const {
  if (lookups_.requests().size() != 1 || is_paper(entry.name)) return false;
  for (eqdoc::Node node = formatter_->root().first_child(); node; node = node.next_sibling()) {
    if (node.kind() != eqdoc::Node::Kind::Comment && !node.text().empty()) return false;
  }
  const std::string& name = lookups_.requests()[0];
  const IncludeTarget target = catalog_.find_included(entry, name);
  // An alias may dangle, but it does not take the place of a page that way.
  const bool was_page = entry.record.kind == SourceRecord::Kind::Page && entry.record.is_filled();
  const bool dangles = leads_nowhere(target.found.error) && names_manual(name) && !was_page;
  return (target.entry != nullptr || dangles) && formatter_->summary().section.empty();
}

std::string PageReader::failure_of(const Entry& entry) const {
  const eqdoc::Diagnostic* loss = eqdoc::Internals::first_loss(*formatter_);
  if (loss != nullptr) return wording_of(*loss, entry.name.path());
  const bool is_blank = formatter_->source().find_first_not_of(" \t\r\n") == std::string::npos;
  return is_blank ? "the file is empty" : "";
}

PageReader::Page PageReader::format(const Entry& entry, uint64_t source_hash) {
  Page page;
  SourceRecord& record = page.record;
  record.source = source_hash;
  record.is_recognised = record.is_roff = true;
  page.is_other_text = load(entry, record) && is_other_text(formatter_->source());
  if (page.is_other_text) {
    page.failure = kNoPage;
    return page;
  }
  const bool is_alias = record.kind == SourceRecord::Kind::Alias;
  if (!is_alias) page.text = formatter_->render();
  lookups_.note_lookups(record);
  record.recipe = lookups_.recipe_of_text(entry, record);
  if (is_alias) return page;

  record.messages = pack_messages(formatter_->diagnostics(), entry.name.path());
  page.failure = failure_of(entry);
  if (page.failure.empty() && page.text.empty()) page.failure = "no output";
  if (!page.failure.empty()) return page;
  note_summary(entry, formatter_->summary(), record);
  record.has_equations = formatter_->has_equations();
  if (settings_.has_frames()) {
    const bool is_semantic = settings_.is_semantic || is_paper(entry.name);
    page.contents = is_semantic ? contents_of(formatter_->outline()) : classic_contents(page.text);
  }
  return page;
}

std::string_view PageReader::words(bool with_text) {
  words_.clear();
  // Classic markup has other anchors than the model, but an option has the same in both.
  const Anchors anchors = settings_.is_semantic ? Anchors::All : Anchors::OfOptions;
  append_terms(formatter_->terms(), anchors, words_);
  if (with_text) append_passages(formatter_->parts(), anchors, words_);
  return words_;
}

std::optional<std::string_view> PageReader::format_as(const Entry& entry, const Form& form) {
  prepare_formatter(entry);
  formatter_->options().set_format(form.format.value_or(eqdoc::Format::Html));
  lookups_.begin(entry, true, form.extension);
  if (!formatter_->load(source_, entry.name.path())) return std::nullopt;
  const std::string_view text = form.format ? formatter_->render() : formatter_->source();
  return failure_of(entry).empty() ? std::optional(text) : std::nullopt;
}

}  // namespace eqd::site
