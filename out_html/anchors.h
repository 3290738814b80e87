#pragma once

#include <charconv>
#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>

#include "core/memory/arena.h"
#include "core/memory/callback.h"
#include "core/memory/names.h"
#include "core/settings/context.h"
#include "core/text/scan.h"
#include "core/tree/document.h"
#include "core/tree/node.h"
#include "model/page.h"
#include "out_html/prose.h"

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

// The ids of the headings that mandoc gives none: those that start with a change of font or a
// non-ASCII letter, and those that a page has twice. Such an id is the heading's plain words,
// joined by underscores. It is numbered after all of mandoc's ids of that name, even later ones,
// and does not start as an option does, so it takes no other element's id.
class HeadingIds {
 public:
  // The page is read at the first question, so one whose headings all have ids does not pay.
  HeadingIds(Context& context, const Document& document)
      : context_(context),
        document_(document),
        mandoc_ids_(context.arena),
        first_ids_(context.arena) {}

  // For the Head of a section. None if it has mandoc's, if it is empty, or if the repair is off.
  std::optional<std::string_view> id_of(const Node& head);
  // The id of the first heading with the words of an .Sx or a Head, where `name`, which mandoc
  // would link to, is no id of the page.
  std::optional<std::string_view> id_instead_of(std::string_view name, const Node& reference);

 private:
  struct Heading {
    const Node* head;
    std::string_view id;
  };

  bool prepare();
  void add_ids();
  void note_targets();

  Context& context_;
  const Document& document_;
  bool is_read_ = false;
  ArenaVector<Heading> added_;   // those that get an id here, by their addresses
  bool has_references_ = false;  // which need the next two
  NameMap<bool> mandoc_ids_;
  NameMap<std::string_view> first_ids_;  // of headings, by their words
};

// Visits the nodes that mandoc gives an id, in order, and those in tables too.
void for_each_tagged(const Node& root, const std::function<void(const Node&)>& visit);

// What mandoc names the id of a node, before Ids keeps it apart; empty if nothing.
// It lasts as long as the page.
std::string_view id_name_of(const Context& context, const Node& node);

// Gives ids to the nodes that are tagged, and links to them.
class Anchors {
 public:
  // `terms` are those that -O anchors gives ids to.
  Anchors(Prose& prose, const Document& document, model::Slice<model::Term> terms);

  // Leaves a Term item for each term that starts in the node, for anchor_terms() to find.
  void mark_terms(const Node& node) {
    if (!terms_.empty()) mark_each_term(node);
  }

  // The element for a node, with the id and the permalink that the node's flags ask for.
  // A phrase stands inside its permalink, and a block around it.
  template <typename Children>
  void element(const Tag& tag, Gap gap, const Node& node, const Children& children,
               std::optional<std::string_view> classes = std::nullopt) {
    if (node.flags.anchor || node.flags.permalink || classes ||
        tag.content == ContentModel::Heading)
      return element_with_id(tag, gap, node, children, classes);
    prose_.element(tag, gap, children);
  }
  // A new id for the node, if it is an anchor.
  std::optional<std::string_view> take_id(const Node& node);

  // "#id" for the first and for the latest node with the same tag, heading or first word.
  std::optional<std::string_view> link_to_first(const Node& node);
  std::optional<std::string_view> link_to_latest(const Node& node) const;

 private:
  struct TermSource {
    const Node* node;
    const model::Term* term;  // null once it is marked
  };

  void mark_each_term(const Node& node);
  void element_with_id(const Tag& tag, Gap gap, const Node& node, Callback children,
                       std::optional<std::string_view> classes);
  std::optional<std::string_view> name_of(const Node& node) const;
  std::optional<std::string_view> link_to(std::optional<std::string_view> id) const;

  Prose& prose_;
  Ids ids_;
  HeadingIds heading_ids_;
  ArenaVector<TermSource> terms_;  // sorted by node
};

// Where links to other manuals and to files lead. Arguments and results are roff text, and
// results live in the context's arena. There is none if no option says where.

using Address = std::optional<std::string_view>;

// From the index of manuals, or else from `-O man=`.
Address manual_address(const Context& context, std::string_view name, std::string_view section);
Address include_address(const Context& context, std::string_view file);
// For a report's name such as "RFC 1149".
Address rfc_address(Arena& arena, std::string_view report);

// What a screen reader says for a link to a manual, in a profile that has such labels.
Property manual_label(const Prose& prose, std::string_view name, std::string_view section);

// -O anchors and -O links revise the normalised tree of a whole page, from its text on.

// Gives each term that a Term item marks its anchor as an id, and makes its name a link to that.
void anchor_terms(Context& context, Tree& tree);

// Removes links inside links, and the addresses that lead nowhere or off the web.
// It takes nothing from the arena, so it works on a page that has used up its memory.
void filter_links(Tree& tree);

// Links name(3) and URLs in the text.
void link_references(Context& context, Tree& tree);

}  // namespace eqd::html
