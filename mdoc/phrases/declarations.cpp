// Macros that, in a synopsis, each declare something on a line of its own.
#include "mdoc/phrases/forms.h"

namespace eqd::mdoc {

void PhraseForms::open_declaration() {
  const LineGap gap = gap_before_declaration(node_);
  if (gap != LineGap::None) reader_.line_gap(gap);
}

// In a synopsis, .Vt is a Block.
void PhraseForms::declaration() {
  if (node_.is(NodeKind::Head)) return;
  const bool is_called_type = node_.is(Macro::Vt, NodeKind::Element) && node_.flags.synopsis;
  if (is_called_type && wording().called_type == CalledType::IsDropped) return;
  if (is_called_type && wording().called_type == CalledType::RunsOn) return marked();
  if (!node_.is(NodeKind::Body)) open_declaration();
  if (node_.is(NodeKind::Block)) return children();
  marked();
}

void PhraseForms::configuration() {
  if (wording().declares_configurations) open_declaration();
  marked();
}

void PhraseForms::include() {
  open_declaration();
  span(Role::Include, node_, [this] {
    const bool is_one_word = node_.flags.synopsis && wording().always_says_include;
    if (node_.flags.synopsis && node_.flags.starts_line && !is_one_word) supply("#include");
    supply(is_one_word ? "#include <" : "<", Clings::Right);
    span(Role::IncludedFile, node_, [this] { children(); });
    supply(">", Clings::Left);
  });
}

void PhraseForms::parameter(const Node& text, bool is_unbreakable) {
  span(Role::Parameter, text,
       [&] { reader_.word({text.text, phrases_.place(), &text, is_unbreakable}); });
}

void PhraseForms::close_parameters() {
  attach(")");
  if (node_.flags.synopsis || (node_.is(Macro::Fo) && wording().ends_function_blocks)) {
    supply(";", Clings::Left);
  }
}

void PhraseForms::function() {
  const Node& name = *node_.first_child;
  open_declaration();
  span(Role::FunctionName, node_, [&] { quote(name); });
  const auto list = [&] {
    attach("(", Clings::Both);
    for (const Node* word = name.next; word != nullptr; word = word->next) {
      parameter(*word, node_.flags.synopsis);
      if (word->next != nullptr) supply(",", Clings::Left);
    }
    close_parameters();
  };
  span(Role::Parameters, node_, list, Clings::Both);
}

void PhraseForms::function_block() {
  if (node_.is(NodeKind::Block)) {
    open_declaration();
    children();
  } else if (node_.is(NodeKind::Head)) {
    if (has_children(&node_)) span(Role::FunctionName, node_, [this] { children(); });
  } else if (is_end_marker(node_)) {
    close_parameters();
  } else {
    const auto list = [this] {
      attach("(", Clings::Both);
      children();
      if (!ends_at_marker(node_)) close_parameters();
    };
    span(Role::Parameters, node_, list, Clings::Both);
  }
}

// Inside .Fo, each word is a parameter of its own.
void PhraseForms::parameters() {
  if (!node_.parent->is(Macro::Fo) && !wording().lists_all_parameters) return marked();
  for (const Node& word : node_.children()) {
    parameter(word, true);
    if (word.next != nullptr || is_macro(next_visible(node_), Macro::Fa)) supply(",", Clings::Left);
  }
}

}  // namespace eqd::mdoc
