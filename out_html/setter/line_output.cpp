#include "out_html/setter/line_output.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

#include "core/rounding.h"
#include "core/text/ascii.h"
#include "core/text/unicode.h"

namespace eqd::html {
namespace {

// A column is a tenth of an inch, so at a browser's usual size an inch comes out as one. That is
// also the width of a letter in most monospace fonts.
constexpr double kEmsInColumn = 0.6;
constexpr double kMostEmsInColumn = 1;
// More than so many are not ended and started again for a box.
constexpr size_t kMostPhrases = 8;
constexpr std::string_view kFixedSpace = "\u00A0";

std::string ems(double amount) {
  const int64_t hundredths = rounded(std::fabs(amount) * 100);
  std::string text(amount < 0 ? 1 : 0, '-');
  text += std::to_string(hundredths / 100);
  if (hundredths % 100 != 0) text.append(".").append(std::to_string(hundredths / 10 % 10));
  if (hundredths % 10 != 0) text += std::to_string(hundredths % 10);
  return text.append("em");
}

// What a character takes in the widest of the common text fonts, in bold.
double widest_ems(char32_t character) {
  if (character >= 0x80)
    return std::min(1.0, 0.8 * static_cast<double>(character_width(character)));
  const auto c = static_cast<char>(character);
  if (is_one_of(c, "mwMW@%")) return 1.1;
  if (is_one_of(c, " ijl.,:;'|/")) return 0.4;
  if (is_one_of(c, "frtI()[]-*_\"")) return 0.5;
  return (c >= 'a' && c <= 'z') || is_digit(c) ? 0.7 : 0.85;
}

double widest_ems(std::string_view text) {
  double sum = 0;
  while (!text.empty()) {
    const auto [character, size] = decode_utf8(text);
    sum += widest_ems(character);
    text.remove_prefix(size);
  }
  return sum;
}

bool starts_phrase(const Item& item) {
  return item.is(ItemKind::Start) && item.tag->is_in_text() && !item.tag->is_void;
}
bool ends_phrase(const Item& item) { return item.is(ItemKind::End) && item.tag->is_in_text(); }

// How many of the `depth` phrases around the start of a field go on through all of it.
// None if a box cannot be fitted between the others.
std::optional<size_t> lasting_phrases(std::span<const Piece> field, size_t depth) {
  size_t least = depth;
  size_t most = depth;
  for (const Piece& piece : field) {
    if (starts_phrase(piece.item)) most = std::max(most, ++depth);
    if (!ends_phrase(piece.item)) continue;
    if (depth == 0) return std::nullopt;
    least = std::min(least, --depth);
  }
  return most - least <= kMostPhrases ? std::optional(least) : std::nullopt;
}

Attribute* without_id(Arena& arena, const Attribute* first) {
  Item copy = Item::start_of(tag::kSpan);
  for (const Attribute* each = first; each != nullptr; each = each->next) {
    if (each->name != "id") copy.add(arena.make<Attribute>(each->name, each->value));
  }
  return copy.attributes;
}

}  // namespace

std::string_view margin_style(Arena& arena, int columns) {
  return arena.join({"margin-inline-start: ", ems(columns * kEmsInColumn), ";"});
}

void LineOutput::put(const Item& item) {
  if (ends_phrase(item) && !phrases_.empty()) {
    if (open_phrases_ == phrases_.size()) suspend_phrases(open_phrases_ - 1);
    return phrases_.pop_back();
  }
  resume_phrases();
  if (!item.is_tag()) return out_.leaf(item.kind, item.gap, part_.text_of(item));
  out_.items.push_back(item);
  if (!starts_phrase(item)) return;
  phrases_.push_back(item);
  ++open_phrases_;
}

void LineOutput::put_indent(int columns) {
  Attribute& style = arena_.make<Attribute>("style", margin_style(arena_, columns));
  out_.items.push_back(Item::start_of(tag::kSpan, Gap::None, &style));
  out_.end(tag::kSpan);
}

void LineOutput::put_unfilled(std::span<const Piece> line) { put_spaced(line, " "); }

void LineOutput::put_filled(std::span<const Piece> line) {
  size_t begin = 0;
  for (size_t at = 0; at < line.size(); ++at) {
    if (line[at].role != Piece::Role::Tab) continue;
    put_box(line.subspan(begin, at + 1 - begin));
    begin = at + 1;
  }
  put_spaced(line.subspan(begin), kFixedSpace);
}

void LineOutput::put_spaced(std::span<const Piece> pieces, std::string_view space) {
  for (const Piece& piece : pieces) {
    if (piece.role == Piece::Role::Content) {
      put(piece.item);
    } else if (piece.width > 0) {
      std::string spaces;
      for (int i = 0; i < piece.width; ++i) spaces += space;
      // A tab was a space of the text all along.
      const bool is_tab = piece.item.is(ItemKind::Text);
      out_.leaf(is_tab ? ItemKind::Text : ItemKind::Room, piece.item.gap, spaces);
    }
  }
}

// The field's last piece is its tab. One space of that stays, to part the words for a search.
void LineOutput::put_box(std::span<const Piece> field) {
  const std::optional<size_t> lasting = lasting_phrases(field, phrases_.size());
  if (!lasting) return put_spaced(field, kFixedSpace);
  int columns = 0;
  double needed = 0;
  for (const Piece& piece : field) {
    columns += piece.width;
    if (piece.item.is(ItemKind::Text)) needed += widest_ems(part_.text_of(piece.item));
  }
  ems_needed_ = std::max(ems_needed_, needed / std::max(columns, 1));

  if (open_phrases_ < *lasting) resume_phrases();
  suspend_phrases(*lasting);
  Attribute& style = arena_.make<Attribute>("style", "");
  boxes_.push_back({&style, columns});
  out_.items.push_back(Item::start_of(tag::kSpan, Gap::None, &style));
  Piece tab = field.back();
  tab.width = 1;
  put_spaced(field.first(field.size() - 1), kFixedSpace);
  suspend_phrases(*lasting);
  put_spaced({&tab, 1}, kFixedSpace);
  out_.end(tag::kSpan);
}

void LineOutput::suspend_phrases(size_t kept) {
  while (open_phrases_ > kept) out_.end(*phrases_[--open_phrases_].tag);
}

void LineOutput::resume_phrases() {
  for (; open_phrases_ < phrases_.size(); ++open_phrases_) {
    const Item& start = phrases_[open_phrases_];
    out_.items.push_back(
        Item::start_of(*start.tag, Gap::None, without_id(arena_, start.attributes)));
  }
}

void LineOutput::finish() {
  resume_phrases();
  const double scale = std::clamp(std::ceil(ems_needed_ * 20) / 20, kEmsInColumn, kMostEmsInColumn);
  for (const Box& box : boxes_) {
    box.style->value =
        arena_.join({"display: inline-block; min-width: ", ems(box.columns * scale), ";"});
  }
}

}  // namespace eqd::html
