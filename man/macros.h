#pragma once

#include <cstdint>

#include "core/tree/macro.h"
#include "man/parser.h"

namespace eqd::man {

// What a macro does to an element or a head that is waiting for its line.
enum class InLineScope : uint8_t {
  BreaksBoth,
  FillsHead,  // breaks an element, and is a head's content
  Passes,     // goes inside either
};

enum class NextLine : uint8_t { Never, WithoutArguments, Always };

struct Rule {
  Macro macro = Macro::None;
  void (Parser::*parse)(Call&) = nullptr;
  InLineScope in_line_scope = InLineScope::BreaksBoth;
  NextLine takes_next_line = NextLine::Never;
  Macro opener = Macro::None;  // of a closing macro
};

namespace rules {

using enum Macro;
using enum InLineScope;
using enum NextLine;

inline constexpr Rule kAll[] = {
    {TH, &Parser::element},
    {SH, &Parser::paragraph, BreaksBoth, WithoutArguments},
    {SS, &Parser::paragraph, BreaksBoth, WithoutArguments},
    {TP, &Parser::paragraph, BreaksBoth, Always},
    {TQ, &Parser::paragraph, BreaksBoth, Always},
    {LP, &Parser::paragraph},
    {PP, &Parser::paragraph},
    {P, &Parser::paragraph},
    {IP, &Parser::paragraph},
    {HP, &Parser::paragraph},
    {SY, &Parser::paragraph},

    {B, &Parser::element, Passes, WithoutArguments},
    {I, &Parser::element, Passes, WithoutArguments},
    {R, &Parser::element, Passes, WithoutArguments},
    {SB, &Parser::element, Passes, WithoutArguments},
    {SM, &Parser::element, Passes, WithoutArguments},
    {BI, &Parser::element, FillsHead},
    {BR, &Parser::element, FillsHead},
    {IB, &Parser::element, FillsHead},
    {IR, &Parser::element, FillsHead},
    {RB, &Parser::element, FillsHead},
    {RI, &Parser::element, FillsHead},
    {OP, &Parser::element, FillsHead},
    {MR, &Parser::element, FillsHead},

    {AT, &Parser::element, Passes},
    {UC, &Parser::element, Passes},
    {PD, &Parser::element, Passes},
    {in, &Parser::element, Passes},
    {DT, &Parser::element, FillsHead},
    {EX, &Parser::element},
    {EE, &Parser::element},

    {RS, &Parser::open_block},
    {UR, &Parser::open_block},
    {MT, &Parser::open_block},
    {RE, &Parser::close_block, BreaksBoth, Never, RS},
    {YS, &Parser::close_block, BreaksBoth, Never, SY},
    {UE, &Parser::close_block, BreaksBoth, Never, UR},
    {ME, &Parser::close_block, BreaksBoth, Never, MT},
};

}  // namespace rules

inline constexpr MacroTable<Rule> kRules(rules::kAll);

// Whether only its own closing macro, or a heading, ends the block.
constexpr bool is_explicit_block(Macro macro) {
  return macro == Macro::RS || macro == Macro::UR || macro == Macro::MT;
}

}  // namespace eqd::man
