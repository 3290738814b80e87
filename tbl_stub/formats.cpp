// section  = row { ( "," | newline ) row } "."
// row      = { "|" } { key { modifier } }
// modifier = "|" | digits | "(" anything ")" | letter [ argument ]
//
// Blanks may stand between any two of these.

#include "tbl_stub/parser.h"

#include <algorithm>
#include <charconv>
#include <span>
#include <string>
#include <utility>

#include "core/text/length.h"
#include "tbl_stub/messages.h"

namespace eqd::tbl {
namespace {

constexpr uint64_t kLargestSpacingOfMandoc = 9;
constexpr uint64_t kLargestSpacing = 999;

constexpr std::pair<char, Key> kKeys[] = {
    {'l', Key::Left},       {'c', Key::Center},     {'r', Key::Right},  {'n', Key::Numeric},
    {'a', Key::Alphabetic}, {'s', Key::SpanLeft},   {'^', Key::SpanUp}, {'_', Key::SingleRule},
    {'-', Key::SingleRule}, {'=', Key::DoubleRule},
};

constexpr std::pair<char, bool CellFormat::*> kSwitches[] = {
    {'d', &CellFormat::at_bottom}, {'e', &CellFormat::equal_width}, {'t', &CellFormat::at_top},
    {'x', &CellFormat::expands},   {'z', &CellFormat::unmeasured},
};

template <typename Meaning, size_t kSize>
std::optional<Meaning> meaning_of(char letter, const std::pair<char, Meaning> (&table)[kSize]) {
  for (const auto& [known, meaning] : table) {
    if (known == to_lower(letter)) return meaning;
  }
  return std::nullopt;
}

// Notes what follows from a row's cells, so that nobody has to search them for each line of data.
RowFormat make_row(std::span<CellFormat> cells, Stroke bar_before) {
  RowFormat row{cells, bar_before};
  for (auto count = static_cast<uint32_t>(cells.size()); count > 0; --count) {
    CellFormat& cell = cells[count - 1];
    if (row.key_at(count) == Key::SpanLeft) cell.more_columns = cells[count].more_columns + 1;
    if (cell.key == Key::SpanUp) row.spanned_cells = std::max(row.spanned_cells, count);
    if (is_rule(cell.key) || cell.bar_after != Stroke::None) {
      row.lined_cells = std::max(row.lined_cells, count);
    }
  }
  return row;
}

// Each function reads one part of the grammar, and returns its value.
class FormatParser {
 public:
  FormatParser(Context& context, const TableSyntax& syntax, Cursor cursor)
      : context_(context), syntax_(syntax), cursor_(cursor) {}

  void rows(LayoutSection& section) {
    do {
      if (next() == ',') continue;
      const RowFormat found = row(section);
      section.loose_bar = found.cells.empty() ? found.bar_before : Stroke::None;
      section.has_opening_bar |= found.bar_before != Stroke::None;
      if (!found.cells.empty()) section.rows.push_back(context_.arena, found);
    } while (cursor_.accept(','));

    section.is_complete = cursor_.accept('.');
    if (section.is_complete && is_at_first_row(section)) {
      context_.report(msg::kEmptyLayout, cursor_.position());
      section.rows.push_back(context_.arena, {{&kPlainFormat, 1}, section.loose_bar});
    }
  }

 private:
  static bool is_at_first_row(const LayoutSection& section) {
    return section.opens_table && section.rows.empty();
  }

  char next() {
    cursor_.skip_blanks();
    return cursor_.next();
  }
  std::optional<Key> next_key() { return meaning_of(next(), kKeys); }
  bool ends_section_or_line() { return next() == '.' || cursor_.at_end(); }

  void reject() {
    const Position position = cursor_.position();
    context_.report(msg::kBadLayoutCharacter, position, {cursor_.take(1)});
  }

  // Before the first key, even a comma is out of place.
  RowFormat row(const LayoutSection& section) {
    const Stroke bar_before = bars(section.loose_bar);
    while (!ends_section_or_line() && !next_key()) reject();
    ArenaVector<CellFormat> cells;
    while (std::optional<Key> key = next_key()) {
      if (key == Key::SpanUp && is_at_first_row(section)) {
        context_.report(msg::kColumnStartsWithSpan, cursor_.position());
      } else if (key == Key::SpanLeft && cells.empty()) {
        context_.report(msg::kLineStartsWithSpan, cursor_.position());
      } else if (key == Key::SpanLeft && is_rule(cells.back().key)) {
        key = cells.back().key;
      }
      cursor_.take(1);
      CellFormat& cell = cells.push_back(context_.arena, {.key = *key, .spacing = {}});
      while (!ends_section_or_line() && next() != ',' && !next_key()) modifier(cell);
    }
    return make_row({cells.begin(), cells.size()}, bar_before);
  }

  // Each bar adds a stroke.
  Stroke bars(Stroke stroke) {
    for (; next() == '|'; cursor_.take(1)) {
      if (stroke == Stroke::Double) context_.report(msg::kExtraBar, cursor_.position());
      stroke = stroke == Stroke::None ? Stroke::Single : Stroke::Double;
    }
    return stroke;
  }

  void modifier(CellFormat& cell) {
    if (next() == '|') {
      cell.bar_after = bars(cell.bar_after);
    } else if (is_digit(next())) {
      if (const std::optional<uint16_t> columns = spacing()) cell.spacing = columns;
    } else if (const auto member = meaning_of(next(), kSwitches)) {
      cursor_.take(1);
      cell.** member = true;
    } else if (accept_letter("bi")) {
      cell.font = to_lower(cursor_.text[cursor_.at - 1]) == 'b' ? Font::Bold : Font::Italic;
    } else if (accept_letter("f")) {
      cell.font = font().value_or(cell.font);
    } else if (accept_letter("w")) {
      cell.minimum_width = width().value_or(cell.minimum_width);
    } else {
      idle_modifier();
    }
  }

  // No output heeds these.
  void idle_modifier() {
    if (accept_letter("pv")) {
      accept_letter("+-");
      cursor_.take_while(is_digit);
    } else if (accept_letter("m")) {
      context_.report(msg::kUnsupportedModifier, cursor_.position(), {"m"});
      if (syntax_.follows_groff) name();
    } else if (cursor_.accept('(')) {
      cursor_.take_until(')');
      if (!cursor_.accept(')')) context_.report(msg::kLayoutParenthesis, cursor_.position());
    } else if (!accept_letter("u")) {
      reject();
    }
  }

  bool accept_letter(std::string_view letters) {
    return is_one_of(to_lower(cursor_.next()), letters) && cursor_.accept(cursor_.next());
  }

  std::optional<uint16_t> spacing() {
    const Position position = cursor_.position();
    const std::string_view digits = cursor_.take_while(is_digit);
    uint64_t columns = UINT64_MAX;
    std::from_chars(digits.data(), digits.data() + digits.size(), columns);
    if (columns <= (syntax_.follows_groff ? kLargestSpacing : kLargestSpacingOfMandoc)) {
      return static_cast<uint16_t>(columns);
    }
    context_.report(msg::kExcessiveSpacing, position, {std::to_string(columns)});
    return std::nullopt;
  }

  // Reads a width, in columns. Only an expression may have parentheses inside its own.
  std::optional<uint32_t> width() {
    const bool computes = syntax_.arithmetic != nullptr;
    const bool is_enclosed = cursor_.accept('(');
    const Position position = cursor_.position();
    size_t depth = 0;
    const std::string_view text = cursor_.take_while([&](char c) {
      if (c == '(' && computes) ++depth;
      return is_enclosed ? c != ')' || depth-- > 0 : is_digit(c);
    });
    if (text.empty() && !computes) return std::nullopt;
    cursor_.accept(')');

    std::optional<int> units;
    if (computes) {
      units = syntax_.arithmetic(context_, text, position, Unit::En);
      if (units.value_or(0) <= 0) context_.report(msg::kInvalidWidth, position, {text});
    }
    if (const auto parsed = units ? std::nullopt : parse_length(text, Unit::En)) {
      units = parsed->length.basic_units();
    }
    const auto most = static_cast<int>(std::min<size_t>(context_.limits.width, 1'000'000));
    return units_to_columns(std::clamp(units.value_or(0), 0, most * kUnitsPerColumn));
  }

  std::optional<Font> font() {
    if (next() == '(' && !syntax_.follows_groff) return std::nullopt;
    const std::string_view wanted = name();
    const std::optional<Font> found = find_font(wanted);
    if (found && found != Font::Previous) return found;
    const auto start = static_cast<size_t>(wanted.data() - cursor_.text.data());
    context_.report(msg::kUnknownFont, cursor_.position_of(start),
                    {"TS ", tail(cursor_.text, start - 1)});
    return std::nullopt;
  }

  // One or two characters; for groff, also one digit, or any number in parentheses.
  std::string_view name() {
    const bool is_enclosed = next() == '(' && cursor_.accept('(');
    if (syntax_.follows_groff && is_enclosed) {
      const size_t size = cursor_.rest().find_first_of(") \t(.");
      if (peek(cursor_.rest(), size) == ')') return cursor_.take(size + 1).substr(0, size);
    }
    const bool is_short = is_one_of(peek(cursor_.rest(), 1), " \t.") ||
                          (syntax_.follows_groff && is_digit(cursor_.next()));
    return cursor_.take(is_short ? 1 : 2);
  }

  Context& context_;
  const TableSyntax& syntax_;
  Cursor cursor_;
};

}  // namespace

void read_formats(Context& context, const TableSyntax& syntax, Cursor cursor,
                  LayoutSection& section) {
  FormatParser(context, syntax, cursor).rows(section);
}

}  // namespace eqd::tbl
