#include "roff/expansion/interpolation.h"

#include <span>

#include "core/text/escape_syntax.h"
#include "roff/dialect.h"
#include "roff/expansion/measurements.h"
#include "roff/expansion/state_registers.h"
#include "roff/messages.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

// Where names are unescaped, \*[a\.b] is the string a.b, and \*[a\\b] the string a\b.
std::string_view unescaped(State& state, std::string_view name) {
  if (!language_profile(state.context().options).unescapes_names) return name;
  ArenaText result;
  size_t copied = 0;
  for (size_t at = 0; (at = name.find('\\', at)) != std::string_view::npos; at += 2) {
    if (!is_one_of(peek(name, at + 1), "\\.")) continue;
    result.append(state.arena(), slice(name, copied, at));
    copied = at + 1;
  }
  if (copied == 0) return name;
  result.append(state.arena(), tail(name, copied));
  return result.view();
}

// Gives what the escape at the start of a text stands for.
class Interpolator {
 public:
  // Only in a measured text does an escape hide the delimiter.
  Interpolator(State& state, std::string_view text, char letter, Position position)
      : state_(state),
        arena_(state.arena()),
        text_(text),
        position_(position),
        syntax_(scan_escape_syntax(
            text, 0, is_one_of(letter, "wA") ? InnerEscapes::Expanded : InnerEscapes::None)) {
    if (!syntax_.is_whole()) state.context().report(msg::kInvalidEscape, position, {text});
  }

  std::optional<Interpolation> string() {
    const std::optional<std::string_view> name = whole_name();
    if (!name) {
      state_.context().report(msg::kUndefinedString, position_, {syntax_.argument_in(text_)});
      return result("");
    }
    if (const std::optional<std::string_view> value = state_.definitions().value(*name)) {
      return result(*value);
    }
    if (*name == ".T") return std::nullopt;  // the writer knows
    state_.context().report(msg::kUndefinedString, position_, {*name});
    const bool names_macro =
        state_.definitions().find(*name) != nullptr || is_standard_macro(state_, *name);
    if (!names_macro) state_.definitions().define(*name, "");
    return result("");
  }

  Interpolation number_register() {
    const std::optional<std::string_view> name = whole_name();
    if (!name) return result("");
    if (const auto value = built_in_register(state_, *name)) return result(*value);
    return result(decimal(arena_, state_.registers().read(*name, syntax_.sign)));
  }

  Interpolation argument() {
    const std::string_view name = whole_name().value_or("");
    if (!state_.input().in_macro()) {
      state_.context().report(msg::kArgumentOutsideMacro, position_, {text_.substr(0, 3)});
      return result("");
    }
    const std::span<const std::string_view> arguments = state_.input().arguments();
    const char first = peek(name, 0);
    if (first == '*' || first == '@') return result(join(arguments, first == '@' ? "\"" : ""));
    if (first < '1' || first > '9') {
      state_.context().report(msg::kArgumentNumber, position_, {text_.substr(0, 3)});
      return result("");
    }
    const auto index = static_cast<size_t>(leading_integer(name) - 1);
    return result(index < arguments.size() ? arguments[index] : "");
  }

  // \w, \B and \A
  Interpolation measurement() {
    return result(measure(state_.context(), syntax_, text_, position_));
  }

  // The environment is never read: a page may be anybody's.
  Interpolation variable() {
    const std::optional<std::string_view> name = whole_name();
    if (!name) return result("");
    state_.context().report(msg::kUnsupportedFeature, position_, {text_.substr(0, syntax_.end)});
    return result(arena_.join({"${", *name, "}"}));
  }

 private:
  Interpolation result(std::string_view text) const { return {syntax_.end, text}; }

  std::optional<std::string_view> whole_name() const {
    if (!syntax_.is_whole()) return std::nullopt;
    const std::string_view name = syntax_.argument_in(text_);
    return syntax_.delimiter.letter == ']' ? unescaped(state_, name) : name;
  }

  std::string_view join(std::span<const std::string_view> arguments, std::string_view quote) {
    ArenaText all;
    for (const std::string_view& argument : arguments) {
      if (&argument != arguments.data()) all.append(arena_, " ");
      for (const std::string_view part : {quote, argument, quote}) all.append(arena_, part);
    }
    return all.view();
  }

  State& state_;
  Arena& arena_;
  std::string_view text_;
  Position position_;
  EscapeSyntax syntax_;
};

}  // namespace

std::optional<Interpolation> interpolate(State& state, std::string_view text, Position position,
                                         Mode mode) {
  size_t at = 1;
  while (peek(text, at) == 'E') ++at;
  const char letter = peek(text, at);
  if (!escape_rule(letter).is_for_roff) return respell(state, text, at, position);
  const auto escape = [&] { return Interpolator(state, text, letter, position); };
  if (letter == '*') return escape().string();
  if (letter == 'n') return escape().number_register();
  if (letter == '$') return escape().argument();
  if (letter == 'V' && has_newer_roff(state.context())) return escape().variable();
  if (is_measured(state.context(), letter, mode)) return escape().measurement();
  return std::nullopt;
}

bool is_measured(const Context& context, char letter, Mode mode) {
  return (letter == 'w' || letter == 'B' || (letter == 'A' && has_newer_roff(context))) &&
         (mode == Mode::Run || !measures_as_groff(context));
}

}  // namespace eqd::roff
