#include "core/tree/tag_index.h"

#include "core/text/ascii.h"

namespace eqd {
namespace {

constexpr TagRank kWithdrawn = INT_MAX;

}  // namespace

void TagIndex::put(std::string_view term, TagRank rank, Node& node) {
  if (node.flags.anchor) return;
  size_t size = 0;
  while (size < term.size() && !is_blank(term[size]) && term[size] != '\\' &&
         is_ascii(term[size])) {
    ++size;
  }
  if (size == 0) return;
  if (size < term.size() && rank < kWeakTag) rank = kWeakTag;
  term = term.substr(0, size);

  Term& entry = terms_[term];
  if (entry.rank != 0) {
    if (entry.rank < rank) return;
    if (entry.rank > rank || rank == kFallbackTag) {
      for (Node* loser : entry.nodes) {
        loser->flags.anchor = false;
        loser->tag = nullptr;
      }
      entry.nodes = {};
      if (rank == kFallbackTag) {
        entry.rank = kWithdrawn;
        return;
      }
    }
  }
  entry.rank = rank;
  entry.nodes.push_back(arena_, &node);
  node.flags.anchor = true;
  const Node* child = node.first_child;
  if (child == nullptr || child->text.data() != term.data() || child->text.size() != size) {
    node.tag = &arena_.make<std::string_view>(arena_.copy(term));
  }
}

void TagIndex::put_own_text(TagRank rank, Node& node) {
  std::string_view term = node.first_child->text;
  if (term.starts_with('-')) {
    term.remove_prefix(1);
  } else if (term.size() > 1 && term[0] == '\\' && is_one_of(term[1], "&-e")) {
    term.remove_prefix(2);
  }
  put(term, rank, node);
}

std::string_view tag_term(const Node& node) {
  if (node.tag != nullptr) return *node.tag;
  return node.first_child != nullptr ? node.first_child->text : node.text;
}

}  // namespace eqd
