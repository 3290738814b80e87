// Enclosures, and the macros that only change what touches what.
#include "mdoc/phrases/forms.h"

namespace eqd::mdoc {

void PhraseForms::apostrophe() { supply("'", Clings::Both); }

void PhraseForms::no_space() {
  if (!node_.flags.starts_line) phrases_.amend_last(Clings::Right);
}

void PhraseForms::prefix() {
  children();
  if (next_shares_line(node_)) phrases_.amend_last(Clings::Right);
}

void PhraseForms::spacing() {
  phrases_.is_spaced_ = spacing_after(node_, phrases_.is_spaced_);
  if (phrases_.is_spaced_) phrases_.amend_last(Clings::Neither);
}

// Where blocks cross, the closing quote is at the end marker: [a (b] c).
void PhraseForms::enclosure() {
  if (!node_.is(NodeKind::Body)) return children();
  const Quotes quotes = wording().has_ascii_quotes ? ascii_quotes_of(node_) : quotes_of(node_);
  if (!is_end_marker(node_)) {
    if (quotes.open) supply(*quotes.open, Clings::Right);
    if (node_.is(Macro::Ql)) {
      span(Role::QuotedLiteral, node_, [this] { children(); });
    } else {
      children();
    }
  }
  if (ends_at_marker(node_)) return;
  if (!quotes.close) return phrases_.amend_last(Clings::Neither);
  attach(*quotes.close);
}

// The quotes of .Eo are its Head and its Tail, and either may be missing.
void PhraseForms::custom_enclosure() {
  if (!node_.is(NodeKind::Body)) return children();
  const auto meet = [this](QuoteGap gap) {
    if (gap == QuoteGap::Join) phrases_.amend_last(Clings::Right);
    if (gap == QuoteGap::Separate) phrases_.amend_last(Clings::Neither);
    if (gap == QuoteGap::EmptyWord && (wording().fills_empty_enclosures || has_children(&node_))) {
      supply("\\&");
    }
  };
  if (!is_end_marker(node_) || has_children(&node_)) meet(gap_after_opening_quote(node_));
  children();
  if (!ends_at_marker(node_)) meet(gap_before_closing_quote(node_));
}

}  // namespace eqd::mdoc
