#include "mdoc/rules.h"

namespace eqd::mdoc {
namespace {

using enum Macro;
using Lead = Arity::Lead;
using Content = Arity::Content;
using Rest = Arity::Rest;
using IfEmpty = Arity::IfEmpty;
constexpr uint32_t kAny = Arity::kAny;

constexpr Syntax kPlain{};
constexpr Syntax kParsed{.parsed = true};
constexpr Syntax kCallable{.callable = true, .parsed = true};
constexpr Syntax kJoins{.joins_words = true};
constexpr Syntax kLeavesPunctuation{.leaves_punctuation = true};
constexpr Syntax kWords = kCallable | kLeavesPunctuation;
constexpr Syntax kPhrase = kWords | kJoins;

// Each run of words between delimiters is an Element.
constexpr Arity kMarkedRuns{Lead::Any, Content::Words, kAny, Rest::Elements, IfEmpty::Skipped};

constexpr MacroGrammar markup(Syntax syntax) { return {SegmentForm::Markup, syntax, kMarkedRuns}; }
constexpr MacroGrammar optional_markup(Syntax syntax) {
  return {
      SegmentForm::Markup, syntax, {Lead::OpeningOrMiddle, Content::Words, kAny, Rest::Elements}};
}
constexpr MacroGrammar up_to(uint32_t most, Syntax syntax = kWords) {
  return {SegmentForm::Arguments, syntax, {Lead::Opening, Content::Words, most}};
}
constexpr MacroGrammar one_to(uint32_t most) {
  return {SegmentForm::Arguments,
          kWords,
          {Lead::Any, Content::Words, most, Rest::Text, IfEmpty::Abandoned}};
}
constexpr MacroGrammar whole_line(Syntax syntax) { return {SegmentForm::Arguments, syntax}; }
constexpr MacroGrammar filled_line(Syntax syntax) {
  return {SegmentForm::Arguments, syntax, {.if_empty = IfEmpty::Skipped}};
}
constexpr MacroRule closer(Macro macro, Macro opener, Syntax syntax) {
  return {macro, {.form = SegmentForm::Closer, .syntax = syntax, .opener = opener}};
}

constexpr MacroGrammar kName{
    SegmentForm::Name,
    kWords,
    {Lead::OpeningOrMiddle, Content::Words, kAny, Rest::ElementsUnlessDefault}};
// Each flag has its own dash.
constexpr MacroGrammar kFlags{
    SegmentForm::Markup, kWords, {Lead::Opening, Content::Words, 1, Rest::Elements}};
constexpr MacroGrammar kFunction{SegmentForm::Markup,
                                 kWords | Syntax{.operand = Operand::FirstWord},
                                 {Lead::Any, Content::Words, kAny, Rest::Text, IfEmpty::Skipped}};
constexpr MacroGrammar kLink{SegmentForm::Markup,
                             kWords,
                             {Lead::Any, Content::Anything, kAny, Rest::Text, IfEmpty::Skipped}};
constexpr MacroGrammar kPrefix{
    SegmentForm::Prefix, kWords | Syntax{.operand = Operand::First}, {.most = 1}};
constexpr MacroGrammar kJoint{SegmentForm::Arguments, kPhrase, {.most = 0}};
constexpr MacroGrammar kSwitch{SegmentForm::Spacing, kPlain, {Lead::Opening, Content::Words, 1}};
constexpr MacroGrammar kEnclosure{SegmentForm::Enclosure, kPhrase};
constexpr MacroGrammar kOpener{SegmentForm::Opener, kCallable | kJoins};

constexpr MacroRule kPrologue[] = {
    {Dd, whole_line(kJoins)},
    {Dt, whole_line(kPlain)},
    {Os, whole_line(kPlain)},
};

constexpr MacroRule kSections[] = {
    {Sh, {SegmentForm::Heading, kParsed | kJoins}},
    {Ss, {SegmentForm::Heading, kParsed | kJoins}},
    {Nd, {SegmentForm::Description, kJoins}},
    {Nm, kName, "10n"},
    {Pp, {SegmentForm::Paragraph}},
    {Lp, {SegmentForm::Paragraph}},
    {Sx, markup(kPhrase), "16n"},
    {Xr, one_to(2), "10n"},
    {Tg, whole_line(kPlain)},
};

constexpr MacroRule kListsAndDisplays[] = {
    {Bl, {SegmentForm::Headed}},
    closer(El, Bl, kJoins),
    {It, {SegmentForm::Item, kParsed | kJoins}},
    {Ta, {SegmentForm::Cell, kCallable | kJoins}},
    {Bd, {SegmentForm::Display}},
    closer(Ed, Bd, kJoins),
    {D1, {SegmentForm::Enclosure, kParsed | kJoins | kLeavesPunctuation}},
    {Dl, {SegmentForm::Enclosure, kParsed | kJoins | kLeavesPunctuation}},
    {Bf, {SegmentForm::Headed}},
    closer(Ef, Bf, kJoins),
    {Bk, {SegmentForm::Keep}},
    closer(Ek, Bk, kJoins),
};

constexpr MacroRule kBibliography[] = {
    {Rs, {SegmentForm::Reference}}, closer(Re, Rs, kJoins),      {RefA, filled_line(kJoins)},
    {RefB, filled_line(kJoins)},    {RefC, filled_line(kJoins)}, {RefD, filled_line(kJoins)},
    {RefI, filled_line(kJoins)},    {RefJ, filled_line(kJoins)}, {RefN, filled_line(kPlain)},
    {RefO, filled_line(kJoins)},    {RefP, filled_line(kPlain)}, {RefQ, filled_line(kJoins)},
    {RefR, filled_line(kJoins)},    {RefT, filled_line(kJoins)}, {RefU, filled_line(kPlain)},
    {RefV, filled_line(kPlain)},
};

constexpr MacroRule kSpacing[] = {
    {Ap, kJoint},
    {Ns, kJoint},
    {Pf, kPrefix, "12n"},
    {Sm, kSwitch},
};

constexpr MacroRule kMarkedWords[] = {
    {Ad, markup(kWords), "12n"},
    {An, optional_markup(kPhrase), "12n"},
    {Ar, optional_markup(kWords), "12n"},
    {Cd, markup(kPhrase), "12n"},
    {Cm, markup(kWords), "10n"},
    {Dv, markup(kWords), "12n"},
    {Em, markup(kPhrase), "10n"},
    {Er, markup(kWords), "17n"},
    {Ev, markup(kWords), "15n"},
    {Fl, kFlags, "10n"},
    {Ic, markup(kPhrase), "10n"},
    {Li, markup(kPhrase), "16n"},
    {Lk, kLink},
    {Ms, markup(kWords), "6n"},
    {Mt, optional_markup(kWords)},
    {No, markup(kPhrase), "12n"},
    {Pa, optional_markup(kWords), "32n"},
    {Sy, markup(kPhrase), "6n"},
    {Tn, markup(kWords), "10n"},
    {Va, markup(kWords), "12n"},
};

constexpr MacroRule kFunctions[] = {
    {Fa, markup(kWords), "12n"},
    {Fd, filled_line(kPlain)},
    {Fn, kFunction, "16n"},
    {Fo, {SegmentForm::Headed, {.callable = true}}, "16n"},
    closer(Fc, Fo, kPhrase),
    {Ft, markup(kWords)},
    {In, one_to(1)},
    {Vt, {SegmentForm::VariableType, kWords, kMarkedRuns}, "12n"},
};

constexpr MacroRule kEnclosureRules[] = {
    {Aq, kEnclosure, "12n"},
    {Bq, kEnclosure, "12n"},
    {Brq, kEnclosure},
    {Dq, kEnclosure, "12n"},
    {Op, {SegmentForm::Enclosure, kWords}, "14n"},
    {Pq, kEnclosure, "12n"},
    {Ql, kEnclosure, "16n"},
    {Qq, kEnclosure},
    {Sq, kEnclosure, "12n"},
    {Ao, kOpener, "12n"},
    {Bo, kOpener, "12n"},
    {Bro, kOpener},
    {Do, kOpener, "10n"},
    {Eo, {SegmentForm::Opener, kCallable | Syntax{.operand = Operand::AfterOpening}}, "12n"},
    {Oo, kOpener, "10n"},
    {Po, kOpener, "12n"},
    {Qo, kOpener, "12n"},
    {So, kOpener, "12n"},
    {Xo, {SegmentForm::Opener, kCallable}},
    closer(Ac, Ao, kPhrase),
    closer(Bc, Bo, kPhrase),
    closer(Brc, Bro, kPhrase),
    closer(Dc, Do, kPhrase),
    closer(Ec, Eo, kWords),
    closer(Oc, Oo, kPhrase),
    closer(Pc, Po, kPhrase),
    closer(Qc, Qo, kPhrase),
    closer(Sc, So, kPhrase),
    closer(Xc, Xo, kWords),
};

constexpr MacroRule kProducedText[] = {
    {At, up_to(1)},           {Bsx, up_to(1)},
    {Bt, whole_line(kPlain)}, {Bx, up_to(2)},
    {Dx, up_to(1)},           {Ex, whole_line(kPlain)},
    {Fx, up_to(1)},           {Lb, markup(kLeavesPunctuation)},
    {Nx, up_to(1)},           {Ox, up_to(1)},
    {Rv, whole_line(kPlain)}, {St, one_to(1)},
    {Ud, whole_line(kPlain)}, {Ux, up_to(0, kPhrase)},
};

constexpr MacroRule kObsolete[] = {
    {Db, whole_line(kPlain)}, {En, kEnclosure},         {Es, up_to(2, kCallable)},
    {Fr, markup(kWords)},     {Hf, whole_line(kPlain)}, {Ot, markup(kWords)},
};

}  // namespace

constinit const MacroTable<MacroRule> kRules(kPrologue, kSections, kListsAndDisplays, kBibliography,
                                             kSpacing, kMarkedWords, kFunctions, kEnclosureRules,
                                             kProducedText, kObsolete);

}  // namespace eqd::mdoc
