#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "mdoc/parse/tokens.h"
#include "mdoc/tree.h"

// The dashed options of .An, .Bd, .Bf, .Bk, .Bl, .Ex and .Rv.
namespace eqd::mdoc {

// Type selects what kind of list, display, font or author line it is.
enum class OptionKind : uint8_t { Type, Compact, Offset, Width, File, Other };

// An option that a macro knows. Of the last four members, a Type sets its macro's.
struct Option {
  Macro macro;
  std::string_view name;  // with its dash
  OptionKind kind;
  ListType list = ListType::None;
  DisplayType display = DisplayType::None;
  FontType font = FontType::None;
  AuthorMode author = AuthorMode::None;
};

// An option as a page gives it.
struct OptionUse {
  const Option* option = nullptr;
  Position position;
  std::span<const std::string_view> values;
};

// Reads the options at the cursor, up to the first word that is not one of this macro's.
std::span<const OptionUse> read_options(Arena& arena, Tokenizer& tokenizer, Macro macro);

// The option that selects a list type, such as "-tag".
std::string_view option_name(ListType type);

}  // namespace eqd::mdoc
