// -O anchors and -O links.
#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/memory/names.h"
#include "core/text/references.h"
#include "model/plain_text.h"
#include "model/text/words.h"
#include "out_html/anchors.h"

namespace eqd::html {
namespace {

// A place in a tree: before a byte of a Text, or with an offset of 0, before any item.
struct TreePlace {
  size_t item = 0;
  size_t offset = 0;
};

size_t size_of(const Item& text) { return text.end - text.begin; }

// The index of the first item that revising may touch: a title is no reference.
size_t start_of_text(std::span<const Item> items) {
  const auto found = std::ranges::find_if(items, [](const Item& item) {
    return item.is(ItemKind::Start) && item.tag->class_name == tag::kText.class_name;
  });
  return static_cast<size_t>(found - items.begin());
}

// Links that are to be added to a tree. They do not overlap.
class Revision {
 public:
  Revision(Arena& arena, Tree& tree) : arena_(arena), tree_(tree), edges_(arena) {}

  // Links the text from `begin` up to `end`, both in a Text. If styling starts or ends in
  // between, the link takes in the other tag of that element, where that is directly beside it:
  //   <b>ls</b>(1)      gives   <a><b>ls</b>(1)</a>
  //   <b>see ls</b>(1)  gives   <b>see <a>ls</a></b>(1)
  void link(TreePlace begin, TreePlace end, const Tag& tag, Properties properties) {
    TreePlace wide_begin = begin;
    TreePlace wide_end = end;
    const bool is_whole = balance(wide_begin, wide_end);
    const Edge first{
        is_whole ? wide_begin : begin,
        Item::start_of(tag, Gap::None,
                       make_attributes(arena_, {properties.begin(), properties.size()}))};
    const Edge last{is_whole ? wide_end : end_of_first_run(begin, end), Item::end_of(tag)};
    edges_.room(2);  // so that a limit cannot part the two
    edges_.push_back(first);
    edges_.push_back(last);
  }

  // An empty element with that id.
  void add_anchor(TreePlace place, std::string_view id) {
    link(place, place, tag::kSpan, {{"id", id}});
  }

  void apply() {
    if (edges_.empty()) return;
    const auto order = [](const Edge& edge) {
      return std::pair(edge.place.item, edge.place.offset);
    };
    if (!std::ranges::is_sorted(edges_.all(), {}, order))
      std::ranges::stable_sort(edges_.all(), {}, order);
    const std::span<const Item> items = tree_.items.all();
    std::span<const Edge> edges = edges_.all();
    Store<Item> revised(arena_);
    revised.room(items.size() + 2 * edges.size());
    for (size_t at = 0; at < items.size(); ++at) {
      Item rest = items[at];
      for (; !edges.empty() && edges[0].place.item == at; edges = edges.subspan(1)) {
        Item tag = edges[0].tag;
        if (const size_t offset = edges[0].place.offset; offset > 0) {
          Item piece = rest;
          piece.end = rest.begin = items[at].begin + offset;
          revised.push_back(piece);
          rest.gap = Gap::None;
        }
        // The gap before a link's first word stays outside it.
        if (tag.is(ItemKind::Start)) tag.gap = std::exchange(rest.gap, Gap::None);
        revised.push_back(tag);
      }
      revised.push_back(rest);
    }
    for (const Edge& edge : edges) revised.push_back(edge.tag);
    tree_.items = revised;
    edges_.clear();
  }

 private:
  // A tag of a new link.
  struct Edge {
    TreePlace place;
    Item tag;
  };

  // Whether it comes to nothing in the output.
  static bool is_unseen(const Item& item) {
    return item.is(ItemKind::Term) ||
           (item.is(ItemKind::Text) && item.gap == Gap::None && size_of(item) == 0);
  }

  bool take_in_start_tag(TreePlace& begin) const {
    const std::span<const Item> items = tree_.items.all();
    if (begin.offset > 0 || items[begin.item].gap != Gap::None) return false;
    size_t before = begin.item - 1;
    while (is_unseen(items[before])) --before;
    begin = {before};
    return items[before].is(ItemKind::Start) && items[before].tag->is_styling();
  }

  bool take_in_end_tag(TreePlace& end) const {
    const std::span<const Item> items = tree_.items.all();
    if (end.offset > 0 && end.offset < size_of(items[end.item])) return false;
    size_t after = end.offset > 0 ? end.item + 1 : end.item;
    while (after < items.size() && is_unseen(items[after])) ++after;
    end = {after + 1};
    return after < items.size() && items[after].is(ItemKind::End);
  }

  // Widens the range until it holds only whole elements, if it can.
  bool balance(TreePlace& begin, TreePlace& end) const {
    const std::span<const Item> items = tree_.items.all();
    size_t unfinished = 0;
    for (const Item& item : items.subspan(begin.item, end.item - begin.item)) {
      if (!item.is_tag()) continue;
      if (!item.tag->is_styling()) return false;
      if (item.is(ItemKind::Start)) {
        ++unfinished;
      } else if (unfinished > 0) {
        --unfinished;
      } else if (!take_in_start_tag(begin)) {
        return false;
      }
    }
    for (; unfinished > 0; --unfinished) {
      if (!take_in_end_tag(end)) return false;
    }
    return true;
  }

  TreePlace end_of_first_run(TreePlace begin, TreePlace end) const {
    const std::span<const Item> items = tree_.items.all();
    for (size_t at = begin.item; at < end.item; ++at) {
      if (items[at].is_tag()) return {at};
    }
    return end;
  }

  Arena& arena_;
  Tree& tree_;
  Store<Edge> edges_;
};

// Leaves the gap that was before the tag.
void remove_tag(Item& item) { item = {.gap = item.gap, .begin = 0, .end = 0}; }

// Follows how many elements are open, and returns how many are open around this tag's own.
size_t follow_depth(const Item& tag, size_t& depth) {
  return tag.is(ItemKind::Start) ? depth++ : --depth;
}

Attribute* attribute_of(const Item& item, std::string_view name) {
  return item.is(ItemKind::Start) ? item.attribute(name) : nullptr;
}

// Text with no tags in it but those of styles.
struct StyledText {
  // Where an item of the tree starts in the characters.
  struct Start {
    size_t offset;
    size_t item;
  };

  TreePlace place_of(size_t offset) const {
    const Start& text = *(std::ranges::upper_bound(texts, offset, {}, &Start::offset) - 1);
    return {text.item, offset - text.offset};
  }
  TreePlace place_after(size_t end) const {
    const TreePlace last = place_of(end - 1);
    return {last.item, last.offset + 1};
  }
  bool has_text_after(const Start& term) const {
    return !texts.empty() && term.item < texts.back().item;
  }
  // A style that goes on from before starts ahead of the first word, and sets none off.
  void restart(bool is_styled) {
    characters.assign(1, '\n');
    runs.assign(1, {0, is_styled});
    std::erase_if(terms, [&](const Start& term) { return has_text_after(term); });
    for (Start& term : terms) term.offset = 0;
    texts.clear();
  }

  std::string characters;
  std::vector<TextRun> runs;
  std::vector<Start> texts;
  std::vector<Start> terms;  // one with no text after it is passed on to the next
  bool is_in_display = false;
  size_t links_and_equations = 0;  // around it; no link may be added inside one
};

// Calls visit(const StyledText&) for each one that is not empty.
void for_each_styled_text(const Tree& tree, auto visit) {
  const std::span<const Item> items = tree.items.all();
  StyledText text;
  size_t styles = 0;  // how many are open
  const auto finish = [&] {
    if (!text.texts.empty()) visit(text);
    text.restart(styles > 0);
  };
  for (size_t at = start_of_text(items); at < items.size(); ++at) {
    const Item& item = items[at];
    if (item.gap != Gap::None) text.characters += item.gap == Gap::FixedSpace ? "\u00A0" : " ";
    if (item.is(ItemKind::Text)) {
      if (item.begin != item.end) text.texts.push_back({text.characters.size(), at});
      text.characters += tree.text_of(item);
    } else if (item.is(ItemKind::Term)) {
      text.terms.push_back({text.characters.size(), at});
    } else if (item.is(ItemKind::Markup)) {
      finish();
    } else if (!item.is_tag()) {
      text.characters += '\n';
    } else if (item.tag->is_styling()) {
      follow_depth(item, styles);
      text.runs.push_back({text.characters.size(), styles > 0});
    } else {
      finish();
      if (item.tag->is_link() || item.tag == &tag::kMath)
        follow_depth(item, text.links_and_equations);
      if (item.tag == &tag::kPre) text.is_in_display = item.is(ItemKind::Start);
    }
  }
  finish();
}

struct MarkedTerm {
  explicit MarkedTerm(std::string_view text)
      : anchor(text.substr(0, text.find(' '))), name(tail(text, anchor.size() + 1)) {}

  std::string_view anchor;
  std::string_view name;
};

// The terms take over the ids that they need, and the permalinks in their tags give way to theirs.
void make_way_for_terms(Arena& arena, Tree& tree) {
  NameMap<bool> anchors(arena);
  for (const Item& item : tree.items.all()) {
    if (item.is(ItemKind::Term)) anchors[MarkedTerm(tree.text_of(item)).anchor] = true;
  }
  bool follows_term = false;
  bool is_in_tag = false;
  for (Item& item : tree.items.all()) {
    const Attribute* id = attribute_of(item, "id");
    if (id != nullptr && anchors.find(id->value) != nullptr) item.remove(*id);
    if (!item.is_tag()) {
      follows_term = item.is(ItemKind::Term) || (follows_term && !item.is(ItemKind::Text));
    } else if (item.tag == &tag::kDt) {
      is_in_tag = item.is(ItemKind::Start) && follows_term;
    } else if (item.tag == &tag::kPermalink && is_in_tag) {
      remove_tag(item);
    }
  }
}

// Where a name first stands as a whole word, within the length of a tag from `from`.
size_t find_name(std::string_view text, std::string_view name, size_t from) {
  constexpr size_t kLongestTag = 2048;
  const auto is_in_name = [](char c) { return model::is_in_identifier(c) || c == '-'; };
  text = text.substr(0, from + kLongestTag);
  for (size_t at = from; (at = text.find(name, at)) != text.npos; ++at) {
    if (!is_in_name(peek(text, at - 1)) &&
        (name.ends_with('=') || !is_in_name(peek(text, at + name.size()))))
      return at;
  }
  return text.npos;
}

// Only links that the page spells out can hold any URL: the others come from the options.
bool leads_somewhere(const Tag& tag, std::string_view href, std::span<const std::string_view> ids) {
  if (href.starts_with('#')) return std::ranges::binary_search(ids, href.substr(1));
  if (tag.class_name != tag::kWebLink.class_name && tag.class_name != tag::kCitedLink.class_name)
    return true;
  return is_web_scheme(href.substr(0, href.find(':') + 1));
}

}  // namespace

void anchor_terms(Context& context, Tree& tree) {
  Arena& arena = context.arena;
  make_way_for_terms(arena, tree);
  Revision revision(arena, tree);
  for_each_styled_text(tree, [&](const StyledText& text) {
    size_t done = 0;
    for (const StyledText::Start& mark : text.terms) {
      if (!text.has_text_after(mark)) break;
      const MarkedTerm term(tree.text_of(tree.items.all()[mark.item]));
      context.note_id(term.anchor);
      const size_t at = find_name(text.characters, term.name, std::max(done, mark.offset));
      if (at == std::string_view::npos || text.links_and_equations > 0) {
        // The name is not there to be linked, as the --no-tags of "--[no-]tags" is not.
        revision.add_anchor({std::max(mark.item, text.texts.front().item)}, term.anchor);
        continue;
      }
      done = at + term.name.size();
      revision.link(text.place_of(at), text.place_after(done), tag::kPermalink,
                    {{"id", term.anchor}, {"href", arena.join({"#", term.anchor})}});
    }
  });
  revision.apply();
}

void filter_links(Tree& tree) {
  const std::span<Item> items = tree.items.all().subspan(start_of_text(tree.items.all()));
  std::vector<std::string_view> ids;
  size_t depth = 0;
  for (Item& item : items) {
    const bool is_link = item.is_tag() && item.tag->is_link();
    if (is_link && follow_depth(item, depth) > 0) remove_tag(item);
    if (const Attribute* id = attribute_of(item, "id")) ids.push_back(id->value);
  }
  std::ranges::sort(ids);
  for (Item& item : items) {
    const Attribute* href = attribute_of(item, "href");
    if (href != nullptr && !leads_somewhere(*item.tag, href->value, ids)) item.remove(*href);
  }
}

void link_references(Context& context, Tree& tree) {
  Revision revision(context.arena, tree);
  std::vector<Reference> found;
  for_each_styled_text(tree, [&](const StyledText& text) {
    found.clear();
    if (text.links_and_equations == 0) find_references(text.characters, text.runs, found);
    for (const Reference& each : found) {
      const bool is_url = each.kind == ReferenceKind::Url;
      // In a program, sleep(1) is a call.
      if (!is_url && !each.is_set_off && text.is_in_display) continue;
      const model::Inline manual{
          .is_guess = !each.is_set_off, .text = each.name, .section = each.section};
      const std::string url =
          is_url ? std::string(each.name) : model::manual_address(context.options, manual);
      if (url.empty() || !is_safe_url(url)) continue;
      revision.link(text.place_of(each.begin), text.place_after(each.end),
                    is_url ? tag::kWebLink : tag::kManualLink, {{"href", context.arena.copy(url)}});
    }
  });
  revision.apply();
}

}  // namespace eqd::html
