#include "out_pdf/math/math_font.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/text/unicode.h"

namespace eqd::print {
namespace {

// A sign stops growing at a few sheets' length.
constexpr double kMostRepeats = 400;

hb_direction_t direction_of(Axis axis) {
  return axis == Axis::Vertical ? HB_DIRECTION_BTT : HB_DIRECTION_LTR;
}

// From the smallest to the largest.
std::vector<hb_ot_math_glyph_variant_t> variants_of(const Face& face, const Sign& sign, Axis axis) {
  unsigned count = 32;
  std::vector<hb_ot_math_glyph_variant_t> variants(count);
  face.hb().hb_ot_math_get_glyph_variants(face.font(), sign.run.glyphs[0].index, direction_of(axis),
                                          0, &count, variants.data());
  variants.resize(count);
  return variants;
}

// The parts from the bottom or the left, with the extenders repeated as often as `length` needs.
std::vector<hb_ot_math_glyph_part_t> parts_of(const Face& face, const Sign& sign, Axis axis,
                                              double length, double overlap) {
  hb_ot_math_glyph_part_t recipe[16];
  unsigned count = std::size(recipe);
  face.hb().hb_ot_math_get_glyph_assembly(face.font(), sign.run.glyphs[0].index, direction_of(axis),
                                          0, &count, recipe, nullptr);
  const auto extends = [](const auto& part) {
    return (part.flags & HB_OT_MATH_GLYPH_PART_FLAG_EXTENDER) != 0;
  };
  double fixed = overlap;
  double step = 0;
  for (const auto& part : std::span(recipe, count)) {
    (extends(part) ? step : fixed) += face.ems(part.full_advance) - overlap;
  }
  if (step <= 0) return {};
  const double repeats = std::clamp(std::ceil((length - fixed) / step), 1.0, kMostRepeats);
  std::vector<hb_ot_math_glyph_part_t> parts;
  for (const auto& part : std::span(recipe, count)) {
    parts.insert(parts.end(), extends(part) ? static_cast<size_t>(repeats) : 1, part);
  }
  return parts;
}

}  // namespace

bool MathFont::load(Diagnostics& diagnostics, Position position) {
  if (std::exchange(is_loaded_, true)) return face_ != nullptr;
  face_ = fonts_.math();
  if (face_ == nullptr) {
    diagnostics.report_always(kNoMathFont, position, {families::kMath[0]});
    return false;
  }
  constants_.emplace(MathConstants{*face_});
  return true;
}

Sign& MathFont::make_sign(uint32_t glyph, std::string_view text) {
  const HarfBuzz& hb = face_->hb();
  const bool is_usual = glyph == face_->glyph_of(decode_utf8(text).code_point);
  const std::span<ShapedGlyph> glyphs = arena_.make_array<ShapedGlyph>(is_usual ? 1 : 2);
  glyphs[0] = {.index = glyph, .text_bytes = static_cast<uint32_t>(text.size())};
  if (!is_usual)
    glyphs[1] = face_->companion(face_->advance(glyph) - face_->advance(face_->glyph_of(' ')));
  return arena_.make<Sign>(Sign{
      .run =
          {.font = &face_->file(), .glyphs = glyphs, .text = text, .width = face_->advance(glyph)},
      .ink = face_->ink(glyph),
      .italic = face_->ems(hb.hb_ot_math_get_glyph_italics_correction(face_->font(), glyph)),
      .accent_x = face_->ems(hb.hb_ot_math_get_glyph_top_accent_attachment(face_->font(), glyph))});
}

const Sign* MathFont::sign(char32_t drawn, char32_t text, Shaping shaping) {
  uint32_t glyph = face_->glyph_of(drawn);
  if (glyph == 0) return nullptr;
  const Sign*& known = signs_[uint64_t{drawn} << 32 | text << 8 | static_cast<uint32_t>(shaping)];
  if (known != nullptr) return known;
  char bytes[4];
  if (shaping >= Shaping::MathScript) {
    Face::Shaped shaped;
    face_->shape({bytes, encode_utf8(drawn, bytes)}, shaping, shaped);
    if (shaped.glyphs.size() == 1) glyph = shaped.glyphs[0].index;
  }
  return known = &make_sign(glyph, arena_.copy({bytes, encode_utf8(text, bytes)}));
}

const Sign* MathFont::assembled(const Sign& sign, Axis axis, double length) {
  const double least_overlap = face_->ems(
      face_->hb().hb_ot_math_get_min_connector_overlap(face_->font(), direction_of(axis)));
  const auto parts = parts_of(*face_, sign, axis, length, least_overlap);
  if (parts.size() < 2) return nullptr;
  double excess = -length;
  for (const auto& part : parts) excess += face_->ems(part.full_advance);
  // The joints share the excess, as far as their connectors reach.
  const double wanted_overlap = excess / static_cast<double>(parts.size() - 1);
  const std::span<ShapedGlyph> glyphs = arena_.make_array<ShapedGlyph>(parts.size());
  Sign& whole = arena_.make<Sign>(Sign{.run = sign.run, .ink = face_->ink(parts[0].glyph)});
  double at = 0;
  for (size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) {
      const double reach =
          face_->ems(std::min(parts[i - 1].end_connector_length, parts[i].start_connector_length));
      at -= std::max(least_overlap, std::min(wanted_overlap, reach));
    }
    const InkBox ink = face_->ink(parts[i].glyph);
    const ShapedGlyph glyph = axis == Axis::Vertical
                                  ? ShapedGlyph{.index = parts[i].glyph, .y = -at - ink.descent}
                                  : ShapedGlyph{.index = parts[i].glyph, .x = at - ink.left};
    whole.ink.right = std::max(whole.ink.right, glyph.x + ink.right);
    whole.ink.ascent = std::max(whole.ink.ascent, ink.ascent - glyph.y);
    glyphs[i] = glyph;
    at += face_->ems(parts[i].full_advance);
  }
  (axis == Axis::Vertical ? whole.ink.descent : whole.ink.left) = 0;
  glyphs[0].text_bytes = static_cast<uint32_t>(sign.run.text.size());
  whole.run.glyphs = glyphs;
  whole.run.width = axis == Axis::Vertical ? face_->advance(parts[0].glyph) : at;
  return &whole;
}

const Sign& MathFont::grown(const Sign& sign, Axis axis, double length) {
  const auto variants = variants_of(*face_, sign, axis);
  for (const auto& variant : variants) {
    if (face_->ems(variant.advance) >= length) return make_sign(variant.glyph, sign.run.text);
  }
  const double own =
      axis == Axis::Vertical ? sign.ink.ascent + sign.ink.descent : sign.ink.right - sign.ink.left;
  if (const Sign* built = own < length ? assembled(sign, axis, length) : nullptr) return *built;
  return make_sign(variants.empty() ? sign.run.glyphs[0].index : variants.back().glyph,
                   sign.run.text);
}

const Sign& MathFont::widened(const Sign& sign, double width) {
  uint32_t best = sign.run.glyphs[0].index;
  for (const auto& variant : variants_of(*face_, sign, Axis::Horizontal)) {
    if (face_->ems(variant.advance) <= width) best = variant.glyph;
  }
  return make_sign(best, sign.run.text);
}

double MathFont::kern(const Sign& sign, Corner corner, double height) const {
  const hb_ot_math_kern_t which =
      corner == Corner::TopRight ? HB_OT_MATH_KERN_TOP_RIGHT : HB_OT_MATH_KERN_BOTTOM_RIGHT;
  const auto units = static_cast<hb_position_t>(std::clamp(height, -4.0, 4.0) / face_->ems(1));
  return face_->ems(face_->hb().hb_ot_math_get_glyph_kerning(
      face_->font(), sign.run.glyphs[0].index, which, units));
}

}  // namespace eqd::print
