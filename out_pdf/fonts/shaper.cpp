#include "out_pdf/fonts/shaper.h"

#include <algorithm>
#include <cstdio>
#include <string>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/text.h"
#include "core/text/unicode.h"
#include "out_pdf/messages.h"

namespace eqd::print {
namespace {

// The last of the characters that Face::companion() is needed for.
constexpr char32_t kLastWestern = U'™';
constexpr size_t kLongestWord = 256;

// Fonts draw these alike, and a reader searches for the plain one.
std::string with_plain_hyphens(std::string_view word) {
  std::string plain;
  while (!word.empty()) {
    const auto [character, size] = decode_utf8(word);
    plain += character == 0x2010 || character == 0x2011 ? "-" : word.substr(0, size);
    word.remove_prefix(size);
  }
  return plain;
}

// Shapes "don't" as "don’t", and leaves its text as it was typed.
void shape_prose(const Face& face, std::string_view text, Face::Shaped& out) {
  constexpr std::string_view kApostrophe = "’";
  const size_t at = text.find('\'', 1);
  const bool curls = at < text.size() - 1 && is_alpha(text[at - 1]) && is_alpha(text[at + 1]) &&
                     face.glyph_of(U'’') != 0;
  if (!curls) return face.shape(text, Shaping::Prose, out);
  face.shape(std::string(text).replace(at, 1, kApostrophe), Shaping::Prose, out);
  size_t end = 0;
  for (Glyph& glyph : out.glyphs) {
    end += glyph.text_bytes;
    if (end <= at) continue;
    glyph.text_bytes -= static_cast<uint32_t>(kApostrophe.size()) - 1;
    return;
  }
}

// Gives companions to the glyphs that need one, and says whether the run is plain.
bool settle_text(const Face& face, std::string_view text, std::vector<Glyph>& glyphs) {
  bool is_plain = true;
  for (size_t i = 0; i < glyphs.size(); ++i) {
    const Glyph glyph = glyphs[i];
    if (glyph.text_bytes == 0) {
      is_plain = false;
      continue;
    }
    const auto [character, size] = decode_utf8(text);
    text.remove_prefix(glyph.text_bytes);
    const bool is_usual = glyph.index != 0 && glyph.index == face.glyph_of(character);
    is_plain = is_plain && is_usual && glyph.text_bytes == 1;
    const bool is_lone_western = size == glyph.text_bytes && character <= kLastWestern;
    if (!is_usual && (is_lone_western || glyph.index == 0)) {
      glyphs.insert(glyphs.begin() + static_cast<ptrdiff_t>(i) + 1, face.companion(glyph.x));
    }
  }
  return is_plain;
}

}  // namespace

Shaper::Shaper(Fonts& fonts, Arena& arena)
    : fonts_(fonts),
      arena_(arena),
      words_(FontStyle::kCount, NameMap<std::span<const Run>>(arena)),
      reported_(arena) {}

size_t Shaper::word_size(std::string_view text) {
  size_t end = 0;
  while (end < text.size() && end < kLongestWord) {
    const auto [character, size] = decode_utf8(text.substr(end));
    if (character <= U' ' || character == kNoBreakSpace) break;
    end += size;
  }
  return end;
}

InkBox Shaper::ink(const Run& run) const {
  const Face& face = fonts_.face_of(*run.font);
  InkBox all;
  for (const Glyph& glyph : run.glyphs) {
    const InkBox each = face.ink(glyph.index);
    all.ascent = std::max(all.ascent, (each.ascent - glyph.y) * run.scale);
    all.descent = std::max(all.descent, (each.descent + glyph.y) * run.scale);
  }
  return all;
}

double Shaper::space(FontStyle style) {
  double& width = spaces_[style.number()];
  if (width == 0) {
    const auto [face, scale] = fonts_.of(style);
    width = std::max(face->advance(face->glyph_of(' ')) * scale, 0.2);
  }
  return width;
}

// For the first character of `text`.
ScaledFace Shaper::face_for(std::string_view text, FontStyle style, const Origin& origin) {
  const auto [character, size] = decode_utf8(text);
  const ScaledFace found = fonts_.having(character, style);
  if (found.face != nullptr) return found;
  if (character_width(character) > 0 && !std::exchange(reported_[text.substr(0, size)], true)) {
    char name[16];
    std::snprintf(name, sizeof name, "U+%04X", static_cast<unsigned>(character));
    origin.diagnostics.report_always(kNoGlyph, origin.position, {name});
  }
  return fonts_.of(style);
}

Run Shaper::make_run(std::string_view text, const ScaledFace& scaled, FontStyle style) {
  const auto& [face, scale] = scaled;
  // What is bold in a manual is to be typed, letter by letter.
  style.is_code || style.is_bold ? face->shape(text, Shaping::Literal, shaped_)
                                 : shape_prose(*face, text, shaped_);
  Run run{.font = &face->file(),
          .text = text,
          .scale = scale,
          .width = shaped_.width * scale,
          .is_right_to_left = shaped_.is_right_to_left};
  if (style.is_italic && !style.is_code && !shaped_.glyphs.empty()) {
    const Glyph& last = shaped_.glyphs.back();
    run.overhang = std::max(0.0, (last.x + face->ink(last.index).right) * scale - run.width);
    run.underhang = std::max(0.0, -face->ink(shaped_.glyphs[0].index).left * scale);
  }
  if (style.is_code && scaled != fonts_.of(style)) {
    run.width = std::max(run.width, static_cast<double>(utf8_width(text)) * space(style));
  }
  run.is_plain = settle_text(*face, text, shaped_.glyphs);
  const std::span<Glyph> glyphs = arena_.make_array<Glyph>(shaped_.glyphs.size());
  std::ranges::copy(shaped_.glyphs, glyphs.begin());
  run.glyphs = glyphs;
  return run;
}

std::span<const Run> Shaper::shape(std::string_view word, FontStyle style, const Origin& origin) {
  std::span<const Run>& known = words_[style.number()][word];
  if (!known.empty()) return known;
  std::vector<Run> runs;
  for (std::string_view rest = arena_.copy(with_plain_hyphens(without_noncharacters(word)));
       !rest.empty();) {
    const ScaledFace face = face_for(rest, style, origin);
    size_t end = decode_utf8(rest).size;
    while (end < rest.size()) {
      const auto [character, size] = decode_utf8(rest.substr(end));
      const bool combines = character_width(character) == 0 && face.face->glyph_of(character) != 0;
      if (!combines && face_for(rest.substr(end), style, origin) != face) break;
      end += size;
    }
    runs.push_back(make_run(rest.substr(0, end), face, style));
    rest.remove_prefix(end);
  }
  const std::span<Run> kept = arena_.make_array<Run>(runs.size());
  std::ranges::copy(runs, kept.begin());
  return known = kept;
}

}  // namespace eqd::print
