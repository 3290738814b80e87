#pragma once

#include <optional>
#include <string_view>
#include <utility>

#include "core/memory/callback.h"
#include "core/tree/document.h"
#include "model/builder.h"

namespace eqd::model {

// What man(7) and mdoc(7) share: roff's requests, tables and equations.
class Describer {
 public:
  Describer(Context& context, const Document& document, Builder& builder, Font font)
      : context_(context), document_(document), builder_(builder), fonts_{font, font} {}
  virtual ~Describer() = default;

  virtual void describe(const Node& node) = 0;
  void describe_from(const Node* first) {
    for (const Node* node = first; node != nullptr; node = node->next) describe(*node);
  }

  void describe_whole(const Node& node) {
    const bool is_part =
        node.is(NodeKind::Head) || node.is(NodeKind::Body) || node.is(NodeKind::Tail);
    const bool only_holds = is_part || node.is(NodeKind::Root) || node.is(NodeKind::Cell);
    only_holds ? describe_from(node.first_child) : describe(node);
  }

 protected:
  // With a describer of the same language.
  virtual void describe_cell(const Node& cell, Font font, Builder& builder) const = 0;
  // The gap before something that is no word of the language's own.
  virtual Gap place(Touching touching) {
    const WordSides word{touching};
    return gap_between(std::exchange(last_word_, word), word);
  }

  void request(const Node& node);
  void table_row(const Node& node);
  void equation(const Node& node);

  // Starts a passage at that margin, with the tab stops in force.
  void start(PassageKind kind, int left, const Node* source = nullptr);
  void start(PassageFormat form, const Node* source = nullptr);
  // Before a node's words: text is filled or not as the node says.
  void follow_fill_mode(const Node& node);
  // A Link, PageLink or Reference, for CharacterStyle::object.
  const Inline* link(InlineKind kind, std::string_view text, std::string_view section = {}) const;

  Context& context_;
  const Document& document_;
  Builder& builder_;
  Fonts fonts_;
  Slice<int> tab_stops_;

 private:
  void aligned_lines(const Node& request);
  void set_tab_stops(const Node& request);

  WordSides last_word_;
};

// Each describes a node, or the children of one that only holds others: a Root, a Cell or a part.
void describe_man(Context& context, const Document& document, const Node& node, Builder& builder,
                  Font font = Font::Roman);
void describe_mdoc(Context& context, const Document& document, const Node& node, Builder& builder,
                   Font font = Font::Roman);

// Lets `describe` take one in `shares` of the memory that is left. If that runs out, the limit is
// reported, and the rest has room for the blocks of as much as it got through.
void describe_within_share(Context& context, size_t shares, Callback describe);

// The text of a request's or a macro's argument, counted from 0; empty if it has no such.
inline std::string_view argument(const Node& call, int index = 0) {
  const Node* word = call.first_child;
  for (; word != nullptr && index > 0; --index) word = word->next;
  return word == nullptr ? "" : word->text;
}

// The columns of a length, within bounds that sums of many can keep.
std::optional<int> columns_in(std::string_view length);

}  // namespace eqd::model
