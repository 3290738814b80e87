#include "mdoc/parse/options.h"

namespace eqd::mdoc {
namespace {

using enum Macro;
using enum OptionKind;

constexpr Option list_type(std::string_view name, ListType type) { return {Bl, name, Type, type}; }
constexpr Option display_type(std::string_view name, DisplayType type) {
  return {.macro = Bd, .name = name, .kind = Type, .display = type};
}
constexpr Option font_type(std::string_view name, FontType type) {
  return {.macro = Bf, .name = name, .kind = Type, .font = type};
}
constexpr Option author_mode(std::string_view name, AuthorMode mode) {
  return {.macro = An, .name = name, .kind = Type, .author = mode};
}

constexpr Option kOptions[] = {
    {Bl, "-width", Width},
    {Bl, "-offset", Offset},
    {Bl, "-compact", Compact},
    {Bl, "-nested", Other},
    list_type("-tag", ListType::Tag),
    list_type("-bullet", ListType::Bullet),
    list_type("-column", ListType::Column),
    list_type("-dash", ListType::Dash),
    list_type("-diag", ListType::Diag),
    list_type("-enum", ListType::Enum),
    list_type("-hang", ListType::Hang),
    list_type("-hyphen", ListType::Hyphen),
    list_type("-inset", ListType::Inset),
    list_type("-item", ListType::Item),
    list_type("-ohang", ListType::Ohang),
    {Bd, "-offset", Offset},
    {Bd, "-compact", Compact},
    {Bd, "-file", File},
    display_type("-literal", DisplayType::Literal),
    display_type("-centered", DisplayType::Centered),
    display_type("-filled", DisplayType::Filled),
    display_type("-ragged", DisplayType::Ragged),
    display_type("-unfilled", DisplayType::Unfilled),
    font_type("-emphasis", FontType::Emphasis),
    font_type("-literal", FontType::Literal),
    font_type("-symbolic", FontType::Symbolic),
    author_mode("-split", AuthorMode::Split),
    author_mode("-nosplit", AuthorMode::NoSplit),
    {Bk, "-words", Other},
    {Ex, "-std", Other},
    {Rv, "-std", Other},
};

// The cursor is on a dash. No name is longer than this, so a long word costs nothing.
const Option* option_at(const roff::Line& line, Macro macro) {
  constexpr size_t kLongestName = 10;
  const std::string_view start = line.rest().substr(0, kLongestName);
  const std::string_view name = start.substr(0, start.find(' '));
  for (const Option& option : kOptions) {
    if (option.macro == macro && option.name == name) return &option;
  }
  return nullptr;
}

std::span<const std::string_view> read_values(Arena& arena, Tokenizer& tokenizer,
                                              const Option& option) {
  ArenaVector<std::string_view> values;
  if (option.list == ListType::Column) {
    while (!tokenizer.at_end() && tokenizer.line().next() != '-') {
      values.push_back(arena, tokenizer.next().text);
    }
  } else if (option.kind == Width || option.kind == Offset || option.kind == File) {
    if (!tokenizer.at_end()) values.push_back(arena, tokenizer.next().text);
  }
  return {values.begin(), values.size()};
}

}  // namespace

std::span<const OptionUse> read_options(Arena& arena, Tokenizer& tokenizer, Macro macro) {
  const roff::Line& line = tokenizer.line();
  ArenaVector<OptionUse> uses;
  while (line.next() == '-') {
    const Option* option = option_at(line, macro);
    if (option == nullptr) break;
    const Position position = line.position();
    tokenizer.skip(option->name.size());
    uses.push_back(arena, {option, position, read_values(arena, tokenizer, *option)});
  }
  return {uses.begin(), uses.size()};
}

std::string_view option_name(ListType type) {
  for (const Option& option : kOptions) {
    if (option.list == type) return option.name;
  }
  return "";
}

}  // namespace eqd::mdoc
