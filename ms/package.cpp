
#include <initializer_list>
#include <string>

#include "ms/calls.h"

namespace eqd::ms {
namespace {

constexpr std::string_view kRegistersAndStrings = R"roff(.nr PS 10
.nr VS 12
.nr LL 6i
.nr LT 6i
.nr PO 1i
.nr PI 5n
.nr QI 5n
.ds Q \(lq
.ds U \(rq
.ds - \(em
.ds { \u
.ds } \d
.ds < \d
.ds > \u
.ds [. " [
.ds .] ]
.ds ? \(r?
.ds ! \(r!
.ds 8 \(ss
.ds 3 \[u021D]
.ds Th \(TP
.ds th \(Tp
.ds D- \(-D
.ds d- \(Sd
.ds ae \(ae
.ds Ae \(AE
.ds oe \(oe
.ds Oe \(OE
.ds q \[u01EB]
.ds REFERENCES References
.ds ABSTRACT ABSTRACT
.ds * \X'ms:note'
.ds ' \X'ms:<a'
.ds ` \X'ms:<g'
.ds ^ \X'ms:<f'
.ds ~ \X'ms:<t'
.ds : \X'ms:<u'
.ds , \X'ms:<c'
.ds C \X'ms:<v'
.de AM
.ds ' \X'ms:>a'
.ds ` \X'ms:>g'
.ds ^ \X'ms:>f'
.ds ~ \X'ms:>t'
.ds : \X'ms:>u'
.ds , \X'ms:>c'
.ds v \X'ms:>v'
.ds _ \X'ms:>m'
.ds . \X'ms:>d'
.ds o \X'ms:>o'
.ds / \X'ms:>s'
..
)roff";

// What only gives words. The places are those of the Bell Laboratories.
constexpr std::string_view kWords = R"roff(.de R
.ft R
..
.de UL
\&\fI\\$1\fP\&\\$2
..
.de BX
\&\\$1\\$2
..
.de UX
\&\\$2UNIX\\$1
..
.de XN
\&\\$*
..
.als XH XN
.de MH
Bell Laboratories
Murray Hill, New Jersey 07974
..
.de HO
Bell Laboratories
Holmdel, New Jersey 07733
..
.de WH
Bell Laboratories
Whippany, New Jersey 07981
..
.de IH
Bell Laboratories
Naperville, Illinois 60540
..
.de PY
Bell Laboratories
Piscataway, New Jersey 08854
..
.de R1
.ig R2
..
.de TA
.ta
..
.de ]-
.rm [F [A [T [J [B [R [V [N [I [C [P [D [O
..
.de ][
.IP [\\*([F]
.if d[A \&\\*([A,
.if d[T \&\\*([T,
.if d[J \fI\\*([J\fP
.if d[B \fI\\*([B\fP,
.if d[R \&\\*([R,
.if d[V \&\\*([V
.if d[N (\\*([N)
.if d[I \&\\*([I,
.if d[C \&\\*([C,
.if d[P pp. \\*([P
.if d[D (\\*([D).
.if d[O \&\\*([O
..
)roff";

// Columns, pages and their titles, and what stands only on a cover sheet.
constexpr std::string_view kWithoutEffect[] = {
    "1C", "2C", "MC", "RC", "RP", "OH", "EH", "OF", "EF", "PT", "BT",   "HD", "TH", "TM", "TR",
    "IM", "MF", "MR", "EG", "CS", "SG", "CT", "wh", "ev", "em", "HTML", "R2", "]<", "]>",
};

void define(std::string& roff, std::string_view name,
            std::initializer_list<std::string_view> body) {
  roff.append(".de ").append(name).append("\n");
  for (const std::string_view part : body) roff.append(part);
  roff.append("..\n");
}

std::string make_package() {
  std::string roff(kRegistersAndStrings);
  roff.append(kWords);
  for (const std::string_view name : kWithoutEffect) roff.append(".ds ").append(name).append("\n");
  // The third argument stands before the word, and the second after it.
  for (const std::string_view font : {"B", "I", "BI", "CW"}) {
    define(roff, font,
           {".ie \\\\n(.$ \\&\\\\$3\\f[", font, "]\\\\$1\\fP\\\\$2\n.el .ft ", font, "\n"});
  }
  for (const CallRow& row : kCalls) {
    define(roff, row.name,
           {row.fill == FillChange::Filled ? ".fi\n" : "", ".@call ", row.name, " \\\\$@\n",
            row.fill == FillChange::Unfilled ? ".nf\n" : ""});
  }
  roff.append(
      ".am NH\n.ds SN \\\\n(H1.\n.if \\\\n(H2 .as SN \\\\n(H2.\n.if \\\\n(H3 .as SN "
      "\\\\n(H3.\n..\n");
  return roff;
}

}  // namespace

std::string_view package() {
  static const std::string kPackage = make_package();
  return kPackage;
}

}  // namespace eqd::ms
