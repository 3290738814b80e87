#include "out_man/macros.h"

namespace eqd::man_writer {
namespace {

using enum Macro;

template <Face Wanted>
Visit in_font(Walker& walker, const Node& /*node*/) {
  walker.source.push_font(Wanted);
  return Visit::Children;
}
void leave_font(Walker& walker, const Node& /*node*/) { walker.source.pop_font(); }

Visit skip(Walker& /*walker*/, const Node& /*node*/) { return Visit::SkipChildren; }

Visit start_line(Walker& walker, const Node& /*node*/) {
  walker.source.due.line_break = true;
  return Visit::Children;
}

Visit insist_on_space(Walker& walker, const Node& /*node*/) {
  walker.source.insist_on_space();
  return Visit::Children;
}

constexpr Style bold(Macro macro) { return {macro, in_font<Face::Bold>, leave_font}; }
constexpr Style italic(Macro macro) { return {macro, in_font<Face::Italic>, leave_font}; }
constexpr Style roman(Macro macro) { return {macro, in_font<Face::Roman>, leave_font}; }
constexpr Style enclosure(Macro macro) {
  return {macro, enter_enclosure, leave_enclosure, NodeKind::Body};
}
constexpr Style plain_part(Macro macro) { return {macro, nullptr, leave_reference_part}; }
constexpr Style italic_part(Macro macro) {
  return {macro, in_font<Face::Italic>, leave_italic_reference_part};
}

constexpr Style kBlocks[] = {
    {Sh, enter_heading, leave_heading, NodeKind::Head},
    {Ss, enter_heading, leave_heading, NodeKind::Head},
    {Nd, enter_description, nullptr, NodeKind::Head},
    {Pp, enter_paragraph},
    {Bd, enter_display, leave_display, NodeKind::Body},
    {D1, enter_line_display, leave_line_display, NodeKind::Body},
    {Dl, enter_line_display, leave_line_display, NodeKind::Body},
    {Bf, enter_font_block, leave_font_block},
    {Bk, enter_keep, leave_keep},
    {Bl, enter_list, leave_list},
    {It, enter_item, leave_item},
};

constexpr Style kDeclarations[] = {
    {Nm, enter_name, leave_name}, bold(Cd),
    {Fa, write_parameters},       {Fd, enter_directive, leave_directive},
    {Fn, write_function},         {Fo, enter_function_block, leave_function_block},
    {Ft, enter_type, leave_type}, {In, write_include},
    {Vt, enter_type, leave_type},
};

constexpr Style kWords[] = {
    italic(Ad), italic(Ar), italic(Em), italic(Fr), italic(Mt), italic(Pa),
    italic(Sx), italic(Va), bold(Cm),   bold(Ic),   bold(Ms),   bold(Sy),
    roman(Dv),  roman(Er),  roman(Ev),  roman(Li),  roman(Tn),
};

constexpr Style kOtherWords[] = {
    {Fl, enter_flag, leave_flag},
    {An, enter_author},
    {No, insist_on_space},
    {Bsx, write_system_name},
    {Bx, write_system_name},
    {Dx, write_system_name},
    {Fx, write_system_name},
    {Nx, write_system_name},
    {Ox, write_system_name},
    {Ex, start_line},
    {Rv, start_line},
    {Lb, nullptr, leave_library},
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
    {Eo, enter_custom_enclosure, leave_custom_enclosure, NodeKind::Body},
};

constexpr Style kReferences[] = {
    {Xr, write_manual_reference},
    {Lk, write_link},
    {Rs, enter_reference, nullptr, NodeKind::Body},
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
    plain_part(RefU),
    plain_part(RefV),
};

}  // namespace

constinit const MacroTable<Style> kStyles(kBlocks, kDeclarations, kWords, kOtherWords, kEnclosures,
                                          kOtherEnclosures, kReferences);

}  // namespace eqd::man_writer
