// Macros that point elsewhere: to a manual, an address or a publication.
#include "mdoc/phrases/forms.h"

namespace eqd::mdoc {

void PhraseForms::manual_link() {
  span(Role::ManualLink, node_, [this] {
    const Node& name = *node_.first_child;
    quote(name);
    if (name.next == nullptr) return;
    supply("(", Clings::Both);
    quote(*name.next);
    supply(")", Clings::Left);
  });
}

void PhraseForms::link_text(const LinkParts& link) {
  for (const Node* word = link.description; word != link.delimiters; word = word->next) {
    const bool opens = word->flags.opening_delimiter;
    if (opens && !wording().attaches_link_delimiters) {
      quote(*word, clinging(false, word->next != link.delimiters));
    } else {
      quote(*word, clinging(opens || word->flags.closing_delimiter, false));
    }
  }
}

void PhraseForms::link() {
  const LinkParts link = link_parts(node_);
  span(Role::Link, node_, [&] {
    if (link.description != link.delimiters) {
      span(Role::LinkText, node_, [&] { link_text(link); });
      if (!wording().spells_out_links) return;
      supply(":", Clings::Left);
    }
    span(Role::LinkAddress, *link.address, [&] { quote(*link.address); });
  });
  for (const Node* word = link.delimiters; word != nullptr; word = word->next) {
    quote(*word, Clings::Left);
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
  if (is_quoted) supply(*quotes.open, Clings::Right);
  if (node_.is(Macro::RefU) && wording().links_cited_addresses) {
    link();
  } else {
    span(is_article ? Role::CitedArticle : role_, node_, [this] { children(); });
  }
  if (is_quoted) supply(*quotes.close, Clings::Left);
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
  if (!punctuation.empty()) supply(punctuation, Clings::Left);
  if (punctuation == ".") phrases_.last_.ends_sentence = true;
  if (says_and) supply("and");
}

}  // namespace eqd::mdoc
