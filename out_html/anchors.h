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
// It is in the arena.
std::string_view id_name_of(const Context& context, const Node& node);

// Gives ids to the nodes that are tagged, and links to them.
class Anchors {
 public:
  Anchors(Prose& prose, Ids& ids, const Node& root)
      : prose_(prose), ids_(ids), heading_ids_(prose.context(), root) {}

  // The element for a node, with the id and the permalink that the node's flags ask for.
  // A phrase stands inside its permalink, and a block around it.
  void element(const Tag& tag, Gap gap, const Node& node, Callback children,
               std::optional<std::string_view> classes = std::nullopt);
  // A new id for the node, if it is an anchor.
  std::optional<std::string_view> take_id(const Node& node);

  // "#id" for the first and for the latest node with the same tag, heading or first word.
  std::optional<std::string_view> link_to_first(const Node& node);
  std::optional<std::string_view> link_to_latest(const Node& node) const;

 private:
  std::optional<std::string_view> name_of(const Node& node) const;
  std::optional<std::string_view> link_to(std::optional<std::string_view> id) const;

  Prose& prose_;
  Ids& ids_;
  HeadingIds heading_ids_;
};

}  // namespace eqd::html
