#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string_view>

#include "core/settings/options.h"
#include "core/text/ascii.h"

namespace eqd {

// Every request and macro that can stand in a document tree, spelled as in the source.
// clang-format off
enum class Macro : uint8_t {
  None,
  // roff(7) requests that affect layout
  ad, br, ce, fi, ft, ll, mc, nf, po, rj, sp, ta, ti,
  // man(7)
  TH, SH, SS, TP, TQ, LP, PP, P, IP, HP, SM, SB, BI, IB, BR, RB, R, B, I, IR,
  RI, RE, RS, DT, UC, PD, AT, in, SY, YS, OP, EX, EE, UR, UE, MT, ME, MR,
  // mdoc(7); RefA is %A
  RefA, RefB, RefC, RefD, RefI, RefJ, RefN, RefO, RefP, RefQ, RefR, RefT, RefU, RefV,
  Ac, Ad, An, Ao, Ap, Aq, Ar, At, Bc, Bd, Bf, Bk, Bl, Bo, Bq, Brc, Bro, Brq, Bsx, Bt,
  Bx, Cd, Cm, D1, Db, Dc, Dd, Dl, Do, Dq, Dt, Dv, Dx, Ec, Ed, Ef, Ek, El, Em, En,
  Eo, Er, Es, Ev, Ex, Fa, Fc, Fd, Fl, Fn, Fo, Fr, Ft, Fx, Hf, Ic, In, It, Lb, Li,
  Lk, Lp, Ms, Mt, Nd, Nm, No, Ns, Nx, Oc, Oo, Op, Os, Ot, Ox, Pa, Pc, Pf, Po, Pp,
  Pq, Qc, Ql, Qo, Qq, Re, Rs, Rv, Sc, Sh, Sm, So, Sq, Ss, St, Sx, Sy, Ta, Tg, Tn,
  Ud, Ux, Va, Vt, Xc, Xo, Xr,
};
// clang-format on

inline constexpr size_t kMacroCount = static_cast<size_t>(Macro::Xr) + 1;

constexpr bool is_request(Macro macro) { return macro >= Macro::ad && macro <= Macro::ti; }
constexpr bool is_man_macro(Macro macro) { return macro >= Macro::TH && macro < Macro::RefA; }
constexpr bool is_mdoc_macro(Macro macro) { return macro >= Macro::RefA; }

// For find_macro(): names by their two ASCII bytes, of which the second may be NUL, and the others.
using ShortNames = std::array<std::array<Macro, 0x80>, 0x80>;
extern const ShortNames kShortMacroNames;
Macro find_long_macro(std::string_view name);

// The man or mdoc macro called `name`, or Macro::None. MacroSet::Unknown searches both.
inline Macro find_macro(std::string_view name, MacroSet set) {
  const auto first = static_cast<unsigned char>(peek(name, 0));
  const auto second = static_cast<unsigned char>(peek(name, 1));
  if ((first | second) >= 0x80 || set == MacroSet::Ms) return Macro::None;
  const Macro macro = name.size() > 2 ? find_long_macro(name) : kShortMacroNames[first][second];
  const bool in_set =
      is_mdoc_macro(macro) ? set != MacroSet::Man : set != MacroSet::Mdoc && is_man_macro(macro);
  return in_set ? macro : Macro::None;
}
std::string_view macro_name(Macro macro);

// Rows keyed by their `macro` member. A macro without a row gets a default one.
//   constexpr Rule kRules[] = {{Macro::SH, ...}, {Macro::SS, ...}};
//   constexpr MacroTable<Rule> kTable(kRules, kMoreRules);
template <typename Row>
class MacroTable {
 public:
  template <typename... Lists>
  consteval explicit MacroTable(const Lists&... lists) {
    (add(lists), ...);
  }

  constexpr const Row& operator[](Macro macro) const { return rows_[static_cast<size_t>(macro)]; }

 private:
  template <typename List>
  consteval void add(const List& list) {
    for (const Row& row : list) {
      Row& slot = rows_[static_cast<size_t>(row.macro)];
      if (slot.macro != Macro::None) throw std::logic_error("a macro has two rows");
      slot = row;
    }
  }

  std::array<Row, kMacroCount> rows_{};
};

// As a MacroTable, with no room for the macros that lack a row. Rows hold addresses, and each page
// of those costs a fault when the program is loaded.
template <typename Row, size_t Count>
class PackedMacroTable {
 public:
  consteval explicit PackedMacroTable(const MacroTable<Row>& table) {
    uint8_t used = 0;
    for (size_t i = 0; i < kMacroCount; ++i) {
      const Row& row = table[static_cast<Macro>(i)];
      if (row.macro != Macro::None) rows_[places_[i] = ++used] = row;
    }
  }

  constexpr const Row& operator[](Macro macro) const {
    return rows_[places_[static_cast<size_t>(macro)]];
  }

 private:
  std::array<uint8_t, kMacroCount> places_{};
  std::array<Row, Count + 1> rows_{};  // the first is the default
};

// A table that has a row for each macro that is `needed`, or else does not compile.
//   constexpr auto kHandlers = complete_table<Handler>(is_request, kBreaks, kIndents);
template <typename Row, typename... Lists>
consteval auto complete_table(bool (*needed)(Macro), const Lists&... lists) {
  const MacroTable<Row> table(lists...);
  for (size_t i = 0; i < kMacroCount; ++i) {
    const auto macro = static_cast<Macro>(i);
    if (needed(macro) && table[macro].macro != macro) throw std::logic_error("a macro has no row");
  }
  return PackedMacroTable<Row, (sizeof(Lists) + ...) / sizeof(Row)>(table);
}

}  // namespace eqd
