#include "tbl_stub/modifiers.h"

#include <algorithm>
#include <charconv>
#include <string>

#include "core/length.h"
#include "tbl_stub/messages.h"

namespace eqd::tbl {
namespace {

constexpr uint64_t kLargestSpacing = 5;

void skip_parentheses(Context& context, Cursor& cursor) {
  cursor.take_until(')');
  if (!cursor.accept(')')) context.report(msg::kLayoutParenthesis, cursor.position());
}

void read_spacing(Context& context, Cursor& cursor, CellFormat& format) {
  const Position position = cursor.position();
  const std::string_view digits = cursor.take_while(is_digit);
  uint64_t spacing = UINT64_MAX;
  std::from_chars(digits.data(), digits.data() + digits.size(), spacing);
  if (spacing <= kLargestSpacing) {
    format.spacing = static_cast<uint8_t>(spacing);
  } else {
    context.report(msg::kExcessiveSpacing, position, {std::to_string(spacing)});
  }
}

void read_font(Context& context, Cursor& cursor, CellFormat& format) {
  cursor.skip_blanks();
  cursor.accept('(');
  const std::string_view rest = cursor.rest();
  const std::string_view name = rest.substr(0, is_one_of(peek(rest, 1), " \t.") ? 1 : 2);
  const std::optional<Font> font = find_font(name);
  if (font && font != Font::Previous) {
    format.font = *font;
  } else {
    context.report(msg::kUnknownFont, cursor.position(), {"TS ", tail(cursor.text, cursor.at - 1)});
  }
  cursor.at += name.size();
}

void read_width(const Context& context, Cursor& cursor, CellFormat& format) {
  const std::string_view width =
      cursor.accept('(') ? cursor.take_until(')') : cursor.take_while(is_digit);
  if (width.empty()) return;
  cursor.accept(')');
  const std::optional<ParsedLength> parsed = parse_length(width, Unit::En);
  const auto columns = static_cast<size_t>(parsed ? std::max(parsed->length.columns(), 0) : 0);
  format.minimum_width = static_cast<uint32_t>(std::min(columns, context.limits.width));
}

void skip_signed_number(Cursor& cursor) {
  if (!cursor.accept('-')) cursor.accept('+');
  cursor.take_while(is_digit);
}

void read_letter(Context& context, Cursor& cursor, CellFormat& format) {
  const size_t start = cursor.at++;
  switch (to_lower(cursor.text[start])) {
    case 'b': format.font = Font::Bold; break;
    case 'd': format.at_bottom = true; break;
    case 'e': format.equal_width = true; break;
    case 'f': read_font(context, cursor, format); break;
    case 'i': format.font = Font::Italic; break;
    case 'm': context.report(msg::kUnsupportedModifier, cursor.position(), {"m"}); break;
    case 'p':
    case 'v': skip_signed_number(cursor); break;
    case 't': format.at_top = true; break;
    case 'u': break;
    case 'w': read_width(context, cursor, format); break;
    case 'x': format.expands = true; break;
    case 'z': format.unmeasured = true; break;
    default:
      context.report(msg::kBadLayoutCharacter, cursor.position_of(start), {cursor.since(start)});
  }
}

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

void read_modifiers(Context& context, Cursor& cursor, CellFormat& format) {
  for (cursor.skip_blanks(); !cursor.at_end(); cursor.skip_blanks()) {
    const char next = cursor.next();
    if (next == '.' || next == ',' || find_key(next)) return;
    if (next == '(') {
      skip_parentheses(context, cursor);
    } else if (next == '|') {
      read_bar(context, cursor, format.bar_after);
    } else if (is_digit(next)) {
      read_spacing(context, cursor, format);
    } else {
      read_letter(context, cursor, format);
    }
  }
}

void read_bar(Context& context, Cursor& cursor, Stroke& bar) {
  if (bar == Stroke::Double) context.report(msg::kExtraBar, cursor.position());
  bar = bar == Stroke::None ? Stroke::Single : Stroke::Double;
  ++cursor.at;
}

}  // namespace eqd::tbl
