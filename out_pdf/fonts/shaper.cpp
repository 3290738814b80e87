// From text to glyphs, with HarfBuzz.

#include <algorithm>
#include <string>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/escaping.h"
#include "core/text/text.h"
#include "core/text/unicode.h"
#include "out_pdf/fonts/fonts.h"

namespace eqd::print {
namespace {

constexpr hb_feature_t feature(hb_tag_t tag, uint32_t value) {
  return {tag, value, HB_FEATURE_GLOBAL_START, ~0U};
}

// The last of the characters that Face::companion() is needed for.
constexpr char32_t kLastWestern = U'™';
constexpr size_t kMostWordBytes = 256;

// FontSet draw these alike, and a reader searches for the plain one.
std::string with_plain_hyphens(std::string_view word) {
  std::string plain;
  for_each_character(
      word, [&](char32_t c) { append_utf8(c == 0x2010 || c == 0x2011 ? U'-' : c, plain); });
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
  for (ShapedGlyph& glyph : out.glyphs) {
    end += glyph.text_bytes;
    if (end <= at) continue;
    glyph.text_bytes -= static_cast<uint32_t>(kApostrophe.size()) - 1;
    return;
  }
}

// Adds Face::companion() after each glyph that needs it. Returns the value of GlyphRun::is_plain.
bool settle_text(const Face& face, std::string_view text, std::vector<ShapedGlyph>& glyphs) {
  bool is_plain = true;
  for (size_t i = 0; i < glyphs.size(); ++i) {
    const ShapedGlyph glyph = glyphs[i];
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

Face::Face(const HarfBuzz& hb, const FontFile& file) : hb_(hb), file_(file) {
  hb_blob_t* blob = hb.hb_blob_create_from_file(std::string(file.path).c_str());
  hb_face_t* face = hb.hb_face_create(blob, static_cast<unsigned>(file.index));
  is_font_ = hb.hb_face_get_glyph_count(face) > 0;
  has_math_ = hb.hb_ot_math_has_data(face) != 0;
  unit_ = 1.0 / hb.hb_face_get_upem(face);
  font_ = hb.hb_font_create(face);
  buffer_ = hb.hb_buffer_create();
  hb.hb_face_destroy(face);
  hb.hb_blob_destroy(blob);
}

InkBox Face::ink(uint32_t glyph) const {
  hb_glyph_extents_t box{};
  hb_.hb_font_get_glyph_extents(font_, glyph, &box);
  return {.left = ems(box.x_bearing),
          .right = ems(box.x_bearing) + ems(box.width),
          .ascent = ems(box.y_bearing),
          .descent = -ems(box.y_bearing) - ems(box.height)};
}

void Face::fill_buffer(std::string_view text, Shaping shaping) const {
  const int size = static_cast<int>(text.size());
  hb_.hb_buffer_clear_contents(buffer_);
  hb_.hb_buffer_add_utf8(buffer_, text.data(), size, 0, size);
  // With no language set, HarfBuzz would choose glyphs by the locale.
  hb_.hb_buffer_set_language(buffer_, hb_.hb_language_from_string("und", -1));
  if (shaping >= Shaping::MathScript) {
    hb_.hb_buffer_set_script(buffer_, static_cast<hb_script_t>(HB_TAG('Z', 'm', 't', 'h')));
  }
  hb_.hb_buffer_guess_segment_properties(buffer_);
  if (shaping == Shaping::Literal) {
    constexpr hb_feature_t kOff[] = {feature(HB_TAG('l', 'i', 'g', 'a'), 0),
                                     feature(HB_TAG('c', 'a', 'l', 't'), 0)};
    return hb_.hb_shape(font_, buffer_, kOff, 2);
  }
  const hb_feature_t script =
      feature(HB_TAG('s', 's', 't', 'y'), shaping == Shaping::MathScript ? 1 : 2);
  hb_.hb_shape(font_, buffer_, &script, shaping == Shaping::Prose ? 0 : 1);
}

void Face::shape(std::string_view text, Shaping shaping, Shaped& out) const {
  fill_buffer(text, shaping);
  unsigned count = 0;
  const hb_glyph_info_t* infos = hb_.hb_buffer_get_glyph_infos(buffer_, &count);
  const hb_glyph_position_t* positions = hb_.hb_buffer_get_glyph_positions(buffer_, nullptr);
  out.glyphs.clear();
  out.width = 0;
  out.is_right_to_left = hb_.hb_buffer_get_direction(buffer_) == HB_DIRECTION_RTL;
  for (unsigned i = 0; i < count; ++i) {
    out.glyphs.push_back({.index = infos[i].codepoint,
                          .x = out.width + ems(positions[i].x_offset),
                          .y = -ems(positions[i].y_offset)});
    out.width += ems(positions[i].x_advance);
  }
  // In right-to-left text, the first glyph stands for all the characters.
  auto end = static_cast<uint32_t>(text.size());
  for (unsigned i = count; i-- > 0;) {
    if (i > 0 && (out.is_right_to_left || infos[i].cluster <= infos[i - 1].cluster)) continue;
    const uint32_t start = i == 0 ? 0 : infos[i].cluster;
    out.glyphs[i].text_bytes = end - start;
    end = start;
  }
}

Shaper::Shaper(FontSet& fonts, Arena& arena)
    : fonts_(fonts),
      arena_(arena),
      words_(FontStyle::kCount, NameMap<std::span<const GlyphRun>>(arena)),
      reported_(arena) {}

size_t Shaper::word_size(std::string_view text) {
  size_t end = 0;
  while (end < text.size() && end < kMostWordBytes) {
    const auto [character, size] = decode_utf8(text.substr(end));
    if (character <= U' ' || character == kNoBreakSpace) break;
    end += size;
  }
  return end;
}

InkBox Shaper::ink(const GlyphRun& run) const {
  const Face& face = fonts_.face_of(*run.font);
  InkBox all;
  for (const ShapedGlyph& glyph : run.glyphs) {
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

// The face for the first character of `text`. One that no font has is reported once.
ScaledFace Shaper::face_for(std::string_view text, FontStyle style, const WordOrigin& origin) {
  const auto [character, size] = decode_utf8(text);
  const ScaledFace found = fonts_.having(character, style);
  if (found.face != nullptr) return found;
  if (character_width(character) > 0 && !std::exchange(reported_[text.substr(0, size)], true)) {
    std::string name = "U+";
    append_hex(character, 4, name);
    origin.diagnostics.report_always(kNoGlyph, origin.position, {name});
  }
  return fonts_.of(style);
}

GlyphRun Shaper::make_run(std::string_view text, const ScaledFace& scaled, FontStyle style) {
  const auto& [face, scale] = scaled;
  // Bold text and code are for the reader to type, so they get no ligatures.
  style.is_code || style.is_bold ? face->shape(text, Shaping::Literal, shaped_)
                                 : shape_prose(*face, text, shaped_);
  GlyphRun run{.font = &face->file(),
               .text = text,
               .scale = scale,
               .width = shaped_.width * scale,
               .is_right_to_left = shaped_.is_right_to_left};
  if (style.is_italic && !style.is_code && !shaped_.glyphs.empty()) {
    const ShapedGlyph& last = shaped_.glyphs.back();
    run.overhang = std::max(0.0, (last.x + face->ink(last.index).right) * scale - run.width);
    run.underhang = std::max(0.0, -face->ink(shaped_.glyphs[0].index).left * scale);
  }
  if (style.is_code && scaled != fonts_.of(style)) {
    run.width = std::max(run.width, static_cast<double>(utf8_width(text)) * space(style));
  }
  run.is_plain = settle_text(*face, text, shaped_.glyphs);
  const std::span<ShapedGlyph> glyphs = arena_.make_array<ShapedGlyph>(shaped_.glyphs.size());
  std::ranges::copy(shaped_.glyphs, glyphs.begin());
  run.glyphs = glyphs;
  return run;
}

std::span<const GlyphRun> Shaper::shape(std::string_view word, FontStyle style,
                                        const WordOrigin& origin) {
  std::span<const GlyphRun>& known = words_[style.number()][word];
  if (!known.empty()) return known;
  std::vector<GlyphRun> runs;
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
  const std::span<GlyphRun> kept = arena_.make_array<GlyphRun>(runs.size());
  std::ranges::copy(runs, kept.begin());
  return known = kept;
}

}  // namespace eqd::print
