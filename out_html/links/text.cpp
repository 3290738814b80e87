// -O links
#include <algorithm>
#include <string>
#include <vector>

#include "core/text/references.h"
#include "core/text/url.h"
#include "out_html/addresses.h"
#include "out_html/links/links.h"
#include "out_html/links/revision.h"
#include "out_html/prose.h"

namespace eqd::html {
namespace {

bool is_shown_tag(const Item& item) { return item.is_tag() && item.presence != Presence::Withheld; }

// HTML has no links in links.
void withhold_inner_links(std::span<Item> items) {
  size_t depth = 0;
  for (Item& item : items) {
    if (!is_shown_tag(item) || !item.tag->is_link()) continue;
    if (item.is(ItemKind::Start) ? depth++ > 0 : --depth > 0) item.presence = Presence::Withheld;
  }
}

// Only links that the page spells out can hold any URL: the others come from the options.
bool leads_somewhere(const Tag& tag, std::string_view href, std::span<const std::string_view> ids) {
  if (href.starts_with('#')) return std::ranges::binary_search(ids, href.substr(1));
  if (tag.class_name != tag::kWebLink.class_name && tag.class_name != tag::kCitedLink.class_name)
    return true;
  return is_web_scheme(href.substr(0, href.find(':') + 1));
}

// Gathers each passage of a tree, which is text with no tags in it but those of styles, and
// links the references in it.
class Linker {
 public:
  Linker(Context& context, Tree& tree)
      : context_(context), tree_(tree), revision_(context.arena, tree) {}

  void run() {
    const std::span<const Item> items = tree_.items.all();
    for (size_t at = start_of_text(items); at < items.size(); ++at) {
      const Item& item = items[at];
      if (item.gap != Gap::None) text_ += item.gap == Gap::FixedSpace ? "\u00A0" : " ";
      if (is_shown_tag(item)) {
        pass_tag(item);
      } else if (item.is(ItemKind::Markup)) {
        finish_passage();
      } else if (item.is(ItemKind::Text) && foreign_ == 0) {
        pieces_.push_back({text_.size(), at});
        text_ += tree_.text_of(item);
      } else if (!item.is_tag()) {
        text_ += '\n';
      }
    }
    finish_passage();
    revision_.apply();
  }

 private:
  // Where a Text of the tree stands in the passage.
  struct Piece {
    size_t offset;
    size_t item;
  };

  void pass_tag(const Item& item) {
    const auto count = [&](size_t& depth) { item.is(ItemKind::Start) ? ++depth : --depth; };
    if (item.tag->is_styling()) {
      count(styles_);
      runs_.push_back({text_.size(), styles_ > 0});
      return;
    }
    finish_passage();
    if (item.tag->is_link() || item.tag == &tag::kMath) count(foreign_);
    if (item.tag == &tag::kPre) count(displays_);
  }

  void finish_passage() {
    found_.clear();
    if (!pieces_.empty()) find_references(text_, runs_, found_);
    for (const Reference& reference : found_) link(reference);
    // A style that goes on from before starts ahead of the first word, and sets none off.
    text_.assign(1, '\n');
    runs_.assign(1, {0, styles_ > 0});
    pieces_.clear();
  }

  void link(const Reference& reference) {
    const bool is_url = reference.kind == ReferenceKind::Url;
    const Address url = is_url ? context_.arena.copy(reference.name) : address_of(reference);
    if (!url) return;
    const Place last = place_of(reference.end - 1);
    revision_.link(place_of(reference.begin), {last.item, last.offset + 1},
                   is_url ? tag::kWebLink : tag::kManualLink, {{"href", url}});
  }

  // In a program, sleep(1) is a call. A template cannot tell what exists, so it is trusted
  // only with a name that is set off, as references are.
  Address address_of(const Reference& manual) const {
    if (displays_ > 0 && !manual.is_set_off) return std::nullopt;
    const Address address = manual.is_set_off
                                ? manual_address(context_, manual.name, manual.section)
                                : indexed_address(context_, manual.name, manual.section);
    if (!address) return std::nullopt;
    const std::string_view url = plain_value(context_.arena, *address);
    return !url.empty() && is_safe_url(url) ? Address(url) : std::nullopt;
  }

  Place place_of(size_t offset) const {
    const Piece& piece = *(std::ranges::upper_bound(pieces_, offset, {}, &Piece::offset) - 1);
    return {piece.item, offset - piece.offset};
  }

  Context& context_;
  Tree& tree_;
  Revision revision_;
  // How many of these are open
  size_t styles_ = 0;
  size_t displays_ = 0;
  size_t foreign_ = 0;  // links and equations
  // The passage
  std::string text_;
  std::vector<TextRun> runs_;
  std::vector<Piece> pieces_;
  std::vector<Reference> found_;
};

}  // namespace

void filter_links(Tree& tree) {
  const std::span<Item> items = tree.items.all().subspan(start_of_text(tree.items.all()));
  withhold_inner_links(items);
  const auto attribute = [](const Item& item, std::string_view name) {
    return item.is(ItemKind::Start) && is_shown_tag(item) ? item.attribute(name) : nullptr;
  };
  std::vector<std::string_view> ids;
  for (const Item& item : items) {
    if (const Attribute* id = attribute(item, "id")) ids.push_back(id->value);
  }
  std::ranges::sort(ids);
  for (const Item& item : items) {
    Attribute* href = attribute(item, "href");
    if (href != nullptr && !leads_somewhere(*item.tag, href->value, ids))
      href->presence = Presence::Withheld;
  }
}

void link_references(Context& context, Tree& tree) { Linker(context, tree).run(); }

}  // namespace eqd::html
