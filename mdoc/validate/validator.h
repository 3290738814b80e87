#pragma once

#include <initializer_list>
#include <string_view>

#include "core/settings/profile.h"
#include "core/tree/walk.h"
#include "mdoc/messages.h"
#include "mdoc/tree.h"
#include "mdoc/validate/cross_references.h"
#include "mdoc/validate/tags.h"
#include "roff/host.h"

namespace eqd::mdoc {

// Visits a parsed tree once, children first, and calls each macro's check. A check may
// unlink its node or what precedes it. What it puts after its node is not visited.
class Validator {
 public:
  explicit Validator(roff::Host& roff_host);

  void run();
  // Checks a node without children that a check has moved to where the walk will not come.
  void revisit(Node& node);

  void report(const Message& message, const Node& node,
              std::initializer_list<std::string_view> detail = {}) {
    context.report(message, node.position, detail);
  }
  bool wants(const Message& message) const { return context.diagnostics.wants(message); }
  bool wants(Level level) const { return context.diagnostics.wants(level); }

  // A node that is not in the source, and in no tree yet. It takes its place from `model`.
  Node& generate(Macro macro, const Node& model);
  Node& generate(std::string_view text, const Node& model);

  roff::Host& host;
  Context& context;
  const LanguageProfile& profile;
  Document& document;
  Metadata& meta;
  Tags tags;
  CrossReferences references;

  // What the walk has come across so far
  const Node* date = nullptr;  // the last .Dd
  bool has_title = false;
  bool in_body = false;  // a macro other than those of the prologue
  Section last_conventional = Section::None;
  const Node* enclosure = nullptr;  // the last .Es

 private:
  void visit_children(Node& node);
  Visit enter(Node& node);
  void leave(Node& node);
  void replace_synonym(Node& node);

  bool checks_text_;
};

// A macro's name, or "text", for messages.
inline std::string_view name_of(const Node& node) {
  if (node.is(NodeKind::TableRow)) return "TS";
  if (node.is(NodeKind::Equation)) return "EQ";
  return node.is(Macro::None) ? "text" : macro_name(node.macro);
}

// A word, or a macro's name, for messages.
inline std::string_view text_or_name_of(const Node& node) {
  return node.is_text() ? node.text : name_of(node);
}

// The column after `text`, which starts at `start`, as mandoc counts it.
Position position_after(Position start, std::string_view text);

inline Position position_in(const Node& text, size_t index) {
  return position_after(text.position, text.text.substr(0, index));
}

// In a row of a -column list, the last cell.
inline Node& last_body(const Node& block) {
  Node* part = block.last_child;
  while (!part->is(NodeKind::Body) || is_end_marker(*part)) part = part->previous;
  return *part;
}

}  // namespace eqd::mdoc
