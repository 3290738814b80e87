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
    supply(is_one_word ? "#include <" : "<", Touching::Right);
    span(Role::IncludedFile, node_, [this] { children(); });
    supply(">", Touching::Left);
  });
}

void PhraseForms::parameter(const Node& text, bool is_unbreakable) {
  span(Role::Parameter, text,
       [&] { reader_.word({text.text, phrases_.place(), &text, is_unbreakable}); });
}

void PhraseForms::close_parameters() {
  attach(")");
  if (node_.flags.synopsis || (node_.is(Macro::Fo) && wording().ends_function_blocks)) {
    supply(";", Touching::Left);
  }
}

void PhraseForms::function() {
  const Node& name = *node_.first_child;
  open_declaration();
  span(Role::FunctionName, node_, [&] { quote(name); });
  const auto list = [&] {
    attach("(", Touching::Both);
    for (const Node* word = name.next; word != nullptr; word = word->next) {
      parameter(*word, node_.flags.synopsis);
      if (word->next != nullptr) supply(",", Touching::Left);
    }
    close_parameters();
  };
  span(Role::Parameters, node_, list, Touching::Both);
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
      attach("(", Touching::Both);
      children();
      if (!ends_at_marker(node_)) close_parameters();
    };
    span(Role::Parameters, node_, list, Touching::Both);
  }
}

// Inside .Fo, each word is a parameter of its own.
void PhraseForms::parameters() {
  if (!node_.parent->is(Macro::Fo) && !wording().lists_all_parameters) return marked();
  for (const Node& word : node_.children()) {
    parameter(word, true);
    if (word.next != nullptr || is_macro(next_visible(node_), Macro::Fa))
      supply(",", Touching::Left);
  }
}

// Macros that point elsewhere: to a manual, an address or a publication.

void PhraseForms::manual_link() {
  span(Role::ManualLink, node_, [this] {
    const Node& name = *node_.first_child;
    quote(name);
    if (name.next == nullptr) return;
    supply("(", Touching::Both);
    quote(*name.next);
    supply(")", Touching::Left);
  });
}

void PhraseForms::link_text(const LinkParts& link) {
  for (const Node* word = link.description; word != link.delimiters; word = word->next) {
    const bool opens = word->flags.opening_delimiter;
    if (opens && !wording().attaches_link_delimiters) {
      quote(*word, touching_sides(false, word->next != link.delimiters));
    } else {
      quote(*word, touching_sides(opens || word->flags.closing_delimiter, false));
    }
  }
}

void PhraseForms::link() {
  const LinkParts link = link_parts(node_);
  span(Role::Link, node_, [&] {
    if (link.description != link.delimiters) {
      span(Role::LinkText, node_, [&] { link_text(link); });
      if (!wording().spells_out_links) return;
      supply(":", Touching::Left);
    }
    span(Role::LinkAddress, *link.address, [&] { quote(*link.address); });
  });
  for (const Node* word = link.delimiters; word != nullptr; word = word->next) {
    quote(*word, Touching::Left);
  }
}

void PhraseForms::mail() {
  span(Role::Mail, node_, [this] {
    for (const Node& address : node_.children()) {
      span(Role::MailAddress, address, [&] { phrases_.read(address, reader_); });
    }
  });
}

void PhraseForms::citation() {
  if (!node_.is(NodeKind::Body) || is_end_marker(node_)) return children();
  span(Role::Citation, node_, [this] { children(); });
}

void PhraseForms::cited_part() {
  if (wording().conjunction == Conjunction::BeforeLastAuthor && is_last_of_several_authors(node_)) {
    supply("and");
  }
  const Node& citation = *node_.parent;
  const bool is_article =
      node_.is(Macro::RefT) && citation.is(Macro::Rs) && citation.attributes->quote_title;
  const bool is_quoted = is_article && wording().quotes_articles;
  const Quotes quotes = wording().has_ascii_quotes ? kAsciiDoubleQuotes : quotes_of(Macro::Dq);
  if (is_quoted) supply(*quotes.open, Touching::Right);
  if (node_.is(Macro::RefU) && wording().links_cited_addresses) {
    link();
  } else {
    span(is_article ? Role::CitedArticle : role_, node_, [this] { children(); });
  }
  if (is_quoted) supply(*quotes.close, Touching::Left);
  end_cited_part();
}

void PhraseForms::end_cited_part() {
  if (!wording().punctuates_stray_parts && !node_.parent->is(Macro::Rs)) return;
  const Node* next = next_visible(node_);
  const bool follows_its_kind = is_macro(previous_visible(node_), node_.macro);
  const bool precedes_its_kind = is_macro(next, node_.macro);
  std::string_view punctuation = next == nullptr ? "." : ",";
  bool says_and = false;
  switch (wording().conjunction) {
    case Conjunction::BeforeLastAuthor: punctuation = punctuation_after(node_); break;
    case Conjunction::AfterLastButOne:
      says_and = precedes_its_kind && !is_macro(next_visible(*next), node_.macro);
      if (says_and && !follows_its_kind) punctuation = "";
      break;
    case Conjunction::AfterInnerParts:
      if (!node_.parent->is(Macro::Rs)) return;
      says_and = follows_its_kind && precedes_its_kind;
      break;
  }
  if (!punctuation.empty()) supply(punctuation, Touching::Left);
  if (punctuation == ".") phrases_.last_.ends_sentence = true;
  if (says_and) supply("and");
}

}  // namespace eqd::mdoc
