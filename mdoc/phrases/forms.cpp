// Which form each macro has, and the simplest forms.
#include "mdoc/phrases/forms.h"

#include "core/tree/macro.h"
#include "mdoc/phrases/phrases.h"

namespace eqd::mdoc {
namespace {

using enum Macro;
using Forms = PhraseForms;

struct FormRow {
  Macro macro = Macro::None;
  void (Forms::*form)() = nullptr;
  Role role = Role::Normal;
};

constexpr FormRow marked(Macro macro, Role role) { return {macro, &Forms::marked, role}; }
constexpr FormRow layout(Macro macro) { return {macro, &Forms::layout}; }
constexpr FormRow enclosure(Macro macro) { return {macro, &Forms::enclosure}; }
constexpr FormRow system_name(Macro macro) { return {macro, &Forms::system_name, Role::System}; }
constexpr FormRow cited(Macro macro, Role role = Role::CitedDetail) {
  return {macro, &Forms::cited_part, role};
}
constexpr FormRow silent(Macro macro) { return {macro, &Forms::nothing}; }

constexpr FormRow kLayout[] = {
    {Sh, &Forms::section},
    {Nm, &Forms::name, Role::Name},
    layout(Ss),
    layout(Nd),
    layout(Pp),
    layout(Bd),
    layout(D1),
    layout(Dl),
    layout(Bf),
    layout(Bl),
    layout(It),
    layout(Tg),
};

constexpr FormRow kWordForms[] = {
    marked(Ad, Role::Address),
    marked(Ar, Role::Argument),
    marked(Cm, Role::Modifier),
    marked(Dv, Role::Constant),
    marked(Em, Role::Emphasis),
    marked(Er, Role::ErrorName),
    marked(Ev, Role::Environment),
    marked(Fr, Role::Emphasis),
    marked(Ic, Role::Command),
    marked(Li, Role::Literal),
    marked(Ms, Role::MathSymbol),
    marked(No, Role::Normal),
    marked(Pa, Role::Path),
    marked(Sy, Role::Strong),
    marked(Tn, Role::TradeName),
    marked(Va, Role::Variable),
    {An, &Forms::author, Role::Author},
    {Fl, &Forms::flag, Role::Flag},
};

// A rewrite has put their words into the tree.
constexpr FormRow kStandardWords[] = {
    marked(At, Role::System),
    {Bx, &Forms::berkeley_name, Role::System},
    marked(Ux, Role::System),
    system_name(Bsx),
    system_name(Dx),
    system_name(Fx),
    system_name(Nx),
    system_name(Ox),
    marked(Ex, Role::Sentence),
    marked(Rv, Role::Sentence),
    marked(Lb, Role::Library),
    marked(St, Role::Standard),
    {Bt, &Forms::children},
    {Ud, &Forms::children},
};

constexpr FormRow kJoinForms[] = {
    {Ap, &Forms::apostrophe},
    {Bk, &Forms::keep},
    {Ns, &Forms::no_space},
    {Pf, &Forms::prefix},
    {Sm, &Forms::spacing},
    {Xo, &Forms::children},
    {Eo, &Forms::custom_enclosure},
    enclosure(Ao),
    enclosure(Aq),
    enclosure(Bo),
    enclosure(Bq),
    enclosure(Bro),
    enclosure(Brq),
    enclosure(Do),
    enclosure(Dq),
    enclosure(En),
    enclosure(Oo),
    enclosure(Op),
    enclosure(Po),
    enclosure(Pq),
    enclosure(Ql),
    enclosure(Qo),
    enclosure(Qq),
    enclosure(So),
    enclosure(Sq),
};

constexpr FormRow kDeclarations[] = {
    {Cd, &Forms::configuration, Role::Configuration},
    {Fa, &Forms::parameters, Role::Parameter},
    {Fd, &Forms::declaration, Role::Directive},
    {Fn, &Forms::function},
    {Fo, &Forms::function_block},
    {Ft, &Forms::declaration, Role::ReturnType},
    {In, &Forms::include},
    {Vt, &Forms::declaration, Role::Type},
};

constexpr FormRow kReferences[] = {
    {Lk, &Forms::link},
    {Mt, &Forms::mail},
    {Rs, &Forms::citation},
    marked(Sx, Role::SectionLink),
    {Xr, &Forms::manual_link},
    cited(RefA),
    cited(RefB, Role::CitedWork),
    cited(RefC),
    cited(RefD),
    cited(RefI, Role::CitedWork),
    cited(RefJ, Role::CitedWork),
    cited(RefN),
    cited(RefO),
    cited(RefP),
    cited(RefQ),
    cited(RefR),
    cited(RefT, Role::CitedTitle),
    cited(RefU, Role::CitedAddress),
    cited(RefV),
};

// Macros that print nothing, or that are not in a validated tree.
constexpr FormRow kSilent[] = {
    silent(Db), silent(Es), silent(Dd), silent(Dt), silent(Os),  silent(Hf), silent(Lp),
    silent(Ot), silent(Ta), silent(Ac), silent(Bc), silent(Brc), silent(Dc), silent(Ec),
    silent(Ed), silent(Ef), silent(Ek), silent(El), silent(Fc),  silent(Oc), silent(Pc),
    silent(Qc), silent(Re), silent(Sc), silent(Xc),
};

constexpr auto kRows = complete_table<FormRow>(is_mdoc_macro, kLayout, kWordForms, kStandardWords,
                                               kJoinForms, kDeclarations, kReferences, kSilent);

}  // namespace

void PhraseForms::read_macro(Phrases& phrases, PhraseReader& reader, const Node& node) {
  const FormRow& row = kRows[node.macro];
  (PhraseForms(phrases, reader, node, row.role).*row.form)();
}

void PhraseForms::marked() {
  span(role_, node_, [this] { children(); });
}

void PhraseForms::section() {
  if (node_.is(NodeKind::Block)) phrases_.authors_.enter_section(node_.body()->section);
  layout();
}

void PhraseForms::name() {
  if (node_.is(NodeKind::Element)) {
    if (has_children(&node_) || wording().marks_empty_names) marked();
    return;
  }
  if (!node_.is(NodeKind::Block) || !wording().keeps_commands) return layout();
  keep_together([this] { layout(); });
  phrases_.group_ = 0;
}

void PhraseForms::flag() {
  span(role_, node_, [this] {
    supply(wording().dash, dash_joins_next(node_) ? Touching::Right : Touching::Neither);
    children();
  });
}

void PhraseForms::author() {
  if (phrases_.authors_.take_option(node_)) return;
  if (phrases_.authors_.take_name(node_)) reader_.line_gap(LineGap::Line);
  marked();
}

void PhraseForms::system_name() {
  if (wording().binds_system_names) return bind_to_word_before();
  if (!wording().keeps_system_names) return marked();
  keep_together([this] { marked(); });
}

void PhraseForms::berkeley_name() {
  if (wording().binds_system_names) return bind_to_word_before();
  marked();
}

// The name ends the keep of a command, though not that of a .Bk.
void PhraseForms::bind_to_word_before() {
  phrases_.last_.group = phrases_.group_ = ++phrases_.groups_;
  marked();
  const Node* keep = node_.parent;
  while (keep != nullptr && !keep->is(Bk)) keep = keep->parent;
  if (keep == nullptr) phrases_.group_ = 0;
}

// Keeps do not nest: the end of a .Bk or of a command ends those around it as well.
void PhraseForms::keep() {
  if (node_.is(NodeKind::Block)) return children();
  if (!node_.is(NodeKind::Body)) return;
  if (!is_end_marker(node_) && phrases_.group_ == 0 &&
      (wording().ignores_keep_options || keeps_words(node_))) {
    phrases_.group_ = ++phrases_.groups_;
  }
  children();
  if (!ends_at_marker(node_)) phrases_.group_ = 0;
}

void PhraseForms::keep_together(Callback content) {
  if (phrases_.group_ != 0) return content();
  phrases_.group_ = ++phrases_.groups_;
  content();
  phrases_.group_ = 0;
}

// Enclosures, and the macros that only change what touches what.

void PhraseForms::apostrophe() { supply("'", Touching::Both); }

void PhraseForms::no_space() {
  if (!node_.flags.starts_line) phrases_.amend_last(Touching::Right);
}

void PhraseForms::prefix() {
  children();
  if (next_shares_line(node_)) phrases_.amend_last(Touching::Right);
}

void PhraseForms::spacing() {
  phrases_.is_spaced_ = spacing_after(node_, phrases_.is_spaced_);
  if (phrases_.is_spaced_) phrases_.amend_last(Touching::Neither);
}

// Where blocks cross, the closing quote is at the end marker: [a (b] c).
void PhraseForms::enclosure() {
  if (!node_.is(NodeKind::Body)) return children();
  const Quotes quotes = wording().has_ascii_quotes ? ascii_quotes_of(node_) : quotes_of(node_);
  if (!is_end_marker(node_)) {
    if (quotes.open) supply(*quotes.open, Touching::Right);
    if (node_.is(Macro::Ql)) {
      span(Role::QuotedLiteral, node_, [this] { children(); });
    } else {
      children();
    }
  }
  if (ends_at_marker(node_)) return;
  if (!quotes.close) return phrases_.amend_last(Touching::Neither);
  attach(*quotes.close);
}

// The quotes of .Eo are its Head and its Tail, and either may be missing.
void PhraseForms::custom_enclosure() {
  if (!node_.is(NodeKind::Body)) return children();
  const auto meet = [this](QuoteGap gap) {
    if (gap == QuoteGap::Join) phrases_.amend_last(Touching::Right);
    if (gap == QuoteGap::Separate) phrases_.amend_last(Touching::Neither);
    if (gap == QuoteGap::EmptyWord && (wording().fills_empty_enclosures || has_children(&node_))) {
      supply("\\&");
    }
  };
  if (!is_end_marker(node_) || has_children(&node_)) meet(gap_after_opening_quote(node_));
  children();
  if (!ends_at_marker(node_)) meet(gap_before_closing_quote(node_));
}

[[gnu::always_inline]] inline void Phrases::read_inline(const Node& node, PhraseReader& reader) {
  reader.visit(node);
  const NodeFlags& flags = node.flags;
  if (flags.hidden || node.is(NodeKind::Comment)) return;
  if (flags.starts_line) {
    has_crossed_line_ = has_crossed_line_ || node.is_text() || !is_transparent(node.macro);
    if (group_ != 0) group_ = ++groups_;
  }

  if (node.is_text() && !(flags.starts_line && node.text.empty())) {
    const Touching touching = touching_sides(flags.closing_delimiter, flags.opening_delimiter);
    reader.word({node.text, place(touching), &node});
  } else if (is_mdoc_macro(node.macro)) {
    PhraseForms::read_macro(*this, reader, node);
  } else {
    reader.layout(node);
  }
  if (flags.ends_sentence) last_.ends_sentence = true;
}

void Phrases::read(const Node& node, PhraseReader& reader) { read_inline(node, reader); }

const Node* Phrases::read_up_to(NodeKind kind, const Node* first, PhraseReader& reader) {
  for (; first != nullptr && !first->is(kind); first = first->next) read_inline(*first, reader);
  return first;
}

}  // namespace eqd::mdoc
