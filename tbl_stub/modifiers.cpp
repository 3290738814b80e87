#include "tbl_stub/modifiers.h"

#include <algorithm>
#include <charconv>
#include <string>

#include "core/text/length.h"
#include "tbl_stub/messages.h"

namespace eqd::tbl {
namespace {

constexpr uint64_t kLargestSpacingOfMandoc = 9;
constexpr uint64_t kLargestSpacing = 999;

// Reads what follows a key letter into its CellFormat.
class ModifierReader {
 public:
  ModifierReader(Context& context, const Syntax& syntax, Cursor& cursor, CellFormat& format)
      : context_(context),
        follows_groff_(syntax.follows_groff),
        arithmetic_(syntax.arithmetic),
        cursor_(cursor),
        format_(format) {}

  void read_one() {
    const char next = cursor_.next();
    if (next == '(') {
      skip_parentheses();
    } else if (next == '|') {
      read_bar(context_, cursor_, format_.bar_after);
    } else if (is_digit(next)) {
      read_spacing();
    } else {
      read_letter();
    }
  }

 private:
  void read_letter() {
    const size_t start = cursor_.at++;
    switch (to_lower(cursor_.text[start])) {
      case 'b': format_.font = Font::Bold; break;
      case 'd': format_.at_bottom = true; break;
      case 'e': format_.equal_width = true; break;
      case 'f': read_font(); break;
      case 'i': format_.font = Font::Italic; break;
      case 'm': skip_macro(); break;
      case 'p':
      case 'v': skip_signed_number(); break;
      case 't': format_.at_top = true; break;
      case 'u': break;
      case 'w': read_width(); break;
      case 'x': format_.expands = true; break;
      case 'z': format_.unmeasured = true; break;
      default:
        context_.report(msg::kBadLayoutCharacter, cursor_.position_of(start),
                        {cursor_.since(start)});
    }
  }

  void skip_parentheses() {
    cursor_.take_until(')');
    if (!cursor_.accept(')')) context_.report(msg::kLayoutParenthesis, cursor_.position());
  }

  void skip_signed_number() {
    if (!cursor_.accept('-')) cursor_.accept('+');
    cursor_.take_while(is_digit);
  }

  void skip_macro() {
    context_.report(msg::kUnsupportedModifier, cursor_.position(), {"m"});
    if (follows_groff_) take_name();
  }

  void read_spacing() {
    const Position position = cursor_.position();
    const std::string_view digits = cursor_.take_while(is_digit);
    uint64_t spacing = UINT64_MAX;
    std::from_chars(digits.data(), digits.data() + digits.size(), spacing);
    if (spacing <= (follows_groff_ ? kLargestSpacing : kLargestSpacingOfMandoc)) {
      format_.spacing = static_cast<uint16_t>(spacing);
    } else {
      context_.report(msg::kExcessiveSpacing, position, {std::to_string(spacing)});
    }
  }

  void read_width() {
    const bool enclosed = cursor_.accept('(');
    const Position position = cursor_.position();
    const std::string_view width = enclosed ? take_enclosed() : cursor_.take_while(is_digit);
    if (width.empty() && arithmetic_ == nullptr) return;
    cursor_.accept(')');
    std::optional<int> units;
    if (arithmetic_ != nullptr) {
      units = arithmetic_(context_, width, position, Unit::En);
      if (units.value_or(0) <= 0) context_.report(msg::kInvalidWidth, position, {width});
    }
    if (const auto parsed = units ? std::nullopt : parse_length(width, Unit::En)) {
      units = parsed->length.basic_units();
    }
    const auto most = static_cast<int>(std::min<size_t>(context_.limits.width, 1'000'000));
    const int kept = std::clamp(units.value_or(0), 0, most * kUnitsPerColumn);
    format_.minimum_units = static_cast<uint32_t>(kept);
    format_.minimum_width = static_cast<uint32_t>(units_to_columns(kept));
  }

  // Up to the closing parenthesis; an expression may have others inside.
  std::string_view take_enclosed() {
    if (arithmetic_ == nullptr) return cursor_.take_until(')');
    size_t depth = 0;
    return cursor_.take_while([&depth](char c) {
      if (c == '(') ++depth;
      return c != ')' || depth-- > 0;
    });
  }

  void read_font() {
    cursor_.skip_blanks();
    if (!follows_groff_ && cursor_.next() == '(') return;
    const std::string_view name = take_name();
    const std::optional<Font> font = find_font(name);
    if (font && font != Font::Previous) {
      format_.font = *font;
    } else if (context_.diagnostics.wants(msg::kUnknownFont)) {
      const auto start = static_cast<size_t>(name.data() - cursor_.text.data());
      context_.report(msg::kUnknownFont, cursor_.position_of(start),
                      {"TS ", tail(cursor_.text, start - 1)});
    }
  }

  // One or two characters; for groff, also one digit, or any number in parentheses.
  std::string_view take_name() {
    cursor_.skip_blanks();
    const bool enclosed = cursor_.accept('(');
    const std::string_view rest = cursor_.rest();
    size_t size = is_one_of(peek(rest, 1), " \t.") ? 1 : 2;
    if (follows_groff_ && enclosed) {
      const size_t end = rest.find_first_of(") \t(.");
      if (end != std::string_view::npos && rest[end] == ')') {
        cursor_.at += end + 1;
        return rest.substr(0, end);
      }
    }
    if (follows_groff_ && is_digit(peek(rest, 0))) size = 1;
    cursor_.at += std::min(size, rest.size());
    return rest.substr(0, size);
  }

  Context& context_;
  bool follows_groff_;
  Arithmetic arithmetic_;
  Cursor& cursor_;
  CellFormat& format_;
};

}  // namespace

std::optional<Key> find_key(char letter) {
  switch (to_lower(letter)) {
    case 'l': return Key::Left;
    case 'c': return Key::Center;
    case 'r': return Key::Right;
    case 'n': return Key::Numeric;
    case 'a': return Key::Alphabetic;
    case 's': return Key::SpanLeft;
    case '^': return Key::SpanUp;
    case '-':
    case '_': return Key::SingleRule;
    case '=': return Key::DoubleRule;
    default: return std::nullopt;
  }
}

void read_modifiers(Context& context, const Syntax& syntax, Cursor& cursor, CellFormat& format) {
  ModifierReader reader(context, syntax, cursor, format);
  for (cursor.skip_blanks(); !cursor.at_end(); cursor.skip_blanks()) {
    if (is_one_of(cursor.next(), ".,") || find_key(cursor.next())) return;
    reader.read_one();
  }
}

void read_bar(Context& context, Cursor& cursor, Stroke& bar) {
  if (bar == Stroke::Double) context.report(msg::kExtraBar, cursor.position());
  bar = bar == Stroke::None ? Stroke::Single : Stroke::Double;
  ++cursor.at;
}

}  // namespace eqd::tbl
