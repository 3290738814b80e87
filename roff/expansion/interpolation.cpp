#include "roff/expansion/interpolation.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "core/text/escape.h"
#include "core/text/glyphs.h"
#include "core/text/length.h"
#include "roff/expansion/composed_glyphs.h"
#include "roff/expansion/expression.h"
#include "roff/expansion/width.h"
#include "roff/input/line_scan.h"
#include "roff/messages.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

std::string_view decimal(Arena& arena, int number) {
  char digits[12];
  return arena.copy({digits, std::to_chars(digits, digits + sizeof digits, number).ptr});
}

// mandoc counts characters for \w, and does so where a macro is defined, not where it is called.
bool measures_as_groff(const Context& context) { return context.repairs(Repair::WidthEscape); }

// Reads one escape from just past its letter, and gives what it stands for.
class Interpolator {
 public:
  Interpolator(State& state, std::string_view text, size_t at, Position position)
      : state_(state), arena_(state.arena()), text_(text), at_(at), position_(position) {}

  std::optional<Interpolation> string() {
    const std::optional<std::string_view> name = read_name();
    if (!name) {
      state_.context().report(msg::kUndefinedString, position_, {tail(text_, start_)});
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
    const char sign = is_one_of(peek(text_, at_), "+-") ? text_[at_++] : '\0';
    const std::optional<std::string_view> name = read_name();
    if (!name) return result("");
    if (const std::optional<int> value = built_in_register(state_, *name)) {
      return result(decimal(arena_, *value));
    }
    return result(decimal(arena_, state_.registers().read(*name, sign)));
  }

  Interpolation argument() {
    const std::string_view name = read_name().value_or("");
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

  Interpolation width() {
    const std::string_view argument = read_delimited().value_or(tail(text_, start_));
    const int units = measures_as_groff(state_.context())
                          ? measure_width(argument)
                          : count_characters(argument) * kUnitsPerColumn;
    return result(decimal(arena_, units));
  }

  Interpolation is_numeric() {
    const std::optional<std::string_view> argument = read_delimited(Escapes::Plain);
    Line line{argument.value_or(""), 0, position_.line};
    const bool valid = evaluate(state_.context(), line, Units::Scaled) && line.at_end() &&
                       std::ranges::count(line.text, '(') == std::ranges::count(line.text, ')');
    return result(valid ? "1" : "0");
  }

 private:
  // Whether an escape inside an argument can hide the delimiter.
  enum class Escapes : uint8_t { Plain, Whole };

  Interpolation result(std::string_view text) const { return {at_, text}; }

  std::nullopt_t unfinished() {
    at_ = text_.size();
    state_.context().report(msg::kInvalidEscape, position_, {text_});
    return std::nullopt;
  }

  std::optional<std::string_view> read_until(char end, Escapes escapes) {
    for (start_ = at_; at_ < text_.size();) {
      if (text_[at_] == end) return slice(text_, start_, at_++);
      at_ = text_[at_] == '\\' && escapes == Escapes::Whole ? scan_escape(text_, at_).end : at_ + 1;
    }
    return unfinished();
  }

  std::optional<std::string_view> read_delimited(Escapes escapes = Escapes::Whole) {
    start_ = text_.size();
    if (at_ == text_.size()) return unfinished();
    return read_until(text_[at_++], escapes);
  }

  // x, (xy or [name]
  std::optional<std::string_view> read_name() {
    if (peek(text_, at_) == '[') return ++at_, read_until(']', Escapes::Plain);
    const size_t size = peek(text_, at_) == '(' ? (++at_, 2) : 1;
    start_ = at_;
    if (text_.size() - at_ < size) return unfinished();
    at_ += size;
    while (!is_ascii(text_[at_ - 1]) && (peek(text_, at_) & 0xC0) == 0x80) ++at_;
    return slice(text_, start_, at_);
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
  size_t at_;
  size_t start_ = 0;  // of the name or argument
  Position position_;
};

}  // namespace

std::optional<Interpolation> interpolate(State& state, std::string_view text, Position position,
                                         Mode mode) {
  size_t at = 1;
  while (peek(text, at) == 'E') ++at;
  Interpolator interpolator(state, text, at + 1, position);
  const bool measures = mode == Mode::Run || !measures_as_groff(state.context());
  switch (peek(text, at)) {
    case '*': return interpolator.string();
    case 'n': return interpolator.number_register();
    case '$': return interpolator.argument();
    case 'w': return measures ? std::optional(interpolator.width()) : std::nullopt;
    case 'B': return measures ? std::optional(interpolator.is_numeric()) : std::nullopt;
    case '[':
      if (state.context().repairs(Repair::ComposedGlyphs)) {
        if (auto spelled = spell_composed_glyph(state.arena(), text)) return spelled;
      }
      break;
    case 's':
      if (state.context().repairs(Repair::SizeDelimiter)) {
        if (const size_t end = end_of_odd_size_escape(text, at - 1))
          return Interpolation{end, "\\s0"};
      }
      break;
    default: break;
  }
  if (state.context().diagnostics.wants(Level::Unsupported)) check_escape(state, text, position);
  return std::nullopt;
}

void check_escape(State& state, std::string_view text, Position position) {
  const Escape escape = scan_escape(text, 0);
  const std::string_view source = text.substr(0, escape.end);
  const bool is_unknown_glyph =
      escape.kind == EscapeKind::Glyph && find_glyph(escape.argument) == nullptr;
  if (escape.kind == EscapeKind::Invalid || is_unknown_glyph) {
    state.context().report(msg::kInvalidEscape, position, {source});
  } else if (escape.kind == EscapeKind::Undefined) {
    state.context().report(msg::kUndefinedEscape, position, {source});
  } else if (escape.kind == EscapeKind::Unsupported) {
    state.context().report(msg::kUnsupportedEscape, position, {source});
  }
}

std::optional<int> built_in_register(State& state, std::string_view name) {
  if (name.size() != 2 || name[0] != '.') return std::nullopt;
  switch (name[1]) {
    case '$': return static_cast<int>(state.input().arguments().size());
    case 'A':  // not an ASCII approximation
    case 'j':  // adjusted to the left
      return 0;
    case 'g':  // GNU extensions are there
    case 'T':  // an output device was named
      return 1;
    case 'H': return kUnitsPerColumn;
    case 'V': return kUnitsPerLine;
    default: return std::nullopt;
  }
}

}  // namespace eqd::roff
