#pragma once

#include <cstddef>
#include <string_view>

#include "core/memory/name_map.h"
#include "core/settings/context.h"

namespace eqd::mdoc {

// The manuals that a page names as its own or refers to. It does nothing unless its
// messages are wanted.
class CrossReferences {
 public:
  explicit CrossReferences(Context& context);

  void add_own(std::string_view name, std::string_view section);
  void add(std::string_view name, std::string_view section, Position position);
  // Looks each one up in Options::manuals, if there is such an index.
  void report_missing();

 private:
  // All that the page says about one manual.
  struct Manual {
    std::string_view name;
    std::string_view section;
    Position first_use;
    size_t uses = 0;
    bool own = false;
  };

  Manual& find(std::string_view name, std::string_view section);

  Context& context_;
  bool wanted_;
  NameMap<Manual> manuals_;
};

}  // namespace eqd::mdoc
