// Only troff knows how large a glyph is, so the arithmetic of layout is written in troff. The
// rules are those of appendix G of The TeXbook.
//
// A box lives in a *slot* N: the string eq-sN prints it, and registers hold its width (eq-wN),
// height (eq-hN), depth (eq-dN), how far a subscript tucks in (eq-kN) and how far right of its
// middle an accent goes (eq-cN). Distances count right and up. The unit M is a hundredth of an
// em of the size in force.

#include "out_troff/macros.h"

#include <string_view>

namespace eqd::troff {
namespace {

// What `set` can change, under the names of GNU eqn(1).
constexpr std::string_view kParameters = R"(.de eq-defaults
.while \n[.$] \{\
.  nr eq:\$1 \$2
.  shift 2
.\}
..
)";
constexpr std::string_view kDefaults =
    ".eq-defaults minimum_size 5 fat_offset 4 over_hang 6 accent_width 38 delimiter_factor 950 "
    "delimiter_shortfall 50 null_delimiter_space 12 script_space 5 thin_space 17 medium_space 22 "
    "thick_space 28 x_height 45 axis_height 26 default_rule_thickness 4 num1 68 num2 42 "
    "denom1 69 denom2 34 sup1 41 sup2 36 sup3 29 sub1 18 sub2 25 sup_drop 39 sub_drop 5 "
    "big_op_spacing1 11 big_op_spacing2 17 big_op_spacing3 20 big_op_spacing4 60 "
    "big_op_spacing5 10 baseline_sep 130 column_sep 100 matrix_side_sep 17 body_height 85 "
    "body_depth 35\n";

// An equation is measured in an environment of its own, and printed inside \Z, so that it is
// never hyphenated.
//   eq-size POINTS PLUS-THE-TEXT'S PERCENT     eq-print SLOT
//   eq-end STRING IS-DISPLAY SPACE-BEFORE SPACE-AFTER; pic sets 0x where it wants no space
constexpr std::string_view kEquations = R"(.de eq-begin
.ds eq-outer \n[.ev]
.ev eq
.evc \*[eq-outer]
.nr eq-base \n[.ps]
.ps 10
.nr eq-point \n[.ps]/10
.ds eq-result
.nr eq-above 0
.nr eq-below 0
..
.de eq-size
.nr eq-x (\$1*\n[eq-point])+(\$2*\n[eq-base])*\$3/100
.ps \n[eq-x]u>?(\n[eq:minimum_size]u*\n[eq-point]u)
..
.de eq-print
.as eq-result \Z\(EQ\*[eq-s\$1]\(EQ\h'\n[eq-w\$1]u'
.nr eq-above \n[eq-above]>?\n[eq-h\$1]
.nr eq-below \n[eq-below]>?\n[eq-d\$1]
..
.de eq-end
.ps \n[eq-base]u
.nr eq-above (\n[eq-above]-\n[eq:body_height]M)>?0
.nr eq-below (\n[eq-below]-\n[eq:body_depth]M)>?0
.if \$3 .nr eq-above \$3M
.if \$4 .nr eq-below \$4M
.ev
.if r 0x .if \n[0x] \{\
.  nr eq-above 0
.  nr eq-below 0
.\}
.ds \$1 \&\x'-\n[eq-above]u'\x'\n[eq-below]u'\E*[eq-save]\*[eq-result]\E*[eq-restore]
.if \$2&(\n[eq-above]+\n[eq-below]) .ne \n[eq-above]u+\n[eq-below]u+1v
..
)";

// The two halves of a lined-up equation are in slots 1 and 2.
constexpr std::string_view kLineUps = R"(.de eq-meet
.nr eq-before \n[eq-before]>?\n[eq-w1]
.nr eq-after \n[eq-after]>?\n[eq-w2]
.ev
..
.de eq-line-up
.as eq-result \h'\n[eq-before]u-\n[eq-w1]u'
.eq-mark
.if \$1 .as eq-result \h'\n[eq-after]u-\n[eq-w2]u'
..
.de eq-mark
.eq-print 1
.as eq-result \k[eq-mark]
.eq-print 2
..
.de eq-go-to-mark
.as eq-result \h'|\En[eq-mark]u-\n[eq-w1]u'
.eq-print 1
.eq-print 2
..
)";

//   eq-text SLOT: the string eq-t     eq-glyph SLOT TEXT PERCENT     eq-append SLOT NEXT GAP
// A new box is made by eq-open, then eq-put SLOT X Y and eq-line X Y DX DY for its parts, then
// eq-close SLOT WIDTH; or eq-store, which keeps the slot's kern and skew.
constexpr std::string_view kBoxes = R"(.de eq-text
.ds eq-s\$1 \s[\n[.ps]u]\*[eq-t]
.nr eq-w\$1 0+\w'\*[eq-s\$1]'
.nr eq-h\$1 0>?\n[rst]
.nr eq-d\$1 0-\n[rsb]>?0
.nr eq-k\$1 0-\n[ssc]>?0
.nr eq-c\$1 0+\n[skw]
.as eq-s\$1 \&
..
.de eq-glyph
.ds eq-t \f[R]\$2
.nr eq-saved \n[.ps]
.nr eq-x \n[.ps]/100*(\$3)>?1
.ps \n[eq-x]u
.eq-text \$1
.ps \n[eq-saved]u
.nr eq-t\$1 \n[eq-h\$1]+\n[eq-d\$1]>?1
..
.de eq-append
.nr eq-x (\$3M)
.as eq-s\$1 \h'\n[eq-x]u'\*[eq-s\$2]
.nr eq-w\$1 +(\n[eq-x]+\n[eq-w\$2])
.nr eq-h\$1 \n[eq-h\$1]>?\n[eq-h\$2]
.nr eq-d\$1 \n[eq-d\$1]>?\n[eq-d\$2]
.nr eq-k\$1 \n[eq-k\$2]
..
.de eq-open
.ds eq-s
.nr eq-h 0
.nr eq-d 0
.nr eq-rule \n[eq:default_rule_thickness]M
.nr eq-axis (\n[eq:axis_height]M)
..
.de eq-put
.nr eq-x (\$2)
.nr eq-y (0-(\$3))
.as eq-s \Z\(EQ\h'\n[eq-x]u'\v'\n[eq-y]u'\*[eq-s\$1]\(EQ
.nr eq-h \n[eq-h]>?(\n[eq-h\$1]-\n[eq-y])
.nr eq-d \n[eq-d]>?(\n[eq-d\$1]+\n[eq-y])
..
.de eq-line
.nr eq-x (\$1)
.nr eq-y (0-(\$2))
.nr eq-dx (\$3)
.nr eq-dy (0-(\$4))
.as eq-s \Z\(EQ\h'\n[eq-x]u'\v'\n[eq-y]u'\s[\n[.ps]u]\D'l \n[eq-dx]u \n[eq-dy]u'\(EQ
.nr eq-h \n[eq-h]>?(\n[eq-rule]-\n[eq-y]-(\n[eq-dy]<?0))
.nr eq-d \n[eq-d]>?(\n[eq-rule]+\n[eq-y]+(\n[eq-dy]>?0))
..
.de eq-store
.nr eq-w\$1 (\$2)
.ds eq-s\$1 \*[eq-s]\h'\n[eq-w\$1]u'
.nr eq-h\$1 \n[eq-h]
.nr eq-d\$1 \n[eq-d]
..
.de eq-close
.eq-store \$1 \$2
.nr eq-k\$1 0
.nr eq-c\$1 0
..
.de eq-move
.eq-open
.eq-put \$1 \$2M \$3M
.eq-store \$1 \n[eq-w\$1]+\$2M
..
.de eq-centre
.eq-open
.eq-put \$1 0 \n[eq-d\$1]-\n[eq-h\$1]/2+\n[eq-axis]
.eq-store \$1 \n[eq-w\$1]
..
.de eq-special
.ds 0s \*[eq-s\$1]
.nr 0w (\n[eq-w\$1])
.nr 0h \n[eq-h\$1]
.nr 0d \n[eq-d\$1]
.nr 0skern \n[eq-k\$1]
.nr 0skew (\n[eq-c\$1])
.if d \$2 .\$2
.ds eq-s\$1 \s[\n[.ps]u]\*[0s]
.nr eq-w\$1 (\n[0w])
.nr eq-h\$1 \n[0h]>?0
.nr eq-d\$1 \n[0d]>?0
.nr eq-k\$1 \n[0skern]>?0
.nr eq-c\$1 (\n[0skew])
..
)";

// Rule 15.  eq-fraction NUMERATOR DENOMINATOR STYLE, where 1 is a display's and 2 any other
constexpr std::string_view kFractions = R"(.de eq-fraction
.eq-open
.nr eq-gap 5-(\$3*3/2)*\n[eq-rule]
.nr eq-bar \n[eq-w\$1]>?\n[eq-w\$2]+(2*\n[eq:over_hang]M)
.nr eq-all \n[eq-bar]+(2*\n[eq:null_delimiter_space]M)
.eq-put \$1 \n[eq-all]-\n[eq-w\$1]/2 \n[eq-axis]+\n[eq-gap]+\n[eq-d\$1]>?\n[eq:num\$3]M
.eq-line \n[eq:null_delimiter_space]M \n[eq-axis] \n[eq-bar] 0
.eq-put \$2 \n[eq-all]-\n[eq-w\$2]/2 \n[eq-axis]-\n[eq-gap]-\n[eq-h\$2]<?(0-\n[eq:denom\$3]M)
.eq-close \$1 \n[eq-all]
..
)";

// Rule 18, and rule 13a. A slot is 0 where there is no such script.
//   eq-scripts BASE LOWER UPPER WHICH-SUP BASE-IS-A-CHARACTER     eq-limits BASE LOWER UPPER
constexpr std::string_view kScripts = R"(.de eq-scripts
.eq-open
.nr eq-u 1-\$5*(\n[eq-h\$1]-(\n[eq:sup_drop]M*7/10))>?\n[eq:sup\$4]M
.nr eq-v 1-\$5*(\n[eq-d\$1]+\n[eq:sub_drop]M)>?\n[eq:sub1]M
.nr eq-high \n[eq:x_height]M*4/5
.if \$3 .nr eq-u \n[eq:x_height]M/4+\n[eq-d\$3]>?\n[eq-u]
.if \$2&(\$3=0) .nr eq-v (\n[eq-h\$2]-\n[eq-high]>?\n[eq-v])
.if \$2&\$3 \{\
.  nr eq-v \n[eq-v]>?\n[eq:sub2]M
.  nr eq-gap (4*\n[eq-rule]-\n[eq-u]+\n[eq-d\$3]+\n[eq-h\$2]-\n[eq-v])
.  if \n[eq-gap] \{\
.    nr eq-x (\n[eq-high]-\n[eq-u]+\n[eq-d\$3]>?0<?\n[eq-gap])
.    nr eq-u +\n[eq-x]
.    nr eq-v +(\n[eq-gap]-\n[eq-x])
.  \}
.\}
.nr eq-all 0
.eq-put \$1 0 0
.if \$2 \{\
.  eq-put \$2 \n[eq-w\$1]-\n[eq-k\$1] 0-\n[eq-v]
.  nr eq-all \n[eq-w\$2]-\n[eq-k\$1]>?0
.\}
.if \$3 \{\
.  eq-put \$3 \n[eq-w\$1] \n[eq-u]
.  nr eq-all \n[eq-all]>?\n[eq-w\$3]
.\}
.eq-close \$1 \n[eq-w\$1]+\n[eq-all]+\n[eq:script_space]M
..
.de eq-primes
.eq-open
.eq-put \$1 0 0
.eq-put \$2 \n[eq-w\$1] \n[eq-h\$1]-75M>?0
.eq-store \$1 \n[eq-w\$1]+\n[eq-w\$2]
.nr eq-k\$1 +\n[eq-w\$2]
..
.de eq-limits
.eq-open
.nr eq-all (\n[eq-w\$1])
.if \$2 .nr eq-all (\n[eq-all]>?\n[eq-w\$2])
.if \$3 .nr eq-all (\n[eq-all]>?\n[eq-w\$3])
.if \$3 \{\
.  nr eq-u \n[eq-d\$3]+\n[eq:big_op_spacing1]M>?\n[eq:big_op_spacing3]M
.  eq-put \$3 \n[eq-all]-\n[eq-w\$3]+\n[eq-k\$1]/2 \n[eq-h\$1]+\n[eq-u]
.  nr eq-h +\n[eq:big_op_spacing5]M
.\}
.eq-put \$1 \n[eq-all]-\n[eq-w\$1]/2 0
.if \$2 \{\
.  nr eq-v \n[eq-h\$2]+\n[eq:big_op_spacing2]M>?\n[eq:big_op_spacing4]M
.  eq-put \$2 \n[eq-all]-\n[eq-w\$2]-\n[eq-k\$1]/2 0-\n[eq-d\$1]-\n[eq-v]
.  nr eq-d +\n[eq:big_op_spacing5]M
.\}
.eq-close \$1 \n[eq-all]
..
)";

// Rules 9, 10 and 12. Bars and arrows are drawn, so that they cover their base.
//   eq-accent BASE MARK     eq-under-accent BASE MARK DROP
//   eq-bar BASE IS-A-CHARACTER ARROW-HEADS     eq-under BASE
constexpr std::string_view kAccents = R"(.de eq-accent
.eq-open
.eq-put \$1 0 0
.eq-put \$2 \n[eq-w\$1]-\n[eq-w\$2]/2+\n[eq-c\$1] \n[eq-h\$1]-\n[eq:x_height]M>?0
.eq-store \$1 \n[eq-w\$1]
..
.de eq-under-accent
.eq-open
.eq-put \$1 0 0
.eq-put \$2 \n[eq-w\$1]-\n[eq-w\$2]/2 0-\n[eq-d\$1]-\$3M
.eq-store \$1 \n[eq-w\$1]
..
.de eq-head
.eq-line \$1 \n[eq-u] \$2 8M
.eq-line \$1 \n[eq-u] \$2 0-8M
..
.de eq-bar
.eq-open
.eq-put \$1 0 0
.nr eq-bar \n[eq-w\$1]-6M>?0
.if \$2 .nr eq-bar \n[eq-bar]*3/4>?\n[eq:accent_width]M+(\$3*6M)
.nr eq-left (\n[eq-w\$1]-\n[eq-bar]/2+(\$2*\n[eq-c\$1]))
.nr eq-u \$3>0*6M+(\n[eq-rule]*7/2)+\n[eq-h\$1]
.eq-line \n[eq-left] \n[eq-u] \n[eq-bar] 0
.if \$3 .eq-head \n[eq-left]+\n[eq-bar] 0-12M
.if \$3>1 .eq-head \n[eq-left] 12M
.eq-store \$1 \n[eq-w\$1]
..
.de eq-under
.eq-open
.eq-put \$1 0 0
.eq-line 0 0-\n[eq-d\$1]-(\n[eq-rule]*7/2) \n[eq-w\$1] 0
.eq-store \$1 \n[eq-w\$1]
..
)";

// Rule 11. The font's sign grows heavy with its size, so a tall one is drawn.
//   eq-root SLOT IS-DISPLAY
constexpr std::string_view kRoots = R"(.de eq-root
.eq-open
.nr eq-top \$2*\n[eq:x_height]M/6+(\n[eq-rule]*5/2)+\n[eq-h\$1]
.nr eq-all \n[eq-top]+\n[eq-d\$1]
.eq-glyph G \[sr] 100
.nr eq-percent \n[eq-all]/(\n[eq-tG]/100>?1)>?100
.ie \n[eq-percent]<135 \{\
.  eq-glyph G \[sr] \n[eq-percent]
.  nr eq-top +(\n[eq-tG]-\n[eq-all]/3>?0)
.  eq-put G 0 \n[eq-rule]/2+\n[eq-top]-\n[eq-hG]
.  nr eq-left \n[eq-wG]*93/100
.\}
.el \{\
.  nr eq-v 0-\n[eq-d\$1]-4M
.  nr eq-u \n[eq-all]*2/5<?100M
.  eq-line 4M \n[eq-v]+\n[eq-u]-10M 14M 10M
.  eq-line 18M \n[eq-v]+\n[eq-u] 24M 0-\n[eq-u]
.  eq-line 15M \n[eq-v]+\n[eq-u]-2M 26M 2M-\n[eq-u]
.  eq-line 42M \n[eq-v] 32M \n[eq-top]-\n[eq-v]
.  nr eq-left 74M
.\}
.eq-line \n[eq-left] \n[eq-top] \n[eq-w\$1]+10M 0
.eq-put \$1 \n[eq-left]+6M 0
.eq-close \$1 \n[eq-left]+\n[eq-w\$1]+14M
..
)";

// Rule 19. eq-reach SLOT finds how tall the brackets around a box must be. Then one is a glyph
// at a larger size, a stack of pieces that is scaled to that height, or lines.
//   eq-scaled SLOT GLYPH     eq-stacked SLOT GLYPH TOP EXTENSION BOTTOM [MIDDLE]
//   eq-upright SLOT LINES     eq-angle SLOT OPENS
constexpr std::string_view kFences = R"(.de eq-reach
.eq-open
.nr eq-x \n[eq-h\$1]-\n[eq-axis]>?(\n[eq-d\$1]+\n[eq-axis])*2
.nr eq-reach \n[eq-x]/100*\n[eq:delimiter_factor]/10>?(\n[eq-x]-\n[eq:delimiter_shortfall]M)>?90M
..
.de eq-scaled
.eq-glyph \$1 \$2 100
.eq-glyph \$1 \$2 \n[eq-reach]/(\n[eq-t\$1]/100>?1)>?100<?300
.eq-centre \$1
..
.de eq-pieces
.eq-glyph T \$2 \$1
.eq-glyph E \$3 \$1
.eq-glyph B \$4 \$1
.eq-glyph M "\$5" \$1
.nr eq-all \n[eq-tT]+\n[eq-tB]+\n[eq-tM]
..
.de eq-piece
.nr eq-count \$2
.while \n[eq-count] \{\
.  eq-put \$1 4M \n[eq-top]-\n[eq-h\$1]
.  nr eq-top -(\n[eq-t\$1]*99/100)
.  nr eq-count -1
.\}
..
.de eq-stacked
.eq-pieces 100 \$3 \$4 \$5 \$6
.ie \n[eq-reach]<(\n[eq-all]*6/10>?130M) .eq-scaled \$1 \$2
.el \{\
.  nr eq-runs \n[.$]-4
.  nr eq-step \n[eq-tE]*\n[eq-runs]
.  nr eq-more \n[eq-reach]-\n[eq-all]+(\n[eq-step]*3/4)>?0/\n[eq-step]<?2000
.  eq-pieces \n[eq-reach]/(\n[eq-more]*\n[eq-step]+\n[eq-all]/100>?1)+1<?200 \$3 \$4 \$5 \$6
.  eq-open
.  nr eq-top 0
.  eq-piece T 1
.  eq-piece E \n[eq-more]
.  if \n[eq-runs]>1 \{\
.    eq-piece M 1
.    eq-piece E \n[eq-more]
.  \}
.  eq-piece B 1
.  eq-close \$1 \n[eq-wT]>?\n[eq-wB]+8M
.  eq-centre \$1
.\}
..
.de eq-upright
.eq-open
.eq-line 16M \n[eq-reach]/2+\n[eq-axis] 0 0-\n[eq-reach]
.if \$2>1 .eq-line 34M \n[eq-reach]/2+\n[eq-axis] 0 0-\n[eq-reach]
.eq-close \$1 \$2*18M+14M
..
.de eq-angle
.eq-open
.nr eq-bar \n[eq-reach]/5<?50M
.eq-line 1-\$2*\n[eq-bar]+8M \n[eq-axis] \$2*2-1*\n[eq-bar] \n[eq-reach]/2
.eq-line 1-\$2*\n[eq-bar]+8M \n[eq-axis] \$2*2-1*\n[eq-bar] 0-\n[eq-reach]/2
.eq-close \$1 \n[eq-bar]+16M
..
)";

// Once all cells of a table have slots: eq-table COLUMNS; for each row, eq-fit CELL COLUMN for
// its cells and eq-row ROW EXTRA-SPACE; eq-columns COLUMNS; eq-cell CELL ROW COLUMN HALVES for
// each cell, where HALVES of the spare room go to its left; eq-end-table SLOT MARGINS.
constexpr std::string_view kTables = R"(.de eq-table
.eq-open
.nr eq-count \$1 1
.while \n[eq-count] .nr eq-column\n-[eq-count] 0
.nr eq-v 0
.nr eq-row-h 0
.nr eq-row-d 0
..
.de eq-fit
.nr eq-column\$2 \n[eq-column\$2]>?\n[eq-w\$1]
.nr eq-row-h \n[eq-row-h]>?\n[eq-h\$1]
.nr eq-row-d \n[eq-row-d]>?\n[eq-d\$1]
..
.de eq-row
.if \$1 .nr eq-v +(\n[eq-u]+\n[eq-row-h]+35M>?\n[eq:baseline_sep]M+\$2M)
.if !\$1 .nr eq-top \n[eq-row-h]>?70M
.nr eq-row\$1 \n[eq-v]
.nr eq-u \n[eq-row-d]
.nr eq-row-h 0
.nr eq-row-d 0
..
.de eq-columns
.nr eq-count 0
.nr eq-all 0
.while \n[eq-count]<\$1 \{\
.  nr eq-left\n[eq-count] \n[eq-all]
.  nr eq-all +(\n[eq-column\n[eq-count]]+\n[eq:column_sep]M)
.  nr eq-count +1
.\}
..
.de eq-cell
.eq-put \$1 \n[eq-column\$3]-\n[eq-w\$1]*\$4/2+\n[eq-left\$3] 0-\n[eq-row\$2]
..
.de eq-end-table
.nr eq-h \n[eq-top]
.nr eq-d \n[eq-u]>?20M+\n[eq-v]
.eq-close \$1 \n[eq-all]-\n[eq:column_sep]M>?0
.eq-centre \$1
.if \$2 \{\
.  eq-move \$1 \n[eq:matrix_side_sep] 0
.  eq-glyph G "" 100
.  eq-append \$1 G \n[eq:matrix_side_sep]
.\}
..
)";

}  // namespace

// With escapes off, the definitions need no doubled backslashes.
void write_layout_macros(Buffer& out) {
  out.append(".eo\n");
  for (const std::string_view macros : {kParameters, kEquations, kLineUps, kBoxes, kFractions,
                                        kScripts, kAccents, kRoots, kFences, kTables}) {
    out.append(macros);
  }
  out.append(".ec\n.nr eq-mark 0\n");
  // A device with no slanted Greek font slants the upright one, and keeps its measures.
  out.append(".ds eq-lean\n.if '\\*[.T]'pdf' .if !F SS .ds eq-lean \\h'7M'\n");
  out.append(kDefaults);
}

}  // namespace eqd::troff
