#include "programs/eqdoc-tree/search/search_index.h"

#include <algorithm>
#include <map>
#include <span>
#include <vector>

#include "programs/eqdoc-tree/convert/page_reader.h"
#include "programs/eqdoc-tree/web/frame.h"
#include "programs/eqdoc-tree/web/markup.h"

namespace eqd::site {
namespace {

// Of the files in search-index/. The script refuses any other, as a cache might serve.
constexpr unsigned kIndexFormat = 3;
constexpr size_t kMostPagesWithText = 1000;

using PagesByLanguage = std::map<std::string_view, std::vector<const Entry*>>;

// A page's recipe covers its words, its description and its referrers.
uint64_t recipe_of_index(const Settings& settings, std::span<const Entry> entries, bool with_text) {
  Hash recipe;
  recipe.add(kIndexFormat).add(settings.hash).add(with_text ? "text" : "");
  for (const Entry& entry : entries) {
    if (entry.page != nullptr)
      recipe.add(entry.key_hash + entry.page->key_hash * 3).add(entry.page->record.recipe);
  }
  return recipe.value();
}

// The aliases, sorted by their pages.
std::vector<const Entry*> aliases_of(std::span<const Entry> entries) {
  std::vector<const Entry*> aliases;
  for (const Entry& entry : entries) {
    if (entry.page != nullptr && !entry.is_page()) aliases.push_back(&entry);
  }
  std::ranges::stable_sort(aliases, {}, &Entry::page);
  return aliases;
}

std::string list_of_languages(const PagesByLanguage& languages, uint64_t version, bool with_text) {
  std::string json = "{\"format\":" + std::to_string(kIndexFormat) + R"(,"version":")";
  append_base36(static_cast<uint32_t>(version), json);
  json.append(R"(","hasText":)").append(with_text ? "true" : "false").append(",\"languages\":[");
  for (const auto& [language, pages] : languages) {
    append_json_string(language, json += json.ends_with('[') ? "[" : ",[");
    append_json_string(url_of("/" + std::string(language)).substr(1), json += ',');
    append_json_string(language_name(language), json += ',');
    json += ']';
  }
  return json += "]}";
}

std::string script_of(std::string_view json) {
  return std::string("eqdocIndex(").append(json).append(");\n");
}

// One making of the whole index.
class Indexer {
 public:
  Indexer(const Settings& settings, IndexSources sources, Manifest& manifest, Results& results)
      : settings_(settings),
        sources_(sources),
        results_(results),
        publisher_(settings, manifest, 0),
        reader_(settings, sources.catalog),
        with_text_(searches_text(settings, sources.catalog)),
        stored_(manifest.folder()),
        new_words_(manifest.folder()),
        aliases_(aliases_of(sources.catalog.entries())) {}

  // The list of languages comes last. It has the recipe only if all before it went well.
  void run(uint64_t recipe) {
    read_missing_words();
    PagesByLanguage languages;
    for (const Entry& entry : sources_.catalog.entries()) {
      if (entry.is_page()) languages[entry.name.language()].push_back(&entry);
    }
    for (const auto& [language, pages] : languages) write_language(language, pages);
    new_words_.commit();
    const std::string script =
        script_of(list_of_languages(languages, version_.value(), with_text_));
    note(kSearchIndexPath, publisher_.write(kSearchIndexPath, is_whole_ ? recipe : 0, script));
  }

 private:
  // Pages that were converted before it was known how many there are may lack their text.
  bool has_fresh_words(const Entry& page) const {
    std::string words;
    if (!page.words || !with_text_) return page.words.has_value();
    return sources_.spool.read(*page.words, words) && PageWords(words).has_text;
  }

  void read_missing_words() {
    sources_.pool.set_keeps_text(with_text_);
    sources_.pool.for_each_entry([&](Converter& converter, Entry& entry) {
      if (!entry.is_page() || has_fresh_words(entry)) return;
      entry.words.reset();
      if (!stored_.has(entry, with_text_)) converter.read_words(entry);
    });
    sources_.pool.release_memory();
  }

  // From the spool, the stored file or, if the disk had no room for the spool, the source.
  bool read_words(const Entry& page, std::string& lines) {
    if (page.words && sources_.spool.read(*page.words, lines)) return true;
    const bool has_failed = page.status == EntryState::Failed;
    if (stored_.has(page, with_text_ && !has_failed) && stored_.read(page, lines)) return true;
    uint64_t source = 0;
    if (has_failed || reader_.read(page, source)) return false;
    if (!reader_.format(page, source).failure.empty()) return false;
    lines = reader_.words(with_text_);
    return true;
  }

  void write_language(std::string_view language, std::span<const Entry* const> pages) {
    LanguageIndex index(settings_, language, [&](const std::string& name, std::string_view json) {
      const std::string path = std::string(kSearchFolder).append(name).append(".js");
      version_.add(json);
      note(path, publisher_.update(path, script_of(json)));
    });
    std::string lines;
    for (const Entry* page : pages) {
      const bool is_read = read_words(*page, lines);
      if (!is_read) lines.clear();
      is_whole_ = is_whole_ && is_read;
      PageWords words(lines);
      if (is_read) new_words_.add(*page, lines, words.has_text);
      if (!with_text_) words.passages.clear();
      const auto aliases = std::ranges::equal_range(aliases_, page, {}, &Entry::page);
      index.add(*page, {aliases.begin(), aliases.end()}, words);
    }
    index.finish();
  }

  void note(const std::string& path, const WriteOutcome& outcome) {
    if (note_outcome(settings_, path, outcome, results_)) is_whole_ = false;
  }

  const Settings& settings_;
  const IndexSources sources_;
  Results& results_;
  const Publisher publisher_;
  PageReader reader_;
  const bool with_text_;
  const StoredWords stored_;
  NewWords new_words_;
  const std::vector<const Entry*> aliases_;
  Hash version_;  // of all the files. It is part of their URLs, so that no cache mixes two runs
  bool is_whole_ = true;
};

}  // namespace

bool searches_text(const Settings& settings, const Catalog& catalog) {
  const auto pages = static_cast<size_t>(std::ranges::count_if(catalog.entries(), &Entry::is_page));
  return settings.searches_text.value_or(pages <= kMostPagesWithText);
}

void write_search_index(const Settings& settings, IndexSources sources, Manifest& manifest,
                        Results& results) {
  const uint64_t recipe = recipe_of_index(settings, sources.catalog.entries(),
                                          searches_text(settings, sources.catalog));
  const Publisher publisher(settings, manifest, 0);
  if (publisher.is_current(kSearchIndexPath, recipe) && manifest.is_folder_current(kSearchFolder)) {
    return;
  }
  Indexer(settings, sources, manifest, results).run(recipe);
}

}  // namespace eqd::site
