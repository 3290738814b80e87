#pragma once

#include <cstdint>
#include <string_view>

#include "core/memory/name_map.h"

namespace eqd::model {

// Gives out the anchors of one page, each once. They depend on nothing but the names that were
// asked for before, so an edit elsewhere in a page leaves them as they are.
class Anchors {
 public:
  explicit Anchors(Arena& arena) : arena_(arena), uses_(arena) {}

  // As GitHub makes them: "SEE ALSO" gives see-also, and then see-also-1.
  std::string_view for_heading(std::string_view heading);
  // "--color" gives --color, and then --color:2; "/etc/passwd" gives etc_passwd.
  std::string_view for_term(std::string_view name);
  void reserve(std::string_view anchor) { uses_[anchor] = 1; }

 private:
  std::string_view unique(std::string_view wanted, char separator, uint32_t first_number);

  Arena& arena_;
  NameMap<uint32_t> uses_;
};

}  // namespace eqd::model
