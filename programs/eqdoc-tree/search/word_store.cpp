#include "programs/eqdoc-tree/search/word_store.h"

#include <fcntl.h>

#include <charconv>
#include <cstdio>

#include "programs/eqdoc-tree/support/hash.h"

namespace eqd::site {
namespace {

constexpr const char* kPath = ".eqdoc-tree/words";
constexpr std::string_view kDraft = "words";
constexpr std::string_view kHeading = "eqdoc-tree words 1\n";

// "PAGE HAS-TEXT SIZE CHECKSUM\n", each in a fixed number of hexadecimal digits.
constexpr size_t kItemHeadBytes = 16 + 1 + 1 + 1 + 8 + 1 + 16 + 1;

uint64_t identity_of(const Entry& page) {
  return Hash().add(page.key_hash).add(page.record.recipe).value();
}

uint64_t take_number(std::string_view& fields) {
  const std::string_view digits = take_item(fields, ' ');
  uint64_t number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number, 16);
  return number;
}

}  // namespace

// An item that is damaged is passed over, and one that is torn ends the file.
StoredWords::StoredWords(const OutputFolder& folder)
    : file_(Descriptor(
          openat(folder.descriptor(), kPath, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC))) {
  const auto status = folder.status_of(kPath);
  std::string head;
  std::string words;
  if (!status || !file_.read({0, kHeading.size()}, head) || head != kHeading) return;
  for (uint64_t at = kHeading.size(); file_.read({at, kItemHeadBytes}, head);) {
    std::string_view fields = head;
    const uint64_t identity = take_number(fields);
    const bool has_text = take_number(fields) != 0;
    const Spooled place{at + kItemHeadBytes, static_cast<size_t>(take_number(fields))};
    if (place.size > status->size || !file_.read(place, words)) return;
    if (take_number(fields) == hash_of(words)) items_[identity] = {place, has_text};
    at = place.offset + place.size;
  }
}

const StoredWords::Item* StoredWords::find(const Entry& page) const {
  const auto found = items_.find(identity_of(page));
  return found == items_.end() ? nullptr : &found->second;
}

bool StoredWords::has(const Entry& page, bool with_text) const {
  const Item* item = find(page);
  return item != nullptr && (item->has_text || !with_text);
}

bool StoredWords::read(const Entry& page, std::string& words) const {
  const Item* item = find(page);
  return item != nullptr && file_.read(item->place, words);
}

NewWords::NewWords(const OutputFolder& folder)
    : folder_(folder), file_(folder.open_draft(kDraft)), pending_(kHeading) {}

void NewWords::add(const Entry& page, std::string_view words, bool has_text) {
  constexpr size_t kBufferBytes = 256 << 10;
  char head[kItemHeadBytes + 1];
  std::snprintf(head, sizeof head, "%016llx %c %08x %016llx\n",
                static_cast<unsigned long long>(identity_of(page)), has_text ? '1' : '0',
                static_cast<uint32_t>(words.size()),
                static_cast<unsigned long long>(hash_of(words)));
  pending_.append(head).append(words);
  if (pending_.size() > kBufferBytes) flush();
}

void NewWords::flush() {
  is_whole_ = is_whole_ && !write_all(file_.number(), pending_);
  pending_.clear();
}

void NewWords::commit() {
  flush();
  if (is_whole_ && !file_.close()) folder_.settle_draft(kDraft, kPath);
}

}  // namespace eqd::site
