#include "mdoc/rules.h"

#include "mdoc/checks.h"
#include "mdoc/parser.h"

namespace eqd::mdoc {
namespace {

using enum Macro;

constexpr Syntax kPlain{};
constexpr Syntax kParsed{.parsed = true};
constexpr Syntax kCallable{.callable = true, .parsed = true};
constexpr Syntax kJoins{.joins_words = true};
constexpr Syntax kSheds{.sheds_closing = true};
constexpr Syntax kOptional{.may_be_empty = true};
constexpr Syntax kExplicit{.needs_closer = true};

constexpr Syntax kWords = kCallable | kSheds;
constexpr Syntax kPhrase = kWords | kJoins;
constexpr Syntax kOpener = kCallable | kJoins | kExplicit;

constexpr Rule closer(Macro macro, Macro opener, Syntax syntax) {
  return {macro, parse_closer, syntax, nullptr, "0n", opener};
}

constexpr Rule kPrologue[] = {
    {Dd, parse_whole_line, kJoins, check_date},
    {Dt, parse_whole_line, kPlain, check_title},
    {Os, parse_whole_line, kPlain, check_system},
};

constexpr Rule kSections[] = {
    {Sh, parse_heading, kParsed | kJoins, check_section},
    {Ss, parse_heading, kParsed | kJoins, check_subsection},
    {Nd, parse_description, kJoins, check_description},
    {Nm, parse_name, kWords | kOptional, check_name, "10n"},
    {Pp, parse_paragraph, kPlain, check_paragraph},
    {Lp, parse_paragraph, kPlain},
    {Sx, parse_words, kPhrase, check_section_reference, "16n"},
    {Xr, parse_arguments<2>, kWords, check_manual_reference, "10n"},
    {Tg, parse_whole_line, kPlain, check_manual_tag},
};

constexpr Rule kListsAndDisplays[] = {
    {Bl, parse_list, kExplicit, check_list},
    closer(El, Bl, kJoins),
    {It, parse_item, kParsed | kJoins, check_item},
    {Ta, parse_next_cell, kCallable | kJoins},
    {Bd, parse_display, kExplicit, check_display},
    closer(Ed, Bd, kJoins),
    {D1, parse_line_enclosure, kParsed | kJoins | kSheds, check_line_display},
    {Dl, parse_line_enclosure, kParsed | kJoins | kSheds, check_line_display},
    {Bf, parse_block, kExplicit, check_font_block},
    closer(Ef, Bf, kJoins),
    {Bk, parse_keep, kExplicit, check_keep},
    closer(Ek, Bk, kJoins),
};

constexpr Rule kBibliography[] = {
    {Rs, parse_reference, kExplicit, check_reference},
    closer(Re, Rs, kJoins),
    {RefA, parse_filled_line, kJoins},
    {RefB, parse_filled_line, kJoins, check_hyphenated},
    {RefC, parse_filled_line, kJoins},
    {RefD, parse_filled_line, kJoins},
    {RefI, parse_filled_line, kJoins},
    {RefJ, parse_filled_line, kJoins},
    {RefN, parse_filled_line, kPlain, check_hyphenated},
    {RefO, parse_filled_line, kJoins, check_hyphenated},
    {RefP, parse_filled_line, kPlain},
    {RefQ, parse_filled_line, kJoins},
    {RefR, parse_filled_line, kJoins, check_hyphenated},
    {RefT, parse_filled_line, kJoins, check_hyphenated},
    {RefU, parse_filled_line, kPlain},
    {RefV, parse_filled_line, kPlain},
};

constexpr Rule kSpacing[] = {
    {Ap, parse_arguments<0>, kPhrase},
    {Ns, parse_arguments<0>, kPhrase, check_no_space},
    {Pf, parse_prefix, kWords, nullptr, "12n"},
    {Sm, parse_spacing, kPlain, check_spacing},
};

constexpr Rule kMarkedWords[] = {
    {Ad, parse_words, kWords, check_attached_delimiter, "12n"},
    {An, parse_words, kPhrase | kOptional, check_author, "12n"},
    {Ar, parse_words, kWords | kOptional, check_placeholder, "12n"},
    {Cd, parse_words, kPhrase, nullptr, "12n"},
    {Cm, parse_words, kWords, check_term, "10n"},
    {Dv, parse_words, kWords, check_term, "12n"},
    {Em, parse_words, kPhrase, check_emphasis, "10n"},
    {Er, parse_words, kWords, check_errno, "17n"},
    {Ev, parse_words, kWords, check_term, "15n"},
    {Fl, parse_words, kWords | kOptional, check_flag, "10n"},
    {Ic, parse_words, kPhrase, check_term, "10n"},
    {Li, parse_words, kPhrase, check_term, "16n"},
    {Lk, parse_words, kWords, check_attached_delimiter},
    {Ms, parse_words, kWords, check_term, "6n"},
    {Mt, parse_words, kWords | kOptional, check_path},
    {No, parse_words, kPhrase, check_term, "12n"},
    {Pa, parse_words, kWords | kOptional, check_path, "32n"},
    {Sy, parse_words, kPhrase, check_emphasis, "6n"},
    {Tn, parse_words, kWords, check_useless, "10n"},
    {Va, parse_words, kWords, check_term, "12n"},
};

constexpr Rule kFunctions[] = {
    {Fa, parse_words, kWords, check_parameters, "12n"},
    {Fd, parse_filled_line, kPlain},
    {Fn, parse_words, kWords, check_function, "16n"},
    {Fo, parse_block, Syntax{.callable = true} | kExplicit, check_function_block, "16n"},
    closer(Fc, Fo, kPhrase),
    {Ft, parse_words, kWords, check_attached_delimiter},
    {In, parse_arguments<1>, kWords, check_attached_delimiter},
    {Vt, parse_variable_type, kWords, check_attached_delimiter, "12n"},
};

constexpr Rule kEnclosures[] = {
    {Aq, parse_line_enclosure, kPhrase, check_attached_delimiter, "12n"},
    {Bq, parse_line_enclosure, kPhrase, nullptr, "12n"},
    {Brq, parse_line_enclosure, kPhrase, check_attached_delimiter},
    {Dq, parse_line_enclosure, kPhrase, nullptr, "12n"},
    {Op, parse_line_enclosure, kWords, check_attached_delimiter, "14n"},
    {Pq, parse_line_enclosure, kPhrase, check_attached_delimiter, "12n"},
    {Ql, parse_line_enclosure, kPhrase, check_attached_delimiter, "16n"},
    {Qq, parse_line_enclosure, kPhrase, check_attached_delimiter},
    {Sq, parse_line_enclosure, kPhrase, check_attached_delimiter, "12n"},
    {Ao, parse_opener, kOpener, nullptr, "12n"},
    {Bo, parse_opener, kOpener, nullptr, "12n"},
    {Bro, parse_opener, kOpener},
    {Do, parse_opener, kOpener, nullptr, "10n"},
    {Eo, parse_opener, kCallable | kExplicit, nullptr, "12n"},
    {Oo, parse_opener, kOpener, nullptr, "10n"},
    {Po, parse_opener, kOpener, nullptr, "12n"},
    {Qo, parse_opener, kOpener, nullptr, "12n"},
    {So, parse_opener, kOpener, nullptr, "12n"},
    {Xo, parse_opener, kCallable | kExplicit},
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
    {At, parse_arguments<1>, kWords, produce_unix_version},
    {Bsx, parse_arguments<1>, kWords, produce_system_name},
    {Bt, parse_whole_line, kPlain, produce_status},
    {Bx, parse_arguments<2>, kWords, produce_bsd_version},
    {Dx, parse_arguments<1>, kWords, produce_system_name},
    {Ex, parse_whole_line, kPlain, produce_exit_status},
    {Fx, parse_arguments<1>, kWords, produce_system_name},
    {Lb, parse_words, kSheds, produce_library},
    {Nx, parse_arguments<1>, kWords, produce_system_name},
    {Ox, parse_arguments<1>, kWords, produce_system_name},
    {Rv, parse_whole_line, kPlain, produce_return_values},
    {St, parse_arguments<1>, kWords, produce_standard},
    {Ud, parse_whole_line, kPlain, produce_status},
    {Ux, parse_arguments<0>, kPhrase, produce_system_name},
};

constexpr Rule kObsolete[] = {
    {Db, parse_whole_line, kPlain, check_obsolete},
    {En, parse_line_enclosure, kPhrase, check_set_enclosure},
    {Es, parse_arguments<2>, kCallable, check_enclosure_setting},
    {Fr, parse_words, kWords, check_obsolete},
    {Hf, parse_whole_line, kPlain, check_obsolete},
    {Ot, parse_words, kWords},
};

}  // namespace

constinit const MacroTable<Rule> kRules(kPrologue, kSections, kListsAndDisplays, kBibliography,
                                        kSpacing, kMarkedWords, kFunctions, kEnclosures,
                                        kProducedText, kObsolete);

}  // namespace eqd::mdoc
