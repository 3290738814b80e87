#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "core/tree/node.h"
#include "out_term/setter/paragraph.h"

namespace eqd::model {
struct Page;
}

namespace eqd::term {

// The terms that the model has found, by the node at which a describer comes to each.
class TermTags {
 public:
  struct Mark {
    const Node* node;
    std::string_view term;  // empty for a tag that only belongs to the entry
    EntryNumber entry;
  };

  TermTags(const model::Page& page, Arena& account);

  std::span<const Mark> at(const Node& node) const;

 private:
  std::vector<Mark> marks_;  // by node
};

}  // namespace eqd::term
