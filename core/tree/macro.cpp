#include "core/tree/macro.h"

#include <algorithm>

namespace eqd {
namespace {

struct MacroName {
  std::string_view name;
  Macro macro = Macro::None;
};

using enum Macro;
constexpr MacroName kNames[] = {
    {"ad", ad},   {"br", br},   {"ce", ce},   {"fi", fi},   {"ft", ft},   {"ll", ll},
    {"mc", mc},   {"nf", nf},   {"po", po},   {"rj", rj},   {"sp", sp},   {"ta", ta},
    {"ti", ti},   {"TH", TH},   {"SH", SH},   {"SS", SS},   {"TP", TP},   {"TQ", TQ},
    {"LP", LP},   {"PP", PP},   {"P", P},     {"IP", IP},   {"HP", HP},   {"SM", SM},
    {"SB", SB},   {"BI", BI},   {"IB", IB},   {"BR", BR},   {"RB", RB},   {"R", R},
    {"B", B},     {"I", I},     {"IR", IR},   {"RI", RI},   {"RE", RE},   {"RS", RS},
    {"DT", DT},   {"UC", UC},   {"PD", PD},   {"AT", AT},   {"in", in},   {"SY", SY},
    {"YS", YS},   {"OP", OP},   {"EX", EX},   {"EE", EE},   {"UR", UR},   {"UE", UE},
    {"MT", MT},   {"ME", ME},   {"MR", MR},   {"%A", RefA}, {"%B", RefB}, {"%C", RefC},
    {"%D", RefD}, {"%I", RefI}, {"%J", RefJ}, {"%N", RefN}, {"%O", RefO}, {"%P", RefP},
    {"%Q", RefQ}, {"%R", RefR}, {"%T", RefT}, {"%U", RefU}, {"%V", RefV}, {"Ac", Ac},
    {"Ad", Ad},   {"An", An},   {"Ao", Ao},   {"Ap", Ap},   {"Aq", Aq},   {"Ar", Ar},
    {"At", At},   {"Bc", Bc},   {"Bd", Bd},   {"Bf", Bf},   {"Bk", Bk},   {"Bl", Bl},
    {"Bo", Bo},   {"Bq", Bq},   {"Brc", Brc}, {"Bro", Bro}, {"Brq", Brq}, {"Bsx", Bsx},
    {"Bt", Bt},   {"Bx", Bx},   {"Cd", Cd},   {"Cm", Cm},   {"D1", D1},   {"Db", Db},
    {"Dc", Dc},   {"Dd", Dd},   {"Dl", Dl},   {"Do", Do},   {"Dq", Dq},   {"Dt", Dt},
    {"Dv", Dv},   {"Dx", Dx},   {"Ec", Ec},   {"Ed", Ed},   {"Ef", Ef},   {"Ek", Ek},
    {"El", El},   {"Em", Em},   {"En", En},   {"Eo", Eo},   {"Er", Er},   {"Es", Es},
    {"Ev", Ev},   {"Ex", Ex},   {"Fa", Fa},   {"Fc", Fc},   {"Fd", Fd},   {"Fl", Fl},
    {"Fn", Fn},   {"Fo", Fo},   {"Fr", Fr},   {"Ft", Ft},   {"Fx", Fx},   {"Hf", Hf},
    {"Ic", Ic},   {"In", In},   {"It", It},   {"Lb", Lb},   {"Li", Li},   {"Lk", Lk},
    {"Lp", Lp},   {"Ms", Ms},   {"Mt", Mt},   {"Nd", Nd},   {"Nm", Nm},   {"No", No},
    {"Ns", Ns},   {"Nx", Nx},   {"Oc", Oc},   {"Oo", Oo},   {"Op", Op},   {"Os", Os},
    {"Ot", Ot},   {"Ox", Ox},   {"Pa", Pa},   {"Pc", Pc},   {"Pf", Pf},   {"Po", Po},
    {"Pp", Pp},   {"Pq", Pq},   {"Qc", Qc},   {"Ql", Ql},   {"Qo", Qo},   {"Qq", Qq},
    {"Re", Re},   {"Rs", Rs},   {"Rv", Rv},   {"Sc", Sc},   {"Sh", Sh},   {"Sm", Sm},
    {"So", So},   {"Sq", Sq},   {"Ss", Ss},   {"St", St},   {"Sx", Sx},   {"Sy", Sy},
    {"Ta", Ta},   {"Tg", Tg},   {"Tn", Tn},   {"Ud", Ud},   {"Ux", Ux},   {"Va", Va},
    {"Vt", Vt},   {"Xc", Xc},   {"Xo", Xo},   {"Xr", Xr},
};
static_assert(std::size(kNames) == kMacroCount - 1);

constexpr MacroTable<MacroName> kByMacro(kNames);

constexpr bool is_long(const MacroName& row) { return row.name.size() > 2; }
constexpr auto kLongNames = [] {
  std::array<MacroName, std::ranges::count_if(kNames, is_long)> rows{};
  std::ranges::copy_if(kNames, rows.begin(), is_long);
  return rows;
}();

}  // namespace

constexpr ShortNames kShortMacroNames = [] {
  ShortNames all{};
  for (const MacroName& row : kNames) {
    if (is_long(row)) continue;
    all[static_cast<size_t>(row.name[0])][static_cast<size_t>(peek(row.name, 1))] = row.macro;
  }
  return all;
}();

Macro find_long_macro(std::string_view name) {
  for (const MacroName& row : kLongNames) {
    if (is_same_name(name, row.name)) return row.macro;
  }
  return None;
}

std::string_view macro_name(Macro macro) { return kByMacro[macro].name; }

}  // namespace eqd
