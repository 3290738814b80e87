#pragma once

#include <climits>
#include <string_view>

#include "core/memory/name_map.h"
#include "core/tree/node.h"

namespace eqd {

// Of the nodes that define one term, only those of the best (lowest) rank keep their tag.
using TagRank = int;
inline constexpr TagRank kManualTag = 1;  // .Tg
inline constexpr TagRank kStrongTag = 2;  // validators may count upward from here
inline constexpr TagRank kWeakTag = INT_MAX - 2;
inline constexpr TagRank kFallbackTag = INT_MAX - 1;  // holds only if the term occurs once

// Decides, during validation, which nodes a pager's tags and HTML's ids point to.
// It sets Node::flags.anchor, and Node::tag where the term is not the first child's text.
class TagIndex {
 public:
  explicit TagIndex(Arena& arena) : arena_(arena), terms_(arena) {}

  // The term ends at its first blank, escape or non-ASCII character.
  void put(std::string_view term, TagRank rank, Node& node);
  // The term is the text of the node's first child, less a leading dash, \& or \e.
  void put_own_text(TagRank rank, Node& node);

 private:
  struct Term {
    TagRank rank = 0;
    ArenaVector<Node*> nodes;
  };

  Arena& arena_;
  NameMap<Term> terms_;
};

// The term of a node with flags.anchor.
std::string_view tag_term(const Node& node);

}  // namespace eqd
