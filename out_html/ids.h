#pragma once

#include <charconv>
#include <cstddef>
#include <string_view>

#include "core/memory/arena.h"
#include "core/memory/name_map.h"
#include "core/text/scan.h"

namespace eqd::html {

// Keeps a page's ids apart: the second "a" is "a~2". A name must last as long as the page.
class Ids {
 public:
  explicit Ids(Arena& arena) : arena_(arena), counts_(arena) {}

  std::string_view take(std::string_view name) { return numbered(arena_, name, ++counts_[name]); }
  // What take() last gave for the name, or would give first.
  std::string_view latest(std::string_view name) const {
    const size_t* count = counts_.find(name);
    return count == nullptr ? name : numbered(arena_, name, *count);
  }

  static std::string_view numbered(Arena& arena, std::string_view name, size_t count) {
    if (count == 1) return name;
    constexpr size_t kMostDigits = 20;
    char* id = arena.allocate(name.size() + 1 + kMostDigits);
    char* end = copy_with_slack(name, id);
    *end++ = '~';
    return {id, std::to_chars(end, end + kMostDigits, count).ptr};
  }

 private:
  Arena& arena_;
  NameMap<size_t> counts_;
};

}  // namespace eqd::html
