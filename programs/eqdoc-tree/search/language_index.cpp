#include "programs/eqdoc-tree/search/language_index.h"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstddef>
#include <unordered_set>
#include <vector>

#include "programs/eqdoc-tree/output/publisher.h"
#include "programs/eqdoc-tree/web/markup.h"

namespace eqd::site {
namespace {

constexpr uint32_t kRowsInBlock = 32;
constexpr size_t kPieceBytes = 6000;
constexpr size_t kLongestWord = 40;
constexpr size_t kLongestName = 200;
constexpr size_t kLongestDescription = 160;
constexpr size_t kHighestDigit = 35;

// A word that is in more pieces than this tells little, and its numbers would be a long load.
constexpr size_t kMostPieces = 3000;

// Four steps for each doubling of the pages that refer to it.
size_t fame_of(const Entry& page) {
  return static_cast<size_t>(4 * std::log2(static_cast<double>(page.referrers.size() + 1)));
}

char chapter_letter(const PageName& name) {
  const char letter = is_paper(name) ? 'p' : name.section()[0];
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 ? letter : 'x';
}

}  // namespace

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
    const std::string_view name = take_item(lines);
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
  append_base36(std::min(fame_of(page), kHighestDigit), traits_);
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
