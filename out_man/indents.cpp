// Widths and offsets.
#include <algorithm>
#include <string>

#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "core/text/glyphs.h"
#include "core/text/length.h"
#include "core/text/unicode.h"
#include "out_man/walker.h"

namespace eqd::man_writer {
namespace {

constexpr int kTagGap = 2;
constexpr int kDefaultHangingWidth = 6;
constexpr int kWidest = 1'000'000;

enum class BareNumber : uint8_t { IsText, IsLength };

// In columns; none if it is a length in another unit, which is passed on as it is.
std::optional<int> columns_of(std::string_view value, BareNumber bare) {
  const auto parsed = parse_length(value, Unit::En);
  const bool is_length =
      parsed && parsed->size == value.size() && (parsed->has_unit || bare == BareNumber::IsLength);
  if (!is_length) return Walker::width_of(value);
  if (parsed->length.unit != Unit::En) return std::nullopt;
  return static_cast<int>(std::clamp<double>(parsed->length.amount, -kWidest, kWidest));
}

std::string in_ens(int columns) { return std::to_string(columns) + "n"; }

size_t width_of_escape(const Escape& escape) {
  if (escape.kind == EscapeKind::Glyph) {
    const Glyph* glyph = find_glyph(escape.argument);
    return glyph == nullptr ? 0 : 1;
  }
  const bool prints = escape.kind == EscapeKind::Unicode || escape.kind == EscapeKind::Numbered ||
                      escape.kind == EscapeKind::Undefined || escape.kind == EscapeKind::Overstrike;
  return prints ? 1 : 0;
}

}  // namespace

int Walker::width_of(std::string_view text) {
  size_t width = 0;
  bool skips = false;
  for (size_t at = 0; at < text.size();) {
    size_t columns = 1;
    if (text[at] == '\\') {
      const Escape escape = scan_escape(text, at);
      skips = skips || escape.kind == EscapeKind::ZeroAdvance;
      columns = width_of_escape(escape);
      at = escape.end;
    } else {
      at += decode_utf8(tail(text, at)).size;
    }
    if (columns > 0 && !std::exchange(skips, false)) width += columns;
  }
  return static_cast<int>(std::min<size_t>(width, kWidest));
}

void Walker::shift_right(std::string_view offset) {
  source.control(".RS");
  const std::optional<int> columns = columns_of(offset, BareNumber::IsLength);
  const int outer = items_.empty() ? 0 : items_.back().indent;
  source.word(columns ? in_ens(*columns + outer) : offset);
  source.due.new_line = true;
}

void Walker::begin_item(const mdoc::Attributes& list, int tag_width) {
  const int standard = list.list == mdoc::ListType::Hang ? kDefaultHangingWidth : 0;
  const std::optional<int> columns =
      list.width ? columns_of(*list.width, BareNumber::IsText) : standard;
  const int indent = columns.value_or(0) + kTagGap;
  resume_item();
  items_.push_back({indent});

  const bool hangs = tag_width > columns.value_or(0) && list.list != mdoc::ListType::Tag;
  source.paragraph(hangs ? ".HP" : ".TP");
  source.separate();
  source.word(columns ? in_ens(indent) : *list.width);
  if (list.list == mdoc::ListType::Tag) {
    source.begin_tag(indent);
  } else {
    source.due.new_line = true;
  }
}

void Walker::resume_item() {
  if (items_.empty() || items_.back().indent == 0) return;
  if (std::exchange(items_.back().is_shifted, true)) return;
  source.control(".RS");
  source.word(in_ens(items_.back().indent));
}

void Walker::end_item() {
  if (items_.empty()) return;
  if (items_.back().is_shifted) shift_back();
  items_.pop_back();
}

}  // namespace eqd::man_writer
