#include "out_markdown/macros.h"

namespace eqd::markdown {
namespace {

using enum Macro;

constexpr std::string_view kBold = "**";
constexpr std::string_view kItalic = "*";
constexpr std::string_view kCode = "`";

Visit skip(Walker& /*walker*/, const Node& /*node*/) { return Visit::SkipChildren; }

Visit start_paragraph(Walker& walker, const Node& /*node*/) {
  walker.markdown.request(Break::Paragraph);
  return Visit::SkipChildren;
}

constexpr Style marked(Macro macro, std::string_view mark) {
  return {macro, enter_marked, leave_marked, mark};
}
constexpr Style display(Macro macro) {
  return {macro, enter_display, leave_display, {}, NodeKind::Body};
}
constexpr Style enclosure(Macro macro) {
  return {macro, enter_enclosure, leave_enclosure, {}, NodeKind::Body};
}
constexpr Style plain_part(Macro macro) { return {macro, nullptr, leave_reference_part}; }
constexpr Style italic_part(Macro macro) {
  return {macro, enter_marked, leave_reference_part, kItalic};
}

constexpr Style kBlocks[] = {
    {Sh, enter_section},
    {Ss, enter_section},
    {Nd, enter_description, nullptr, {}, NodeKind::Head},
    {Pp, start_paragraph},
    display(Bd),
    display(D1),
    display(Dl),
    {Bf, enter_font_block, nullptr, {}, NodeKind::Head},
    {Bk, enter_keep, leave_keep},
    {Bl, enter_list, leave_list},
    {It, enter_item, leave_item},
};

constexpr Style kDeclarations[] = {
    {Nm, enter_name, leave_name, kBold},
    marked(Cd, kBold),
    {Fa, write_parameters},
    {Fd, enter_declaration, leave_directive, kBold},
    {Fn, write_function},
    {Fo, enter_function_block, leave_function_block, kBold},
    {Ft, enter_declaration, leave_declaration, kItalic},
    {In, write_include},
    {Vt, enter_declaration, leave_declaration, kItalic},
};

constexpr Style kWords[] = {
    marked(Ad, kItalic), marked(Ar, kItalic), marked(Em, kItalic), marked(Fr, kItalic),
    marked(Pa, kItalic), marked(Sx, kItalic), marked(Va, kItalic), marked(Cm, kBold),
    marked(Ic, kBold),   marked(Ms, kBold),   marked(Sy, kBold),   marked(Dv, kCode),
    marked(Er, kCode),   marked(Ev, kCode),   marked(Li, kCode),   marked(Tn, kCode),
};

constexpr Style kOtherWords[] = {
    {Fl, enter_flag, leave_flag}, {An, enter_author},   {Lb, nullptr, leave_library},
    {Ap, write_apostrophe},       {Ns, write_no_space}, {Pf, nullptr, leave_prefix},
    {Sm, write_spacing},          {Es, skip},           {Tg, skip},
};

constexpr auto kEnclosures = mdoc::enclosure_rows(enclosure);
constexpr Style kOtherEnclosures[] = {
    {Ql, enter_quoted_code, leave_quoted_code, {}, NodeKind::Body},
    {Eo, enter_custom_enclosure, leave_custom_enclosure, {}, NodeKind::Body},
};

constexpr Style kReferences[] = {
    {Xr, write_manual_reference},
    {Lk, write_link},
    {Mt, write_mail_addresses},
    {Rs, enter_reference, nullptr, {}, NodeKind::Body},
    plain_part(RefA),
    italic_part(RefB),
    plain_part(RefC),
    plain_part(RefD),
    italic_part(RefI),
    italic_part(RefJ),
    plain_part(RefN),
    plain_part(RefO),
    plain_part(RefP),
    plain_part(RefQ),
    plain_part(RefR),
    {RefT, enter_reference_title, leave_reference_title},
    {RefU, write_link, leave_reference_part},
    plain_part(RefV),
};

}  // namespace

constinit const MacroTable<Style> kStyles(kBlocks, kDeclarations, kWords, kOtherWords, kEnclosures,
                                          kOtherEnclosures, kReferences);

}  // namespace eqd::markdown
