#include "roff/expansion/expression.h"

#include <algorithm>
#include <string>

#include "core/text/length.h"
#include "roff/language.h"
#include "roff/messages.h"

namespace eqd::roff {
namespace {

// None binds more tightly than another.
enum class Operator : uint8_t {
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  And,
  Or,
  Less,
  Greater,
  AtMost,
  AtLeast,
  Equal,
  Unequal,
  Minimum,
  Maximum,
};

// One spelling of an operator.
struct OperatorName {
  std::string_view text;
  Operator op;
};

// Longer spellings come first.
constexpr OperatorName kOperators[] = {
    {"<=", Operator::AtMost},  {">=", Operator::AtLeast},  {"==", Operator::Equal},
    {"<>", Operator::Unequal}, {"<?", Operator::Minimum},  {">?", Operator::Maximum},
    {"+", Operator::Add},      {"-", Operator::Subtract},  {"*", Operator::Multiply},
    {"/", Operator::Divide},   {"%", Operator::Remainder}, {"&", Operator::And},
    {":", Operator::Or},       {"<", Operator::Less},      {">", Operator::Greater},
    {"=", Operator::Equal},
};

int wrap(int64_t value) { return static_cast<int>(value); }

// The fraction that turns a scaling unit into basic units.
struct Ratio {
  int64_t numerator;
  int64_t denominator = 1;
};

std::optional<Ratio> basic_units_in(char unit) {
  switch (static_cast<Unit>(unit)) {
    case Unit::Fixed: return Ratio{65536};
    case Unit::Inch: return Ratio{240};
    case Unit::Centimetre: return Ratio{24000, 254};
    case Unit::Line:
    case Unit::Pica: return Ratio{kUnitsPerLine};
    case Unit::Em:
    case Unit::En: return Ratio{kUnitsPerColumn};
    case Unit::Point: return Ratio{10, 3};
    case Unit::Basic: return Ratio{1};
    case Unit::MilliEm: return Ratio{6, 25};
  }
  return std::nullopt;
}

// Reads one expression, and computes it on the way.
class Evaluator {
 public:
  Evaluator(Context& context, Line& line, Units units, Unit default_unit)
      : context_(context), line_(line), units_(units), default_unit_(default_unit) {}

  std::optional<int> expression() {
    std::optional<int> result = operand();
    while (result) {
      const std::optional<Operator> op = take_operator();
      if (!op) break;
      const std::optional<int> right = operand();
      result = right ? std::optional(apply(*op, *result, *right)) : std::nullopt;
    }
    return result;
  }

 private:
  // Blanks end an expression, except between parentheses.
  std::optional<int> operand() {
    if (depth_ > 0) line_.at = skip_blanks(line_.text, line_.at);
    const bool negates = line_.rest().starts_with("-(") && has_newer_roff(context_);
    if (negates) ++line_.at;
    std::optional<int> value = line_.next() == '(' ? parenthesised() : number();
    if (value && negates) value = wrapping_negate(*value);
    if (value && depth_ > 0) line_.at = skip_blanks(line_.text, line_.at);
    return value;
  }

  std::optional<int> parenthesised() {
    if (depth_ >= context_.limits.nesting) {
      context_.diagnostics.report_limit(Limit::Nesting, line_.position());
      return std::nullopt;
    }
    ++line_.at;
    ++depth_;
    const std::optional<int> value = expression();
    --depth_;
    if (value && line_.next() == ')') ++line_.at;
    return value;
  }

  std::optional<int> number() {
    const bool negative = line_.next() == '-';
    size_t at = line_.at + (negative || line_.next() == '+' ? 1 : 0);
    if (depth_ > 0) at = skip_blanks(line_.text, at);
    if (!is_digit(peek(line_.text, at)) && !is_fraction(at)) return std::nullopt;
    int64_t value = 0;
    for (; is_digit(peek(line_.text, at)); ++at) value = wrap(value * 10 + (line_.text[at] - '0'));
    const Ratio fraction = is_fraction(at) ? read_fraction(at) : Ratio{0};
    value = value * fraction.denominator + fraction.numerator;
    if (negative) value = -value;
    const std::optional<Ratio> unit = basic_units_in(peek(line_.text, at));
    line_.at = unit ? at + 1 : at;
    if (units_ == Units::Ignored) return wrap(value / fraction.denominator);
    const Ratio scale =
        unit ? *unit : basic_units_in(static_cast<char>(default_unit_)).value_or(Ratio{1});
    return wrap(value * scale.numerator / (scale.denominator * fraction.denominator));
  }

  bool is_fraction(size_t at) const {
    return peek(line_.text, at) == '.' && is_digit(peek(line_.text, at + 1)) &&
           has_newer_roff(context_);
  }

  // Four places count, which keeps every product inside 64 bits.
  Ratio read_fraction(size_t& at) const {
    constexpr int64_t kFinest = 10'000;
    Ratio fraction{0};
    for (++at; is_digit(peek(line_.text, at)); ++at) {
      if (fraction.denominator == kFinest) continue;
      fraction = {fraction.numerator * 10 + (line_.text[at] - '0'), fraction.denominator * 10};
    }
    return fraction;
  }

  std::optional<Operator> take_operator() {
    if (line_.at_end() || line_.next() == ' ') return std::nullopt;
    for (const OperatorName& name : kOperators) {
      if (!line_.rest().starts_with(name.text)) continue;
      line_.at += name.text.size();
      return name.op;
    }
    return std::nullopt;
  }

  int apply(Operator op, int64_t left, int64_t right) {
    using enum Operator;
    if (right == 0 && (op == Divide || op == Remainder)) {
      context_.report(msg::kDivideByZero, line_.position(), {line_.text});
      return 0;
    }
    switch (op) {
      case Add: return wrap(left + right);
      case Subtract: return wrap(left - right);
      case Multiply: return wrap(left * right);
      case Divide: return wrap(left / right);
      case Remainder: return wrap(left % right);
      case And: return left != 0 && right != 0 ? 1 : 0;
      case Or: return left != 0 || right != 0 ? 1 : 0;
      case Less: return left < right ? 1 : 0;
      case Greater: return left > right ? 1 : 0;
      case AtMost: return left <= right ? 1 : 0;
      case AtLeast: return left >= right ? 1 : 0;
      case Equal: return left == right ? 1 : 0;
      case Unequal: return left != right ? 1 : 0;
      case Minimum: return wrap(std::min(left, right));
      case Maximum: return wrap(std::max(left, right));
    }
    return 0;
  }

  Context& context_;
  Line& line_;
  Units units_;
  Unit default_unit_;
  size_t depth_ = 0;
};

}  // namespace

std::optional<int> evaluate(Context& context, Line& line, Units units, Unit default_unit) {
  return Evaluator(context, line, units, default_unit).expression();
}

std::optional<int> evaluate_length(Context& context, std::string_view text, Position position,
                                   Unit default_unit) {
  Line line{text, 0, position.line};
  const std::optional<int> units = evaluate(context, line, Units::Scaled, default_unit);
  return line.at_end() ? units : std::nullopt;
}

std::string_view simplify_length(Context& context, std::string_view text, Position position,
                                 Unit default_unit, LeadingSign sign) {
  const auto is_operator = [](char c) { return (c >= '(' && c <= '/' && c != '.') || c == '?'; };
  if (std::ranges::none_of(tail(text, 1), is_operator)) return text;
  if (!context.repairs("length-expressions")) return text;
  const bool is_change = sign == LeadingSign::OfChange && is_one_of(text[0], "+-");
  const std::optional<int> value =
      evaluate_length(context, tail(text, is_change ? 1 : 0), position, default_unit);
  if (!value) return text;
  int units = is_change && text[0] == '-' ? wrapping_negate(*value) : *value;
  if (sign == LeadingSign::OfChange && !is_change) units = std::max(units, 0);
  return context.arena.join({is_change && units >= 0 ? "+" : "", std::to_string(units), "u"});
}

int wrapping_add(int left, int right) { return wrap(int64_t{left} + right); }
int wrapping_negate(int value) { return wrap(-int64_t{value}); }

}  // namespace eqd::roff
