#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace eqd::site {

// Takes a file of the index: its name without ".js", and the JSON value that it holds.
using IndexWriter = std::function<void(const std::string& name, std::string_view json)>;

// Keys, each with the rising numbers of the pages or pieces of text that have it. They are
// written in order, in shards that are small enough to load one for each word of a query.
class KeyTable {
 public:
  // A number is never less than the last for this key. Adding that again raises its count.
  void add(std::string_view key, uint32_t number);

  // Writes NAME-0 and so on, each an array of keys and their numbers in turn. A key with more
  // than `most_numbers` gets "*" in their place. Returns a JSON array with a string for each shard,
  // which is above all keys of the shard before and above none of its own.
  std::string write(const std::string& name, size_t most_numbers, const IndexWriter& writer);

 private:
  // "3,1*4,a" stands for 3, for 4 four times, and for 14: each step is in base 36.
  struct Numbers {
    void end_last();

    std::string steps;
    uint32_t last = 0;
    uint32_t repeats = 0;  // of the last, which the steps do not show yet
    uint32_t size = 0;
  };

  struct KeyHash {
    using is_transparent = void;  // NOLINT(readability-identifier-naming): the standard's name
    size_t operator()(std::string_view key) const;
  };

  std::unordered_map<std::string, Numbers, KeyHash, std::equal_to<>> keys_;
};

void append_base36(size_t number, std::string& out);

}  // namespace eqd::site
