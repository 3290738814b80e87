#include "out_html/mdoc/macros.h"

namespace eqd::html::mdoc_writer {
namespace {

using enum Macro;
using tag::kB, tag::kCode, tag::kI, tag::kSpan, tag::kVar;

Visit skip(Walker& /*walker*/, const Node& /*node*/) { return Visit::SkipChildren; }

constexpr Style marked(Macro macro, const Tag& tag, std::string_view class_name) {
  return {macro, enter_marked, nullptr, &tag, class_name};
}
constexpr Style enclosure(Macro macro) { return {macro, enter_enclosure, leave_enclosure}; }
constexpr Style reference_part(Macro macro, const Tag& tag, std::string_view class_name) {
  return {macro, enter_reference_part, leave_reference_part, &tag, class_name};
}

constexpr Style kBlocks[] = {
    {Sh, enter_section},      {Ss, enter_subsection}, {Nd, enter_description},
    {Pp, enter_paragraph},    {Bd, enter_display},    {D1, enter_line_display},
    {Dl, enter_line_display}, {Bf, enter_font_block}, {Bk, enter_keep, leave_keep},
    {Bl, enter_list},         {It, enter_item},
};

constexpr Style kDeclarations[] = {
    {Nm, enter_name},
    {Cd, enter_declaration, nullptr, &kCode, "Cd"},
    {Fa, enter_parameters},
    {Fd, enter_directive},
    {Fn, write_function},
    {Fo, enter_function_block, leave_function_block},
    {Ft, enter_declaration, nullptr, &kVar, "Ft"},
    {In, write_include},
    {Vt, enter_declaration, nullptr, &kVar, "Vt"},
};

constexpr Style kWords[] = {
    marked(Ad, kSpan, "Ad"), marked(Ar, kVar, "Ar"),  marked(Cm, kCode, "Cm"),
    marked(Dv, kCode, "Dv"), marked(Em, kI, "Em"),    marked(Er, kCode, "Er"),
    marked(Ev, kCode, "Ev"), marked(Fr, kI, "Em"),    marked(Ic, kCode, "Ic"),
    marked(Li, kCode, "Li"), marked(Ms, kSpan, "Ms"), marked(No, kSpan, "No"),
    marked(Pa, kSpan, "Pa"), marked(Sy, kB, "Sy"),    {Va, enter_variable},
    {Fl, enter_flag},        {An, enter_author},      {Tg, write_anchor},
};

constexpr Style kProducedText[] = {
    marked(At, kSpan, "Ux"), marked(Bsx, kSpan, "Ux"), marked(Bx, kSpan, "Ux"),
    marked(Dx, kSpan, "Ux"), marked(Fx, kSpan, "Ux"),  marked(Nx, kSpan, "Ux"),
    marked(Ox, kSpan, "Ux"), marked(Ux, kSpan, "Ux"),  marked(St, kSpan, "St"),
    {Ex, enter_sentence},    {Rv, enter_sentence},     {Lb, enter_library},
};

constexpr Style kSpacing[] = {
    {Ap, write_apostrophe}, {Ns, write_no_space}, {Pf, nullptr, leave_prefix},
    {Sm, write_spacing},    {Db, skip},           {Es, skip},
};

constexpr auto kEnclosures = mdoc::enclosure_rows(enclosure);
constexpr Style kOtherEnclosures[] = {
    enclosure(Ql),
    {Eo, enter_custom_enclosure, leave_custom_enclosure},
};

constexpr Style kReferences[] = {
    {Sx, enter_section_reference},
    {Xr, write_manual_reference},
    {Lk, write_link},
    {Mt, write_mail_addresses},
    {Rs, enter_reference},
    reference_part(RefA, kSpan, "RsA"),
    reference_part(RefB, kI, "RsB"),
    reference_part(RefC, kSpan, "RsC"),
    reference_part(RefD, kSpan, "RsD"),
    reference_part(RefI, kI, "RsI"),
    reference_part(RefJ, kI, "RsJ"),
    reference_part(RefN, kSpan, "RsN"),
    reference_part(RefO, kSpan, "RsO"),
    reference_part(RefP, kSpan, "RsP"),
    reference_part(RefQ, kSpan, "RsQ"),
    reference_part(RefR, kSpan, "RsR"),
    reference_part(RefT, kSpan, "RsT"),
    {RefU, enter_reference_address, leave_reference_part},
    reference_part(RefV, kSpan, "RsV"),
};

}  // namespace

constinit const MacroTable<Style> kStyles(kBlocks, kDeclarations, kWords, kProducedText, kSpacing,
                                          kEnclosures, kOtherEnclosures, kReferences);

}  // namespace eqd::html::mdoc_writer
