#include "programs/eqdoc-tree/search/search_index.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <unordered_set>
#include <utility>
#include <vector>

#include "core/text/unicode.h"
#include "programs/eqdoc-tree/web/markup.h"

namespace eqd::site {
namespace {

constexpr size_t kShardBytes = 12 << 10;

// The shortest start of `key` that is above `before`.
std::string_view separator(std::string_view before, std::string_view key) {
  auto size = static_cast<size_t>(std::ranges::mismatch(before, key).in2 - key.begin()) + 1;
  while (size < key.size() && is_utf8_continuation(key[size])) ++size;
  return key.substr(0, size);
}

constexpr uint32_t kRowsInBlock = 32;
constexpr size_t kPieceBytes = 6000;
constexpr size_t kLongestWord = 40;
constexpr size_t kLongestName = 200;
constexpr size_t kLongestDescription = 160;
constexpr size_t kHighestDigit = 35;

// A word that is in more pieces than this tells little, and its numbers would be a long load.
constexpr size_t kMostPieces = 3000;

// Four steps for each doubling of the pages that refer to it.
size_t popularity_of(const Entry& page) {
  return static_cast<size_t>(4 * std::log2(static_cast<double>(page.referrers.size() + 1)));
}

char chapter_letter(const PageName& name) {
  const char letter = has_section(name) ? name.section()[0] : kPapersChapter[0];
  return is_alnum(letter) ? letter : 'x';
}

}  // namespace

void append_base36(size_t number, std::string& out) {
  char digits[16];
  out.append(digits, std::to_chars(digits, std::end(digits), number, 36).ptr);
}

size_t KeyTable::KeyHash::operator()(std::string_view key) const {
  return static_cast<size_t>(hash_of(key));
}

void KeyTable::Numbers::end_last() {
  if (repeats > 1) append_base36(repeats, steps += '*');
  repeats = 0;
}

void KeyTable::add(std::string_view key, uint32_t number) {
  auto found = keys_.find(key);
  if (found == keys_.end()) found = keys_.emplace(key, Numbers()).first;
  Numbers& numbers = found->second;
  if (numbers.size == 0 || number != numbers.last) {
    numbers.end_last();
    if (numbers.size++ > 0) numbers.steps += ',';
    append_base36(number - std::exchange(numbers.last, number), numbers.steps);
  }
  ++numbers.repeats;
}

std::string KeyTable::write(const std::string& name, size_t most_numbers,
                            const IndexWriter& writer) {
  std::vector<std::pair<std::string_view, Numbers*>> sorted;
  sorted.reserve(keys_.size());
  for (auto& [key, numbers] : keys_) sorted.emplace_back(key, &numbers);
  std::ranges::sort(sorted, {}, [](const auto& item) { return item.first; });

  std::string separators = "[";
  std::string shard;
  for (size_t at = 0, count = 0; at < sorted.size(); ++count) {
    if (at > 0) separators += ',';
    append_json_string(at == 0 ? "" : separator(sorted[at - 1].first, sorted[at].first),
                       separators);
    shard.clear();
    for (; at < sorted.size() && shard.size() < kShardBytes; ++at) {
      Numbers& numbers = *sorted[at].second;
      numbers.end_last();
      append_json_string(sorted[at].first, shard += shard.empty() ? '[' : ',');
      shard.append(",\"").append(numbers.size > most_numbers ? std::string_view("*")
                                                             : numbers.steps) += '"';
    }
    writer(name + '-' + std::to_string(count), shard += ']');
  }
  keys_.clear();
  return separators += ']';
}

void LanguageIndex::add_word(std::string_view word, std::string_view detail) {
  words_.add(key_.assign(word).append(detail), pages_);
  reversed_words_.add(reversed(word).append(detail), pages_);
}

// Returns how many words the description has.
size_t LanguageIndex::add_names(const Entry& page, std::span<const Entry* const> aliases) {
  std::unordered_set<std::string_view> known;
  const auto add_name = [&](std::string_view name, std::string_view role,
                            std::string_view section) {
    if (name.size() > kLongestName) return;
    const std::string folded = folded_name(name);
    std::string detail = std::string(role).append(section);
    if (name != folded) detail.append(" ").append(name);
    add_word(folded, detail);
    known.insert(name);
  };
  add_name(page.name.name(), " n ", page.name.section());
  for (const Entry* alias : aliases) add_name(alias->name.name(), " a ", alias->name.section());
  for (std::string_view lines = page.record.names; !lines.empty();) {
    const std::string_view name = take_line(lines);
    if (!name.empty() && !known.contains(name)) add_name(name, " m ", page.name.section());
  }

  const auto add_words = [&](std::string_view text) {
    const std::vector<std::string_view>& words = splitter_.split(text);
    for (const std::string_view word : words) {
      if (word.size() <= kLongestWord) add_word(word, " d");
    }
    return words.size();
  };
  add_words(page.name.name());
  return add_words(page.record.description);
}

// Of a name that the page defines twice, the first place serves.
void LanguageIndex::add_terms(const PageWords& words) {
  std::unordered_set<std::string_view> known;
  for (const PageWords::Term& term : words.terms) {
    if (term.name.size() > kLongestName || !known.insert(term.name).second) continue;
    key_ = folded_name(term.name);
    key_.append(" ").append(1, term.kind).append(" ");
    key_.append(term.anchor == term.name ? "=" : term.anchor).append(" ").append(term.name);
    terms_.add(key_, pages_);
  }
}

// Returns how many pieces the page's text makes.
size_t LanguageIndex::add_text(const Entry& page, const PageWords& words) {
  size_t count = 0;
  std::string piece;
  for (auto passage = words.passages.begin(); passage != words.passages.end(); ++pieces_) {
    piece.clear();
    for (; passage != words.passages.end() && piece.size() < kPieceBytes; ++passage) {
      append_json_string(passage->anchor, piece += piece.empty() ? '[' : ',');
      append_json_string(passage->text, piece += ',');
      for (const std::string_view word : splitter_.split(passage->text)) {
        if (word.size() > 1 && word.size() <= kLongestWord) text_.add(word, pieces_);
      }
    }
    writer_(std::string(page.stem()).append(".") + std::to_string(count++), piece += ']');
  }
  return count;
}

void LanguageIndex::add_row(const Entry& page) {
  append_json_string(url_of(path_of(settings_, page)), rows_ += rows_.empty() ? "[[" : ",[");
  append_json_string(page.name.name(), rows_ += ',');
  append_json_string(page.name.section(), rows_ += ',');
  append_json_string(shortened(page.record.description, kLongestDescription), rows_ += ',');
  rows_ += ']';
}

void LanguageIndex::write_rows() {
  if (rows_.empty()) return;
  writer_(language_ + "pages-" + std::to_string((pages_ - 1) / kRowsInBlock), rows_ += ']');
  rows_.clear();
}

void LanguageIndex::add(const Entry& page, std::span<const Entry* const> aliases,
                        const PageWords& words) {
  const size_t description_words = add_names(page, aliases);
  add_terms(words);
  const size_t pieces = add_text(page, words);
  if (pages_ > 0) piece_counts_ += ',';
  append_base36(pieces, piece_counts_);

  traits_ += chapter_letter(page.name);
  traits_ += page.name.section().size() > 1 ? '+' : '.';
  append_base36(std::min(popularity_of(page), kHighestDigit), traits_);
  append_base36(std::min(description_words, kHighestDigit), traits_);
  add_row(page);
  if (++pages_ % kRowsInBlock == 0) write_rows();
}

void LanguageIndex::finish() {
  write_rows();
  std::string json = "{\"rowsInBlock\":" + std::to_string(kRowsInBlock);
  json.append(R"(,"traits":")").append(traits_).append(R"(","pieces":")");
  json.append(pieces_ == 0 ? "" : piece_counts_).append("\"");
  const auto write = [&](KeyTable& table, const std::string& name, size_t most_numbers) {
    json.append(",\"").append(name).append("\":");
    json += table.write(language_ + name, most_numbers, writer_);
  };
  write(words_, "words", SIZE_MAX);
  write(reversed_words_, "reversed", SIZE_MAX);
  write(terms_, "terms", SIZE_MAX);
  write(text_, "text", kMostPieces);
  writer_(language_ + "tables", json += '}');
}

}  // namespace eqd::site
