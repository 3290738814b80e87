#include "programs/eqdoc-tree/search/key_table.h"

#include <algorithm>
#include <charconv>
#include <iterator>
#include <utility>

#include "programs/eqdoc-tree/support/hash.h"
#include "programs/eqdoc-tree/web/markup.h"

namespace eqd::site {
namespace {

constexpr size_t kShardBytes = 12 << 10;

// The shortest start of `key` that is above `before`.
std::string_view separator(std::string_view before, std::string_view key) {
  auto size = static_cast<size_t>(std::ranges::mismatch(before, key).in2 - key.begin()) + 1;
  while (size < key.size() && (key[size] & 0xC0) == 0x80) ++size;
  return key.substr(0, size);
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

}  // namespace eqd::site
