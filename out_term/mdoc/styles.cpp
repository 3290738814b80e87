#include "out_term/mdoc/macros.h"

namespace eqd::term::mdoc_writer {
namespace {

using enum Macro;

template <Font Wanted>
Visit in_font(Walker& walker, const Node& /*node*/) {
  walker.terminal.push_font(Wanted);
  return Visit::Children;
}
constexpr auto kBold = in_font<Font::Bold>;
constexpr auto kItalic = in_font<Font::Italic>;
constexpr auto kRoman = in_font<Font::Roman>;

Visit skip(Walker& /*walker*/, const Node& /*node*/) { return Visit::SkipChildren; }

Visit start_line(Walker& walker, const Node& /*node*/) {
  walker.terminal.break_line();
  return Visit::Children;
}

void end_line(Walker& walker, const Node& /*node*/) { walker.terminal.break_line(); }

constexpr Style enclosure(Macro macro) { return {macro, enter_enclosure, leave_enclosure}; }

constexpr Style kBlocks[] = {
    {Sh, enter_section, leave_section},
    {Ss, enter_subsection, leave_section},
    {Nd, enter_description},
    {Pp, enter_paragraph},
    {Bd, enter_display, leave_display},
    {D1, enter_line_display, leave_line_display},
    {Dl, enter_line_display, leave_line_display},
    {Bf, enter_font_block},
    {Bk, enter_keep, leave_keep},
    {Bl, enter_list, leave_list},
    {It, enter_item, leave_item},
};

constexpr Style kDeclarations[] = {
    {Nm, enter_name, leave_name},
    {Cd, enter_directive},
    {Fa, enter_parameters},
    {Fd, enter_directive, end_line},
    {Fn, write_function},
    {Fo, enter_function_block, leave_function_block},
    {Ft, enter_type},
    {In, enter_include, leave_include},
    {Vt, enter_type},
};

constexpr Style kWords[] = {
    {Ad, kItalic}, {Ar, kItalic}, {Em, kItalic},    {Fr, kItalic},
    {Pa, kItalic}, {Sx, kItalic}, {Va, kItalic},    {Cm, kBold},
    {Ic, kBold},   {Ms, kBold},   {Sy, kBold},      {Dv, kRoman},
    {Li, kRoman},  {No, kRoman},  {Fl, enter_flag}, {An, enter_author},
};

constexpr Style kProducedText[] = {
    {Bsx, write_system_name}, {Dx, write_system_name},      {Fx, write_system_name},
    {Nx, write_system_name},  {Ox, write_system_name},      {Ex, start_line},
    {Rv, start_line},         {Lb, nullptr, leave_library},
};

constexpr Style kSpacing[] = {
    {Ap, write_apostrophe},
    {Ns, write_no_space},
    {Pf, nullptr, leave_prefix},
    {Sm, write_spacing},
    {Db, skip},
    {Es, skip},
    {Tg, skip},
};

constexpr auto kEnclosures = mdoc::enclosure_rows(enclosure);
constexpr Style kOtherEnclosures[] = {
    enclosure(Ql),
    {Eo, enter_custom_enclosure, leave_custom_enclosure},
};

constexpr Style kReferences[] = {
    {Xr, write_manual_reference},
    {Lk, write_link},
    {Mt, write_mail_addresses},
    {Rs, enter_reference},
    {RefA, enter_reference_author, leave_reference_part},
    {RefB, kItalic, leave_reference_part},
    {RefC, nullptr, leave_reference_part},
    {RefD, nullptr, leave_reference_part},
    {RefI, kItalic, leave_reference_part},
    {RefJ, kItalic, leave_reference_part},
    {RefN, nullptr, leave_reference_part},
    {RefO, nullptr, leave_reference_part},
    {RefP, nullptr, leave_reference_part},
    {RefQ, nullptr, leave_reference_part},
    {RefR, nullptr, leave_reference_part},
    {RefT, enter_reference_title, leave_reference_title},
    {RefU, write_reference_address, leave_reference_part},
    {RefV, nullptr, leave_reference_part},
};

}  // namespace

constinit const MacroTable<Style> kStyles(kBlocks, kDeclarations, kWords, kProducedText, kSpacing,
                                          kEnclosures, kOtherEnclosures, kReferences);

}  // namespace eqd::term::mdoc_writer
