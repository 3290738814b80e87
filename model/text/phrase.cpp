#include "model/text/phrase.h"

#include <algorithm>
#include <string>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/length.h"
#include "core/text/scan.h"
#include "core/text/text.h"
#include "core/text/unicode.h"
#include "model/text/words.h"

namespace eqd::model {
namespace {

constexpr int kWidestMotion = 80;
constexpr char32_t kSoftHyphen = 0xAD;
// What stands in the text for an equation or a footnote's mark.
constexpr std::string_view kObject = "\uFFFC";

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

Topic topic_of(std::string_view heading) {
  std::string text(heading);
  std::ranges::transform(text, text.begin(), to_upper);
  if (contains_any(text, {"ENVIRONMENT", "UMGEBUNG", "ENVIRONNEMENT", "ENTORNO", "ОКРУЖЕНИ", "環境",
                          "环境"})) {
    return Topic::Environment;
  }
  if (contains_any(text, {"OPTION", "FLAGS", "ПАРАМЕТРЫ", "オプション", "选项"}))
    return Topic::Options;
  if (contains_any(
          text, {"COMMANDS", "SUBCOMMAND", "BUILTIN", "VERBS", "BEFEHLE", "КОМАНДЫ", "コマンド"})) {
    return Topic::Commands;
  }
  if (contains_any(text, {"FUNCTIONS", "METHODS", "FUNKTIONEN"})) return Topic::Functions;
  if (contains_any(text,
                   {"CONFIGURATION", "SETTINGS", "VARIABLES", "DIRECTIVES", "KONFIGURATION"})) {
    return Topic::Settings;
  }
  if (is_any_of(text, {"FILES", "DATEIEN", "FICHIERS", "ФАЙЛЫ", "ファイル"})) return Topic::Files;
  return contains_any(text, {"ARGUMENTS", "PARAMETERS", "RETURN VALUE", "EXIT STATUS"})
             ? Topic::Values
             : Topic::None;
}

bool is_synopsis_heading(std::string_view heading) {
  return is_any_of(heading,
                   {"SYNOPSIS", "SYNOPSYS", "SYNTAX", "C SPECIFICATION", "ÜBERSICHT", "SINOPSIS",
                    "SINOPSE", "SINOSSI", "SKŁADNIA", "SAMENVATTING", "СИНТАКСИС", "ОБЗОР",
                    "КОРОТКИЙ ОПИС", "書式", "概要", "总览", "總覽"});
}

size_t Phrase::index_at(size_t offset) const {
  const Stretch* after =
      std::ranges::upper_bound(stretches_, origin_ + offset, {}, &Stretch::offset);
  return static_cast<size_t>(after - stretches_.begin()) - 1;
}

Phrase Phrase::part(size_t begin, size_t end) const {
  if (begin >= end) return {};
  Phrase part(slice(text_, begin, end),
              stretches_.first(index_at(end - 1) + 1).from(index_at(begin)));
  part.origin_ = origin_ + begin;
  return part;
}

Phrase Phrase::trimmed() const {
  const std::string_view kept = trim_space(text_);
  if (kept.size() == size()) return *this;
  const auto begin = static_cast<size_t>(kept.data() - text_.data());
  return part(begin, begin + kept.size());
}

Phrase Phrase::first_line() const { return part(0, std::min(text_.find('\n'), size())); }

Phrase Phrase::after_first_line() const { return from(std::min(text_.find('\n'), size()) + 1); }

size_t Phrase::letters_in(std::string_view text) {
  size_t count = 0;
  for_each_character(text, [&](char32_t c) {
    if (c < 0x80 ? is_alnum(static_cast<char>(c)) : is_in_word(c)) ++count;
  });
  return count;
}

size_t Phrase::plain_letters() const {
  return count_letters([](const CharacterStyle& style) { return !style.is_set_off(); });
}

size_t Phrase::set_off_letters() const {
  return count_letters([](const CharacterStyle& style) { return style.is_set_off(); });
}

bool Phrase::has_objects() const {
  return std::ranges::any_of(stretches_,
                             [](const Stretch& each) { return each.style.object != nullptr; });
}

bool Phrase::has(InlineKind object) const {
  return std::ranges::any_of(stretches_, [&](const Stretch& stretch) {
    return stretch.style.object != nullptr && stretch.style.object->kind == object;
  });
}

bool is_prose(const Phrase& phrase) {
  const std::string_view text = trim_space(phrase.text());
  if (!ends_like_sentence(text)) return false;
  if (text.back() != '.') return phrase.plain_letters() > 0;
  return phrase.plain_letters() >= phrase.set_off_letters() && count_words(text) > 2;
}

void PhraseBuilder::leave(Gap gap) {
  if (std::exchange(continues_, false) || gap == Gap::None) return;
  if (!is_at_line_start()) gap_ = gap == Gap::FixedSpace ? kFixedSpace : " ";
}

void PhraseBuilder::word(Gap gap, std::string_view roff_text, Fonts& fonts, CharacterStyle style,
                         Position position) {
  leave(gap);
  read(Decoder(roff_text, fonts, equations_, notations_), style, position);
}

void PhraseBuilder::read(Decoder decoder, CharacterStyle style, Position position) {
  const Inline* const outer_link = style.object;
  while (!decoder.done()) {
    const Run run = decoder.next();
    style.font = run.font;
    style.object = outer_link != nullptr ? outer_link : device_link_;
    if (run.kind == RunKind::Raised || run.kind == RunKind::Lowered) {
      CharacterStyle script = style;
      script.height = run.kind == RunKind::Raised ? Height::Raised : Height::Lowered;
      read(decoder.inside(run), script, position);
    } else {
      add_run(run, style, position);
    }
  }
}

void PhraseBuilder::add_run(const Run& run, const CharacterStyle& style, Position position) {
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

void PhraseBuilder::add_character(char32_t character, const CharacterStyle& style,
                                  Position position) {
  if ((is_control(character) && character != '\t') || character == kSoftHyphen) return;
  char bytes[4];
  append(mended(arena_, {bytes, encode_utf8(character, bytes)}), style, position);
}

// A motion to the right is spaces. One to a place on the line, |2i, at least parts two words.
void PhraseBuilder::add_motion(std::string_view distance, const CharacterStyle& style,
                               Position position) {
  const auto parsed = parse_length(distance, Unit::Em);
  const int columns = distance.starts_with('|') ? 2 : parsed ? parsed->length.columns() : 0;
  if (columns < 0 && text_.empty()) is_outdented_ = true;
  for (int i = 0; i < std::min(columns, kWidestMotion); ++i) append(" ", style, position);
}

void PhraseBuilder::object(Gap gap, const Inline& object) {
  leave(gap);
  append(kObject, {.object = &arena_.make<Inline>(object)}, object.position);
}

void PhraseBuilder::append(std::string_view text, const CharacterStyle& style, Position position) {
  if (text.empty()) return;
  continues_ = false;
  // Chinese and Japanese have no spaces, so the end of an input line is none either.
  if (!is_ascii(text[0]) && gap_ == " " && facts_of(decode_utf8(text).code_point).is_unspaced &&
      facts_of(last_character(text_.view())).is_unspaced)
    gap_ = {};
  if (!gap_.empty()) {
    const CharacterStyle before = stretches_.back().style;
    const Inline* link = before.object == style.object ? style.object : nullptr;
    put(std::exchange(gap_, {}), before == style ? style : CharacterStyle{.object = link},
        position);
  }
  put(text, style, position);
}

void PhraseBuilder::append(const Phrase& phrase) {
  phrase.for_each_stretch([&](size_t begin, size_t end, const Stretch& stretch) {
    append(slice(phrase.text(), begin, end), stretch.style, stretch.position);
  });
}

void PhraseBuilder::put(std::string_view text, const CharacterStyle& style, Position position) {
  if (stretches_.empty() || stretches_.back().style != style) {
    stretches_.push_back({text_.size(), style, position});
  }
  text_.append(text);
  if (style.object != nullptr && style.object->kind == InlineKind::Link &&
      !trim_space(text).empty())
    last_link_ = style.object;
}

void PhraseBuilder::end_line() {
  gap_ = {};
  if (!is_at_line_start()) text_.append('\n');
}

Phrase PhraseBuilder::take() {
  // The text comes first: if a limit stops its copy, it must still have its stretches.
  const std::string_view text = arena_.copy(text_.view());
  const Phrase phrase(text, model::take(arena_, stretches_));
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
