#include "programs/eqdoc-tree/convert/page_reader.h"

#include <fcntl.h>

#include <algorithm>

#include "api/internals.h"
#include "programs/eqdoc-tree/search/page_words.h"
#include "programs/eqdoc-tree/sources/entry.h"
#include "programs/eqdoc-tree/web/markup.h"
#include "programs/eqdoc-tree/web/pages.h"
#include "programs/manuals/content.h"
#include "programs/support/files.h"

namespace eqd::site {
namespace {

constexpr char kSeparator = '\x1f';

std::string distinct_lines(std::vector<std::string>& items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
  std::string lines;
  for (const std::string& item : items) lines.append(item) += '\n';
  lines.shrink_to_fit();
  return lines;
}

uint64_t hash_of_page(const Entry* page) { return page == nullptr ? 0 : page->key_hash; }

void note_summary(const Entry& entry, const eqdoc::Summary& summary, SourceRecord& record) {
  // A page whose first section is not NAME may give all of that section.
  constexpr size_t kLongestDescription = 1000;
  record.description =
      shortened(has_section(entry.name) ? summary.description : summary.title, kLongestDescription);
  for (const std::string& name : summary.names) {
    if (name.find(' ') == std::string::npos) record.names.append(name) += '\n';
  }
}

// "line 3: text: detail", after the file's name unless that is `own_file`.
std::string wording_of(const eqdoc::Diagnostic& diagnostic, std::string_view own_file) {
  std::string text = diagnostic.file == own_file ? "" : diagnostic.file + ": ";
  if (diagnostic.line != 0) text += "line " + std::to_string(diagnostic.line) + ": ";
  return text + diagnostic.text + (diagnostic.detail.empty() ? "" : ": " + diagnostic.detail);
}

bool is_other_text(std::string_view source) {
  return !starts_as_roff(source) && manuals::recognise(source).kind == manuals::ContentKind::Other;
}

}  // namespace

std::string pack_messages(std::span<const eqdoc::Diagnostic> diagnostics,
                          std::string_view own_file) {
  std::string packed;
  for (const eqdoc::Diagnostic& each : diagnostics) {
    for (const unsigned number : {static_cast<unsigned>(each.level), each.line, each.column}) {
      packed.append(std::to_string(number)) += kSeparator;
    }
    packed.append(each.file == own_file ? "" : without_controls(each.file)) += kSeparator;
    packed.append(each.text) += kSeparator;
    packed.append(without_controls(each.detail)) += '\n';
  }
  return packed;
}

std::vector<eqdoc::Diagnostic> unpack_messages(std::string_view packed, std::string_view own_file) {
  std::vector<eqdoc::Diagnostic> diagnostics;
  while (!packed.empty()) {
    std::string_view fields = take_line(packed);
    eqdoc::Diagnostic& each = diagnostics.emplace_back();
    each.level = static_cast<eqdoc::Level>(take_number(fields, kSeparator, 10));
    each.line = static_cast<unsigned>(take_number(fields, kSeparator, 10));
    each.column = static_cast<unsigned>(take_number(fields, kSeparator, 10));
    each.file = take_field(fields, kSeparator);
    if (each.file.empty()) each.file = own_file;
    each.text = take_field(fields, kSeparator);
    each.detail = fields;
  }
  return diagnostics;
}

void PageLookups::begin(const Entry& page, bool includes, std::string_view extension) {
  extension_ = extension;
  page_ = &page;
  includes_ = includes;
  requests_.clear();
  references_.clear();
}

void PageLookups::note_lookups(SourceRecord& record) {
  record.includes = distinct_lines(requests_);
  record.references = distinct_lines(references_);
}

Inclusion PageLookups::find_include(std::string_view name, std::string_view including) {
  std::string& request = requests_.emplace_back(name);
  if (!including.empty()) request.append("\t").append(including);
  return includes_ ? catalog_.find_included(*page_, request).found : Inclusion();
}

std::string PageLookups::find(std::string_view name, std::string_view section) const {
  if (section.find('(') != std::string_view::npos) return {};
  references_.emplace_back(name).append("(").append(section);
  const Entry* target = catalog_.find_manual(*page_, name, section);
  if (target == nullptr) return {};
  return url_between(page_->name.key(), std::string(target->stem()).append(extension_));
}

uint64_t PageLookups::recipe_of_text(const Entry& page, const SourceRecord& record) const {
  Hash recipe;
  recipe.add(settings_.hash).add(record.source);
  for_each_target(catalog_, page, record,
                  [&](const Entry* target) { recipe.add(hash_of_page(target)); });
  std::string bytes;
  for (std::string_view lines = record.includes; !lines.empty();) {
    const auto [found, entry] = catalog_.find_included(page, take_line(lines));
    bytes.clear();
    const std::error_code error =
        found.error ? found.error : read_file(AT_FDCWD, found.file, bytes, settings_.input_bytes);
    recipe.add(hash_of_page(entry)).add(error.message()).add(bytes);
    recipe.add(found.is_granted ? "granted" : "");
  }
  return recipe.value();
}

uint64_t PageLookups::recipe_of_page(const Entry& page, uint64_t recipe_of_text) const {
  if (!settings_.has_frames) return recipe_of_text;
  Hash recipe;
  recipe.add(recipe_of_text);
  const auto add_all = [&](const std::vector<const Entry*>& others) {
    for (const Entry* other : others) {
      if (other != &page) recipe.add(other->key_hash).add(hash_of_page(other->page));
    }
    recipe.add("");
  };
  add_all(catalog_.translations(page));
  add_all(catalog_.namesakes(page));
  add_all(page.referrers);
  if (!settings_.branding.source_url.empty()) recipe.add(page.name.path());
  return recipe.value();
}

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
  if (!has_section(entry.name)) formatter_->options().set_language(eqdoc::Language::Ms);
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
  if (lookups_.requests().size() != 1 || !has_section(entry.name)) return false;
  for (eqdoc::Node node = formatter_->root().first_child(); node; node = node.next_sibling()) {
    if (node.kind() != eqdoc::Node::Kind::Comment && !node.text().empty()) return false;
  }
  const std::string& name = lookups_.requests()[0];
  const IncludeTarget target = catalog_.find_included(entry, name);
  // An alias may dangle, but a page that has become a dangling .so has failed.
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

FormattedPage PageReader::format(const Entry& entry, uint64_t source_hash) {
  FormattedPage page;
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
  if (settings_.has_frames) page.contents = contents_of(formatter_->outline());
  return page;
}

std::string_view PageReader::words(bool with_text) {
  words_.clear();
  append_terms(formatter_->terms(), words_);
  if (with_text) append_passages(formatter_->parts(), words_);
  return words_;
}

std::optional<std::string_view> PageReader::format_as(const Entry& entry, const PageForm& form) {
  prepare_formatter(entry);
  formatter_->options().set_format(form.format.value_or(eqdoc::Format::Html));
  lookups_.begin(entry, true, form.extension);
  if (!formatter_->load(source_, entry.name.path())) return std::nullopt;
  const std::string_view text = form.format ? formatter_->render() : formatter_->source();
  return failure_of(entry).empty() ? std::optional(text) : std::nullopt;
}

}  // namespace eqd::site
