#include "site/convert/page_reader.h"

#include <fcntl.h>

#include <algorithm>
#include <span>

#include "site/convert/page_diagnostics.h"
#include "site/search/page_words.h"
#include "site/support/hash.h"
#include "site/web/contents.h"
#include "site/web/markup.h"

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
    formatter_->set_resolver(&lookups_);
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
  if (lookups_.included_paths().empty()) return is_loaded;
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
  if (lookups_.included_paths().size() != 1 || is_paper(entry.name)) return false;
  for (eqdoc::Node node = formatter_->root().first_child(); node; node = node.next_sibling()) {
    if (node.kind() != eqdoc::Node::Kind::Comment && !node.text().empty()) return false;
  }
  const IncludeTarget target = catalog_.find_included(entry, lookups_.included_paths()[0]);
  const bool is_other_file = target.entry == nullptr && !target.file.empty();
  return !is_other_file && formatter_->summary().section.empty();
}

std::string PageReader::failure_of(bool has_text) const {
  const std::span<const eqdoc::Diagnostic> diagnostics = formatter_->diagnostics();
  const auto limit = std::ranges::find_if(diagnostics, cuts_page_short);
  if (limit != diagnostics.end()) return wording_of(*limit);
  if (!lookups_.read_failure().empty() || has_text) return lookups_.read_failure();
  return diagnostics.empty() ? "no output" : wording_of(diagnostics.back());
}

PageReader::Page PageReader::format(const Entry& entry, uint64_t source_hash) {
  Page page;
  SourceRecord& record = page.record;
  record.source = source_hash;
  record.is_recognised = true;
  const bool is_loaded = load(entry, record);
  const bool is_alias = record.kind == SourceRecord::Kind::Alias;
  if (!is_alias) page.text = formatter_->render();
  lookups_.note_lookups(record);
  record.recipe = lookups_.recipe_of_text(entry, record);
  if (is_alias) return page;

  record.messages = pack_messages(formatter_->diagnostics(), entry.name.path());
  page.failure = failure_of(is_loaded && !page.text.empty());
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
  return failure_of(true).empty() ? std::optional(text) : std::nullopt;
}

}  // namespace eqd::site
