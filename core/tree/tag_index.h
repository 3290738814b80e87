#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "core/memory/arena.h"
#include "core/settings/context.h"
#include "core/settings/profile.h"
#include "core/tree/node.h"

namespace eqd {

// Why a node may be where a term is defined. The best reason comes first.
enum class Evidence : uint8_t {
  Declared,   // by .Tg
  Defined,    // the term is a heading or an item's label
  FirstWord,  // it is only how one starts
  Mentioned,  // as in emphasis; that counts only if it is the page's one candidate for the term
};

// How good a candidate is; less is better.
struct TagMerit {
  Evidence evidence = Evidence::Defined;
  uint32_t preceded_by = 0;  // so many of its kind in its paragraph

  auto operator<=>(const TagMerit&) const = default;
};

// Decides which nodes a pager's tags and HTML's ids point to. A language proposes candidates,
// and then the best ones for each term are chosen.
class TagIndex {
 public:
  // A node that may define a term.
  struct Candidate {
    std::string_view term;
    Node* node = nullptr;
    TagMerit merit;
  };

  explicit TagIndex(Context& context)
      : arena_(context.arena), profile_(language_profile(context.options)) {}

  // The term is `text` up to its first blank, escape or non-ASCII character; the text must live
  // as long as the document. A node stands for one term, the first that is proposed, and has
  // flags.anchor from then on.
  void propose(Node& node, std::string_view text, TagMerit merit);
  // The text is that of the node's first child, less a leading dash, \& or \e.
  void propose_own_text(Node& node, TagMerit merit);
  // The Head of a section. Its words are joined by underscores.
  void propose_heading(Node& head);

  // Takes flags.anchor from all but the best candidates for each term. Those get Node::tag,
  // unless the term is their first child's text.
  void choose();

  std::span<const Candidate> candidates() const { return candidates_; }

 private:
  std::string_view term_at_start(std::string_view text, size_t& end) const;
  bool is_own_text(const Node& node, std::string_view term) const;

  Arena& arena_;
  const LanguageProfile& profile_;
  std::vector<Candidate> candidates_;
};

// The term of a node with flags.anchor.
std::string_view tag_term(const Node& node);

}  // namespace eqd
