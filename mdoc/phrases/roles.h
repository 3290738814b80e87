#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <stdexcept>
#include "core/text/font.h"

namespace eqd::mdoc {

// What some words are. A writer says how each role looks, and need not know the macros.
enum class Role : uint8_t {
  // Kinds of word
  Address,        // .Ad
  Argument,       // .Ar
  Author,         // .An
  Command,        // .Ic
  Constant,       // .Dv
  Emphasis,       // .Em .Fr
  Environment,    // .Ev
  ErrorName,      // .Er
  Flag,           // .Fl, with its dash
  Literal,        // .Li
  MathSymbol,     // .Ms
  Modifier,       // .Cm
  Name,           // .Nm
  Normal,         // .No
  Path,           // .Pa
  QuotedLiteral,  // .Ql, inside its quotes
  Strong,         // .Sy
  TradeName,      // .Tn
  Variable,       // .Va

  // Words that a macro stands for
  Library,   // .Lb
  Sentence,  // .Ex .Rv
  Standard,  // .St
  System,    // .At .Bx .Fx and their like

  // Declarations
  Configuration,  // .Cd
  Directive,      // .Fd
  FunctionName,   // of .Fn or .Fo
  Include,        // .In, which holds an IncludedFile
  IncludedFile,
  Parameter,   // .Fa, or one of .Fn
  Parameters,  // all that follows a FunctionName: the parentheses and any semicolon
  ReturnType,  // .Ft
  Type,        // .Vt

  // Links
  Link,  // .Lk, which holds a LinkText, a LinkAddress or both
  LinkAddress,
  LinkText,
  Mail,  // .Mt, which holds a MailAddress for each word
  MailAddress,
  ManualLink,   // .Xr
  SectionLink,  // .Sx

  // The parts of a citation
  Citation,      // .Rs
  CitedAddress,  // %U
  CitedArticle,  // %T beside a %B or %J
  CitedDetail,   // any that is not named here
  CitedTitle,    // any other %T
  CitedWork,     // %B %I %J
};

inline constexpr size_t kRoleCount = static_cast<size_t>(Role::CitedWork) + 1;

// Rows keyed by their `role` member. It does not compile unless each role has exactly one.
template <typename Row>
class RoleTable {
 public:
  template <size_t Size>
  consteval explicit RoleTable(const Row (&rows)[Size]) {
    static_assert(Size == kRoleCount, "a role has no row");
    std::array<bool, kRoleCount> seen{};
    for (const Row& row : rows) {
      const auto index = static_cast<size_t>(row.role);
      if (seen[index]) throw std::logic_error("a role has two rows");
      seen[index] = true;
      rows_[index] = row;
    }
  }

  constexpr const Row& operator[](Role role) const { return rows_[static_cast<size_t>(role)]; }

 private:
  std::array<Row, kRoleCount> rows_{};
};

// The font that a role has by custom. Mono is for what is typed, where an output has such a font.
inline constexpr auto kUsualFonts = [] {
  using enum Role;
  std::array<Font, kRoleCount> fonts{};
  const auto give = [&](Font font, std::initializer_list<Role> roles) {
    for (const Role role : roles) fonts[static_cast<size_t>(role)] = font;
  };
  give(Font::Bold, {Command, Configuration, Directive, Flag, FunctionName, Include, MathSymbol,
                    Modifier, Name, Strong});
  give(Font::Italic, {Address, Argument, CitedTitle, CitedWork, Emphasis, IncludedFile, Parameter,
                      Path, ReturnType, SectionLink, Type, Variable});
  give(Font::Mono, {Constant, Environment, ErrorName, Literal, QuotedLiteral, TradeName});
  return fonts;
}();

}  // namespace eqd::mdoc
