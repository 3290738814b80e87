#include "mdoc/rules.h"

#include "mdoc/validate/checks.h"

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

constexpr Grammar markup(Syntax syntax) { return {Form::Markup, syntax, kMarkedRuns}; }
constexpr Grammar optional_markup(Syntax syntax) {
  return {Form::Markup, syntax, {Lead::OpeningOrMiddle, Content::Words, kAny, Rest::Elements}};
}
constexpr Grammar up_to(uint32_t most, Syntax syntax = kWords) {
  return {Form::Arguments, syntax, {Lead::Opening, Content::Words, most}};
}
constexpr Grammar one_to(uint32_t most) {
  return {
      Form::Arguments, kWords, {Lead::Any, Content::Words, most, Rest::Text, IfEmpty::Abandoned}};
}
constexpr Grammar whole_line(Syntax syntax) { return {Form::Arguments, syntax}; }
constexpr Grammar filled_line(Syntax syntax) {
  return {Form::Arguments, syntax, {.if_empty = IfEmpty::Skipped}};
}
constexpr Rule closer(Macro macro, Macro opener, Syntax syntax) {
  return {macro, {.form = Form::Closer, .syntax = syntax, .opener = opener}};
}

constexpr Grammar kName{
    Form::Name, kWords, {Lead::OpeningOrMiddle, Content::Words, kAny, Rest::ElementsUnlessDefault}};
// Each flag has its own dash.
constexpr Grammar kFlags{Form::Markup, kWords, {Lead::Opening, Content::Words, 1, Rest::Elements}};
constexpr Grammar kFunction{Form::Markup,
                            kWords | Syntax{.operand = Operand::FirstWord},
                            {Lead::Any, Content::Words, kAny, Rest::Text, IfEmpty::Skipped}};
constexpr Grammar kLink{
    Form::Markup, kWords, {Lead::Any, Content::Anything, kAny, Rest::Text, IfEmpty::Skipped}};
constexpr Grammar kPrefix{Form::Prefix, kWords | Syntax{.operand = Operand::First}, {.most = 1}};
constexpr Grammar kJoint{Form::Arguments, kPhrase, {.most = 0}};
constexpr Grammar kSwitch{Form::Spacing, kPlain, {Lead::Opening, Content::Words, 1}};
constexpr Grammar kEnclosure{Form::Enclosure, kPhrase};
constexpr Grammar kOpener{Form::Opener, kCallable | kJoins};

constexpr Rule kPrologue[] = {
    {Dd, whole_line(kJoins), check_date},
    {Dt, whole_line(kPlain), check_title},
    {Os, whole_line(kPlain), check_system},
};

constexpr Rule kSections[] = {
    {Sh, {Form::Heading, kParsed | kJoins}, check_section},
    {Ss, {Form::Heading, kParsed | kJoins}, check_subsection},
    {Nd, {Form::Description, kJoins}, check_description},
    {Nm, kName, check_name, "10n"},
    {Pp, {Form::Paragraph}, check_paragraph},
    {Lp, {Form::Paragraph}},
    {Sx, markup(kPhrase), check_section_reference, "16n"},
    {Xr, one_to(2), check_manual_reference, "10n"},
    {Tg, whole_line(kPlain), check_manual_tag},
};

constexpr Rule kListsAndDisplays[] = {
    {Bl, {Form::Headed}, check_list},
    closer(El, Bl, kJoins),
    {It, {Form::Item, kParsed | kJoins}, check_item},
    {Ta, {Form::Cell, kCallable | kJoins}},
    {Bd, {Form::Display}, check_display},
    closer(Ed, Bd, kJoins),
    {D1, {Form::Enclosure, kParsed | kJoins | kLeavesPunctuation}, check_line_display},
    {Dl, {Form::Enclosure, kParsed | kJoins | kLeavesPunctuation}, check_line_display},
    {Bf, {Form::Headed}, check_font_block},
    closer(Ef, Bf, kJoins),
    {Bk, {Form::Keep}, check_keep},
    closer(Ek, Bk, kJoins),
};

constexpr Rule kBibliography[] = {
    {Rs, {Form::Reference}, check_reference},
    closer(Re, Rs, kJoins),
    {RefA, filled_line(kJoins)},
    {RefB, filled_line(kJoins), check_hyphenated},
    {RefC, filled_line(kJoins)},
    {RefD, filled_line(kJoins)},
    {RefI, filled_line(kJoins)},
    {RefJ, filled_line(kJoins)},
    {RefN, filled_line(kPlain), check_hyphenated},
    {RefO, filled_line(kJoins), check_hyphenated},
    {RefP, filled_line(kPlain)},
    {RefQ, filled_line(kJoins)},
    {RefR, filled_line(kJoins), check_hyphenated},
    {RefT, filled_line(kJoins), check_hyphenated},
    {RefU, filled_line(kPlain)},
    {RefV, filled_line(kPlain)},
};

constexpr Rule kSpacing[] = {
    {Ap, kJoint},
    {Ns, kJoint, check_no_space},
    {Pf, kPrefix, nullptr, "12n"},
    {Sm, kSwitch, check_spacing},
};

constexpr Rule kMarkedWords[] = {
    {Ad, markup(kWords), check_attached_delimiter, "12n"},
    {An, optional_markup(kPhrase), check_author, "12n"},
    {Ar, optional_markup(kWords), check_placeholder, "12n"},
    {Cd, markup(kPhrase), nullptr, "12n"},
    {Cm, markup(kWords), check_term, "10n"},
    {Dv, markup(kWords), check_term, "12n"},
    {Em, markup(kPhrase), check_emphasis, "10n"},
    {Er, markup(kWords), check_errno, "17n"},
    {Ev, markup(kWords), check_term, "15n"},
    {Fl, kFlags, check_flag, "10n"},
    {Ic, markup(kPhrase), check_term, "10n"},
    {Li, markup(kPhrase), check_term, "16n"},
    {Lk, kLink, check_attached_delimiter},
    {Ms, markup(kWords), check_term, "6n"},
    {Mt, optional_markup(kWords), check_path},
    {No, markup(kPhrase), check_term, "12n"},
    {Pa, optional_markup(kWords), check_path, "32n"},
    {Sy, markup(kPhrase), check_emphasis, "6n"},
    {Tn, markup(kWords), check_useless, "10n"},
    {Va, markup(kWords), check_term, "12n"},
};

constexpr Rule kFunctions[] = {
    {Fa, markup(kWords), check_parameters, "12n"},
    {Fd, filled_line(kPlain)},
    {Fn, kFunction, check_function, "16n"},
    {Fo, {Form::Headed, {.callable = true}}, check_function_block, "16n"},
    closer(Fc, Fo, kPhrase),
    {Ft, markup(kWords), check_attached_delimiter},
    {In, one_to(1), check_attached_delimiter},
    {Vt, {Form::VariableType, kWords, kMarkedRuns}, check_attached_delimiter, "12n"},
};

constexpr Rule kEnclosures[] = {
    {Aq, kEnclosure, check_attached_delimiter, "12n"},
    {Bq, kEnclosure, nullptr, "12n"},
    {Brq, kEnclosure, check_attached_delimiter},
    {Dq, kEnclosure, nullptr, "12n"},
    {Op, {Form::Enclosure, kWords}, check_attached_delimiter, "14n"},
    {Pq, kEnclosure, check_attached_delimiter, "12n"},
    {Ql, kEnclosure, check_attached_delimiter, "16n"},
    {Qq, kEnclosure, check_attached_delimiter},
    {Sq, kEnclosure, check_attached_delimiter, "12n"},
    {Ao, kOpener, nullptr, "12n"},
    {Bo, kOpener, nullptr, "12n"},
    {Bro, kOpener},
    {Do, kOpener, nullptr, "10n"},
    {Eo, {Form::Opener, kCallable | Syntax{.operand = Operand::AfterOpening}}, nullptr, "12n"},
    {Oo, kOpener, nullptr, "10n"},
    {Po, kOpener, nullptr, "12n"},
    {Qo, kOpener, nullptr, "12n"},
    {So, kOpener, nullptr, "12n"},
    {Xo, {Form::Opener, kCallable}},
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

constexpr Rule kProducedText[] = {
    {At, up_to(1), produce_unix_version},
    {Bsx, up_to(1), produce_system_name},
    {Bt, whole_line(kPlain), produce_status},
    {Bx, up_to(2), produce_bsd_version},
    {Dx, up_to(1), produce_system_name},
    {Ex, whole_line(kPlain), produce_exit_status},
    {Fx, up_to(1), produce_system_name},
    {Lb, markup(kLeavesPunctuation), produce_library},
    {Nx, up_to(1), produce_system_name},
    {Ox, up_to(1), produce_system_name},
    {Rv, whole_line(kPlain), produce_return_values},
    {St, one_to(1), produce_standard},
    {Ud, whole_line(kPlain), produce_status},
    {Ux, up_to(0, kPhrase), produce_system_name},
};

constexpr Rule kObsolete[] = {
    {Db, whole_line(kPlain), check_obsolete},           {En, kEnclosure, check_set_enclosure},
    {Es, up_to(2, kCallable), check_enclosure_setting}, {Fr, markup(kWords), check_obsolete},
    {Hf, whole_line(kPlain), check_obsolete},           {Ot, markup(kWords)},
};

}  // namespace

constinit const MacroTable<Rule> kRules(kPrologue, kSections, kListsAndDisplays, kBibliography,
                                        kSpacing, kMarkedWords, kFunctions, kEnclosures,
                                        kProducedText, kObsolete);

}  // namespace eqd::mdoc
