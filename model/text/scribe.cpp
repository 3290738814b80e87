#include "model/text/scribe.h"

#include <algorithm>
#include <string>
#include <utility>

#include "core/text/length.h"
#include "core/text/scan.h"
#include "core/text/text.h"
#include "core/text/unicode.h"
#include "model/storage.h"
#include "model/text/words.h"

namespace eqd::model {
namespace {

constexpr int kWidestMotion = 80;
constexpr char32_t kSoftHyphen = 0xAD;
// What stands in the text for an equation or a footnote's mark.
constexpr std::string_view kObject = "\uFFFC";

// Chinese and Japanese have no spaces, so the end of an input line is none either.
bool is_unspaced_script(char32_t c) {
  return (c >= 0x3001 && c <= 0x30FF) || (c >= 0x3400 && c <= 0x9FFF) ||
         (c >= 0xFF01 && c <= 0xFF60);
}

// Two things may stand in decoded text that not every output can carry: Unicode's noncharacters,
// and the control byte of an equation's mark that a page has cut, as with `delim \[`.
std::string_view mended(Arena& arena, std::string_view text) {
  // In UTF-8, each noncharacter has one of the last two bytes.
  const auto is_suspect = [](Chunk chunk) { return chunk.any_of<kEquationMark, '\xB7', '\xBF'>(); };
  const char* end = text.data() + text.size();
  if (find_byte(text.data(), end, is_suspect) == end) return text;
  // Many Cyrillic letters have those bytes too, and their text needs no copy.
  const auto holds = [&](std::string_view bytes) { return text.find(bytes) != text.npos; };
  if (!holds({&kEquationMark, 1}) && !holds("\xEF\xB7") && !holds("\xBF\xBE") && !holds("\xBF\xBF"))
    return text;
  std::string copy = without_noncharacters(text);
  std::ranges::replace(copy, kEquationMark, '?');
  return copy == text ? text : arena.copy(copy);
}

}  // namespace

void Scribe::leave(Gap gap) {
  if (std::exchange(continues_, false) || gap == Gap::None) return;
  if (!is_at_line_start()) gap_ = gap == Gap::FixedSpace ? kFixedSpace : " ";
}

void Scribe::word(Gap gap, std::string_view roff_text, Fonts& fonts, Style style,
                  Position position) {
  leave(gap);
  read(Decoder(roff_text, fonts, equations_, notations_), style, position);
}

void Scribe::read(Decoder decoder, Style style, Position position) {
  const Inline* const outer_link = style.object;
  while (!decoder.done()) {
    const Run run = decoder.next();
    style.font = run.font;
    style.object = outer_link != nullptr ? outer_link : device_link_;
    if (run.kind == RunKind::Raised || run.kind == RunKind::Lowered) {
      Style script = style;
      script.height = run.kind == RunKind::Raised ? Height::Raised : Height::Lowered;
      read(decoder.inside(run), script, position);
    } else {
      add_run(run, style, position);
    }
  }
}

void Scribe::add_run(const Run& run, const Style& style, Position position) {
  switch (run.kind) {
    case RunKind::Characters: return append(mended(arena_, run.text), style, position);
    case RunKind::Glyph:
    case RunKind::FixedSpace: return add_character(run.character, style, position);
    case RunKind::Overstrike: return append(decode(arena_, run.text), style, position);
    case RunKind::DeviceName: return append("utf8", style, position);
    case RunKind::Motion: return add_motion(run.text, style, position);
    case RunKind::Continuation: continues_ = true; return;
    case RunKind::LinkStart:
      device_link_ =
          &arena_.make<Inline>(Inline{.kind = InlineKind::Link, .text = decode(arena_, run.text)});
      return;
    case RunKind::LinkEnd: device_link_ = nullptr; return;
    case RunKind::Equation:
      return object(Gap::None,
                    {.kind = InlineKind::Math, .position = position, .equation = run.equation});
    default: return;
  }
}

void Scribe::add_character(char32_t character, const Style& style, Position position) {
  if ((is_control(character) && character != '\t') || character == kSoftHyphen) return;
  char bytes[4];
  append(mended(arena_, {bytes, encode_utf8(character, bytes)}), style, position);
}

// A motion to the right is spaces. One to a place on the line, |2i, at least parts two words.
void Scribe::add_motion(std::string_view distance, const Style& style, Position position) {
  const auto parsed = parse_length(distance, Unit::Em);
  const int columns = distance.starts_with('|') ? 2 : parsed ? parsed->length.columns() : 0;
  if (columns < 0 && text_.empty()) is_outdented_ = true;
  for (int i = 0; i < std::min(columns, kWidestMotion); ++i) append(" ", style, position);
}

void Scribe::object(Gap gap, const Inline& object) {
  leave(gap);
  append(kObject, {.object = &arena_.make<Inline>(object)}, object.position);
}

void Scribe::append(std::string_view text, const Style& style, Position position) {
  if (text.empty()) return;
  continues_ = false;
  if (gap_ == " " && is_unspaced_script(decode_utf8(text).code_point) &&
      is_unspaced_script(last_character(text_.view())))
    gap_ = {};
  if (!gap_.empty()) {
    const Style before = stretches_.back().style;
    const Inline* link = before.object == style.object ? style.object : nullptr;
    put(std::exchange(gap_, {}), before == style ? style : Style{.object = link}, position);
  }
  put(text, style, position);
}

void Scribe::append(const Phrase& phrase) {
  phrase.for_each_stretch([&](size_t begin, size_t end, const Stretch& stretch) {
    append(slice(phrase.text(), begin, end), stretch.style, stretch.position);
  });
}

void Scribe::put(std::string_view text, const Style& style, Position position) {
  if (stretches_.empty() || stretches_.back().style != style) {
    stretches_.push_back({text_.size(), style, position});
  }
  text_.append(text);
  if (style.object != nullptr && style.object->kind == InlineKind::Link &&
      !trim_space(text).empty())
    last_link_ = style.object;
}

void Scribe::end_line() {
  gap_ = {};
  if (!is_at_line_start()) text_.append('\n');
}

Phrase Scribe::take() {
  const Phrase phrase(arena_.copy(text_.view()), model::take(arena_, stretches_));
  text_.clear();
  gap_ = {};
  device_link_ = nullptr;
  continues_ = is_outdented_ = false;
  return phrase;
}

std::string_view decode(Arena& arena, std::string_view roff_text) {
  std::string text;
  eqd::append_plain_text(roff_text, text);
  return mended(arena, arena.copy(joined_by_spaces(text)));
}

}  // namespace eqd::model
