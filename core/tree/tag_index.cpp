#include "core/tree/tag_index.h"

#include <algorithm>
#include <bit>

#include "core/memory/names.h"
#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "core/text/text.h"

namespace eqd {
namespace {

using Candidate = TagIndex::Candidate;

// Room for these is taken at once, since growing to it would cost more than choosing among them.
constexpr size_t kUsualCandidates = 32;

std::string_view word_at_start(std::string_view text) {
  const auto ends_term = [](Chunk chunk) { return chunk.below(' ' + 1) | chunk.any_of<'\\'>(); };
  const char* end = find_byte(text.data(), text.data() + text.size(), ends_term);
  return {text.data(), static_cast<size_t>(end - text.data())};
}

bool is_man_label(const Node& node) {
  return node.is(Macro::IP) || node.is(Macro::TP) || node.is(Macro::TQ);
}

// The candidates for one term.
struct TermCandidates {
  const Candidate* best = nullptr;
  bool has_several = false;

  bool chooses(const Candidate& candidate) const {
    if (candidate.merit.evidence == Evidence::Mentioned) return !has_several;
    return candidate.merit == best->merit;
  }
};

// Finds a term's group by hashing. It has room for all from the start.
class Groups {
 public:
  explicit Groups(size_t candidates) : groups_(std::bit_ceil(2 * candidates)) {}

  const TermCandidates& add(const Candidate& candidate) {
    TermCandidates& group = group_of(candidate.term);
    group.has_several = group.best != nullptr;
    if (group.best == nullptr || candidate.merit < group.best->merit) group.best = &candidate;
    return group;
  }

 private:
  TermCandidates& group_of(std::string_view term) {
    // The seed varies with the address space, so that a page cannot plan collisions.
    for (size_t index = hash_name(term, reinterpret_cast<uintptr_t>(this));; ++index) {
      TermCandidates& group = groups_[index & (groups_.size() - 1)];
      if (group.best == nullptr || group.best->term == term) return group;
    }
  }

  std::vector<TermCandidates> groups_;
};

}  // namespace

// The term that a text starts with. `end` is set to where it stops.
std::string_view TagIndex::term_at_start(std::string_view text, size_t& end) const {
  ArenaText term(word_at_start(text));
  end = term.view().size();
  while (profile_.terms_take_minus && tail(text, end).starts_with("\\-")) {
    const std::string_view word = word_at_start(tail(text, end + 2));
    term.append(arena_, "-");
    term.append(arena_, word);
    end += 2 + word.size();
  }
  return term.view();
}

bool TagIndex::is_own_text(const Node& node, std::string_view term) const {
  const Node* child = node.first_child;
  if (child == nullptr || child->text.data() != term.data()) return false;
  if (child->text.size() == term.size()) return true;
  return profile_.cut_terms_keep_whole_id && !is_man_label(node) &&
         !is_blank(peek(child->text, term.size()));
}

void TagIndex::propose(Node& node, std::string_view text, TagMerit merit) {
  if (node.flags.anchor) return;
  size_t end = 0;
  const std::string_view term = term_at_start(text, end);
  if (term.empty()) return;
  if (end < text.size()) merit = std::max(merit, TagMerit{Evidence::FirstWord});
  if (candidates_.empty()) candidates_.reserve(kUsualCandidates);
  candidates_.push_back({term, &node, merit});
  node.flags.anchor = true;
}

void TagIndex::propose_own_text(Node& node, TagMerit merit) {
  std::string_view text = node.first_child->text;
  if (text.starts_with('-')) {
    text.remove_prefix(1);
  } else if (text.size() > 1 && text[0] == '\\' && is_one_of(text[1], "&-e")) {
    text.remove_prefix(2);
  }
  propose(node, text, merit);
}

// A heading of one word defines it. A longer one only mentions what its words make together.
void TagIndex::propose_heading(Node& head) {
  const Node* first = head.first_child;
  if (first == nullptr) return;
  const bool is_plain_word =
      first == head.last_child && first->is_text() && word_at_start(first->text) == first->text;
  if (is_plain_word) return propose_own_text(head, {Evidence::Defined});

  const std::string_view words = joined_words(arena_, head);
  char* bytes = arena_.allocate(words.size());
  const std::string_view term(bytes, std::ranges::replace_copy(words, bytes, ' ', '_').out);
  if (first->is_text() && first->text == term) return propose_own_text(head, {Evidence::Defined});
  propose(head, term, {Evidence::Mentioned});
}

void TagIndex::choose() {
  Groups groups(candidates_.size());
  const std::span<const TermCandidates*> group_of =
      arena_.make_array<const TermCandidates*>(candidates_.size());
  for (size_t i = 0; i < candidates_.size(); ++i) group_of[i] = &groups.add(candidates_[i]);

  for (size_t i = 0; i < candidates_.size(); ++i) {
    const Candidate& candidate = candidates_[i];
    Node& node = *candidate.node;
    node.flags.anchor = group_of[i]->chooses(candidate);
    if (node.flags.anchor && !is_own_text(node, candidate.term)) {
      node.tag = &arena_.make<std::string_view>(candidate.term);
    }
  }
}

std::string_view tag_term(const Node& node) {
  if (node.tag != nullptr) return *node.tag;
  return node.first_child != nullptr ? node.first_child->text : node.text;
}

}  // namespace eqd
