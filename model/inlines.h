#pragma once

#include <cstdint>
#include <string_view>

#include "core/settings/diagnostics.h"
#include "model/slice.h"

namespace eqd::eqn {
struct Equation;
}

// What stands inside a paragraph. All text in the model is decoded: valid UTF-8, with no roff
// escape and no control character but tab. It is the page's, so each output must escape it.
namespace eqd::model {

// Why some words are set off. Where a page gives only a font, it is one of the first three.
enum class Role : uint8_t {
  Emphasis,
  Strong,
  Literal,   // to be typed as it stands
  Flag,      // --color
  Argument,  // to be replaced: the FILE of a synopsis
  Command,   // the name of a program, a subcommand or a keyword
  Path,
  Variable,  // of a program, or of the environment
  Constant,  // O_RDONLY, EINVAL
  Function,  // its name alone
  Type,
  Superscript,
  Subscript,
  Small,
};

// How a role is set by custom, for outputs that have only fonts to show it with.
struct Look {
  bool is_bold = false;
  bool is_italic = false;
  bool is_code = false;  // in a font of fixed width, where there is a choice
};

constexpr Look look_of(Role role) {
  switch (role) {
    case Role::Emphasis:
    case Role::Argument: return {.is_italic = true};
    case Role::Strong: return {.is_bold = true};
    case Role::Literal: return {.is_code = true};
    case Role::Flag:
    case Role::Command:
    case Role::Constant:
    case Role::Function: return {.is_bold = true, .is_code = true};
    case Role::Path:
    case Role::Variable:
    case Role::Type: return {.is_italic = true, .is_code = true};
    case Role::Superscript:
    case Role::Subscript:
    case Role::Small: break;
  }
  return {};
}

enum class InlineKind : uint8_t {
  Text,       // `text`, never empty. U+00A0 is a space at which no line breaks
  Span,       // `content`, with a `role`
  Link,       // `content` leads to the URL in `text`, whose scheme may be unsafe
  PageLink,   // `content` leads to the anchor in `text`: a section, or an item of a bibliography
  Reference,  // `content`, such as "ls(1)", names the manual `text` of `section`
  Math,       // `equation`
  Note,       // the mark of `footnote`
  Break,      // the line ends here
};

struct Inline;
struct Footnote;
using Inlines = Slice<Inline>;

// Spans nest a few deep at most. No link of any kind holds another, and a Break is inside nothing.
struct Inline {
  InlineKind kind = InlineKind::Text;
  Role role = Role::Emphasis;
  // Reference: nothing but its spelling says so, and "sleep(1)" may be a call. Link it only if
  // that manual is known to exist.
  bool is_guess = false;
  Position position{};
  std::string_view text{};
  std::string_view section{};
  Inlines content{};
  const eqn::Equation* equation = nullptr;
  const Footnote* footnote = nullptr;
};

}  // namespace eqd::model
