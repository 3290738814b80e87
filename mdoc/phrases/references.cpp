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

// mandoc attaches even an opening delimiter to the word before it.
void PhraseForms::link_text(const LinkParts& link) {
  for (const Node* word = link.description; word != link.delimiters; word = word->next) {
    quote(*word, clinging(word->flags.closing_delimiter || word->flags.opening_delimiter, false));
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
  if (is_last_of_several_authors(node_)) supply("and");
  const Node& citation = *node_.parent;
  const bool is_article =
      node_.is(Macro::RefT) && citation.is(Macro::Rs) && citation.attributes->quote_title;
  const bool is_quoted = is_article && wording().quotes_articles;
  if (is_quoted) supply("\\(lq", Clings::Right);
  span(is_article ? Role::CitedArticle : role_, node_, [this] { children(); });
  if (is_quoted) supply("\\(rq", Clings::Left);

  const std::string_view punctuation = punctuation_after(node_);
  if (!punctuation.empty()) supply(punctuation, Clings::Left);
  if (punctuation == ".") phrases_.last_.ends_sentence = true;
}

}  // namespace eqd::mdoc
