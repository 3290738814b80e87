#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "core/memory/callback.h"
#include "core/tree/node.h"
#include "out_html/heading_ids.h"
#include "out_html/ids.h"
#include "out_html/prose.h"

namespace eqd::html {

// What an ASCII character becomes in an id.
char in_id(char c);
// What mandoc names the id of a node, before Ids keeps it apart; empty if nothing.
// It lasts as long as the page.
std::string_view id_name_of(const Context& context, const Node& node);

// Gives ids to the nodes that are tagged, and links to them.
class Anchors {
 public:
  Anchors(Prose& prose, Ids& ids, const Document& document)
      : prose_(prose), ids_(ids), heading_ids_(prose.context(), document) {}

  // The element for a node, with the id and the permalink that the node's flags ask for.
  // A phrase stands inside its permalink, and a block around it.
  template <typename Children>
  void element(const Tag& tag, Gap gap, const Node& node, const Children& children,
               std::optional<std::string_view> classes = std::nullopt) {
    if (node.flags.anchor || node.flags.permalink || classes || tag.content == Content::Heading)
      return element_with_id(tag, gap, node, children, classes);
    prose_.element(tag, gap, children);
  }
  // A new id for the node, if it is an anchor.
  std::optional<std::string_view> take_id(const Node& node);

  // "#id" for the first and for the latest node with the same tag, heading or first word.
  std::optional<std::string_view> link_to_first(const Node& node);
  std::optional<std::string_view> link_to_latest(const Node& node) const;

 private:
  void element_with_id(const Tag& tag, Gap gap, const Node& node, Callback children,
                       std::optional<std::string_view> classes);
  std::optional<std::string_view> name_of(const Node& node) const;
  std::optional<std::string_view> link_to(std::optional<std::string_view> id) const;

  Prose& prose_;
  Ids& ids_;
  HeadingIds heading_ids_;
};

}  // namespace eqd::html
