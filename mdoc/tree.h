#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "core/tree/node.h"

// What a writer may rely on in a validated mdoc(7) tree.
//
// Shape
//   - An in-line macro is an Element whose children are Text. Delimiters stand outside it,
//     as Text with flags.opening_delimiter or flags.closing_delimiter.
//   - Any other macro is a Block with a Head and a Body. .It in a -column list has one Body a
//     cell, and .Eo has a Tail once .Ec is seen. Enclosures (.Op, .Oo ...) keep leading and
//     trailing delimiters as Text children of the Block.
//   - .Nm and .Vt are Blocks only at the start of a SYNOPSIS line. .Xo keeps an .It's Head open.
//   - Closing macros (.El, .Oc ...) and .Ta leave no node. Where blocks are badly nested, an
//     end marker stands where the outer one was closed; see is_end_marker().
//   - A list's Body holds .It, and otherwise only .Sm and .Tg. The children of .Rs are sorted
//     into the order in which they print.
//
// Normalised
//   - .Lp is .Pp, and .Ot is .Ft. Needless .Pp, .br and .sp, and empty macros, are gone.
//   - .Dd, .Dt and .Os are hidden; their values are in Document::meta.
//   - Text that a macro stands for is in the tree, with flags.generated, and the argument it
//     replaces is hidden: .At .Bsx .Bt .Bx .Dx .Ex .Fx .Lb .Nx .Ox .Rv .St .Ud .Ux, and the
//     defaults of .Ar, .Mt, .Nm and .Pa. It may include .Ns, .br, .Nm, .Fn and .Va Elements.
//   - .Sm has no argument, "on" or "off". A .Tg is hidden unless it is itself the anchor.
//   - A macro name as a -width or -offset has become a length.
namespace eqd::mdoc {

// In their conventional order.
enum class Section : uint8_t {
  None,  // before the first .Sh
  Name,
  Library,
  Synopsis,
  Description,
  Context,
  Implementation,
  ReturnValues,
  Environment,
  Files,
  ExitStatus,
  Examples,
  Diagnostics,
  Compatibility,
  Errors,
  SeeAlso,
  Standards,
  History,
  Authors,
  Caveats,
  Bugs,
  Security,
  Custom,
};

enum class ListType : uint8_t {
  None,  // never after validation
  Bullet,
  Column,
  Dash,
  Diag,
  Enum,
  Hang,
  Hyphen,
  Inset,
  Item,
  Ohang,
  Tag,
};

// Whether the Head of an .It is printed.
constexpr bool has_item_heads(ListType type) {
  return type == ListType::Tag || type == ListType::Hang || type == ListType::Ohang ||
         type == ListType::Inset || type == ListType::Diag;
}

enum class DisplayType : uint8_t { None, Centered, Filled, Literal, Ragged, Unfilled };
enum class FontType : uint8_t { None, Emphasis, Literal, Symbolic };
enum class AuthorMode : uint8_t { None, Split, NoSplit };

struct OptionUse;

// Node::attributes of .An, .Bd, .Bf, .Bl, .En and .Rs; a Block shares them with its parts.
// They may be null on any other node.
struct Attributes {
  ListType list = ListType::None;           // .Bl
  DisplayType display = DisplayType::None;  // .Bd
  FontType font = FontType::None;           // .Bf
  AuthorMode author = AuthorMode::None;     // .An
  bool compact = false;                     // .Bd .Bl
  bool quote_title = false;                 // .Rs: there is a %B or %J, so %T is quoted

  std::optional<std::string_view> width;      // .Bl: a length, or text to measure
  std::optional<std::string_view> offset;     // .Bd .Bl: the same, or a keyword such as "indent"
  std::span<const std::string_view> columns;  // .Bl -column: text to measure

  const Node* enclosure = nullptr;  // .En: the .Es in force, whose children are the delimiters

  const Node* ended_body = nullptr;  // all that an end marker has: the Body that it ends
  bool ends_at_marker = false;       // a Block and its parts: a marker ends the Body

  std::span<const OptionUse> options;  // as written
};

// An end marker is a Body, of the macro that it ends, inside the block that was still open.
// A writer does nothing on entering it, and on leaving it does what it would on leaving the
// real Body. Only the marker of .Eo has children: the closing delimiter.
inline bool is_end_marker(const Node& node) {
  return node.is(NodeKind::Body) && node.attributes != nullptr &&
         node.attributes->ended_body != nullptr;
}

// The Body itself, or the one that an end marker ends.
inline const Node& real_body(const Node& body) {
  // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): nodes live in the arena
  return is_end_marker(body) ? *body.attributes->ended_body : body;
}

// Whether this is a Body whose end was written at its marker, and is not to be written again.
inline bool ends_at_marker(const Node& node) {
  return node.is(NodeKind::Body) && node.attributes != nullptr && node.attributes->ends_at_marker &&
         node.attributes->ended_body == nullptr;
}

// The attributes of the list that holds an .It, given its Block or a part of it.
inline const Attributes& list_of(const Node& item) {
  return *(item.is(NodeKind::Block) ? item.parent : item.parent->parent)->attributes;
}

}  // namespace eqd::mdoc
