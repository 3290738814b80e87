#include "eqn/devices.h"

#include "core/text/ascii.h"
#include "eqn/characters.h"
#include "eqn/named_signs.h"

namespace eqd::eqn {
namespace {

bool knows_characters(const Context& context) {
  return preprocesses(context) || context.repairs(Repair::EquationCharacters);
}

// `back` lays one character over another, and `special` hands the drawing to a macro.
bool draws_with_keywords(std::string_view body) {
  for (const std::string_view keyword : {"back ", "special "}) {
    for (size_t at = 0; (at = body.find(keyword, at)) != std::string_view::npos; ++at) {
      if (at == 0 || !is_alnum(body[at - 1])) return true;
    }
  }
  return false;
}

}  // namespace

Devices devices_of(const Context& context, Dialect dialect) {
  switch (context.options.format) {
    case Format::Troff: return Devices::Typesetter;
    case Format::Ascii:
    case Format::Nroff: return Devices::Typewriter;
    default: break;
  }
  return dialect == Dialect::Whole && knows_characters(context) ? Devices::Either
                                                                : Devices::Typewriter;
}

std::optional<std::string_view> shown_form(Arena& arena, std::string_view name,
                                           std::string_view body) {
  if (!print(arena, body).is_partial && !draws_with_keywords(body)) return body;
  const NamedSign* sign = find_eqnchar_sign(name);
  return sign == nullptr ? std::nullopt : std::optional(sign->text);
}

bool include_eqnchar(Context& context, State& state, std::string_view path) {
  if (!is_eqnchar(path) || !knows_characters(context)) return false;
  const bool for_troff = context.options.format == Format::Troff;
  for (const NamedSign& sign : eqnchar_signs()) {
    Definition& definition = state.definitions[sign.name];
    definition.body = for_troff && !sign.for_troff.empty() ? sign.for_troff : sign.text;
    definition.defined = true;
    definition.takes_arguments = false;
  }
  return true;
}

}  // namespace eqd::eqn
