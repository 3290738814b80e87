#include "out_pdf/math/math_font.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/text/unicode.h"
#include "out_pdf/fonts/families.h"
#include "out_pdf/fonts/harfbuzz.h"

namespace eqd::print {
namespace {

struct ConstantRow {
  double MathConstants::* member;
  hb_ot_math_constant_t name;
};

using C = MathConstants;
constexpr ConstantRow kConstants[] = {
    {&C::display_operator_min_height, HB_OT_MATH_CONSTANT_DISPLAY_OPERATOR_MIN_HEIGHT},
    {&C::axis_height, HB_OT_MATH_CONSTANT_AXIS_HEIGHT},
    {&C::accent_base_height, HB_OT_MATH_CONSTANT_ACCENT_BASE_HEIGHT},
    {&C::subscript_shift_down, HB_OT_MATH_CONSTANT_SUBSCRIPT_SHIFT_DOWN},
    {&C::subscript_top_max, HB_OT_MATH_CONSTANT_SUBSCRIPT_TOP_MAX},
    {&C::subscript_baseline_drop_min, HB_OT_MATH_CONSTANT_SUBSCRIPT_BASELINE_DROP_MIN},
    {&C::superscript_shift_up, HB_OT_MATH_CONSTANT_SUPERSCRIPT_SHIFT_UP},
    {&C::superscript_shift_up_cramped, HB_OT_MATH_CONSTANT_SUPERSCRIPT_SHIFT_UP_CRAMPED},
    {&C::superscript_bottom_min, HB_OT_MATH_CONSTANT_SUPERSCRIPT_BOTTOM_MIN},
    {&C::superscript_baseline_drop_max, HB_OT_MATH_CONSTANT_SUPERSCRIPT_BASELINE_DROP_MAX},
    {&C::sub_superscript_gap_min, HB_OT_MATH_CONSTANT_SUB_SUPERSCRIPT_GAP_MIN},
    {&C::superscript_bottom_max_with_subscript,
     HB_OT_MATH_CONSTANT_SUPERSCRIPT_BOTTOM_MAX_WITH_SUBSCRIPT},
    {&C::space_after_script, HB_OT_MATH_CONSTANT_SPACE_AFTER_SCRIPT},
    {&C::upper_limit_gap_min, HB_OT_MATH_CONSTANT_UPPER_LIMIT_GAP_MIN},
    {&C::upper_limit_baseline_rise_min, HB_OT_MATH_CONSTANT_UPPER_LIMIT_BASELINE_RISE_MIN},
    {&C::lower_limit_gap_min, HB_OT_MATH_CONSTANT_LOWER_LIMIT_GAP_MIN},
    {&C::lower_limit_baseline_drop_min, HB_OT_MATH_CONSTANT_LOWER_LIMIT_BASELINE_DROP_MIN},
    {&C::numerator_shift_up, HB_OT_MATH_CONSTANT_FRACTION_NUMERATOR_SHIFT_UP},
    {&C::numerator_display_shift_up, HB_OT_MATH_CONSTANT_FRACTION_NUMERATOR_DISPLAY_STYLE_SHIFT_UP},
    {&C::denominator_shift_down, HB_OT_MATH_CONSTANT_FRACTION_DENOMINATOR_SHIFT_DOWN},
    {&C::denominator_display_shift_down,
     HB_OT_MATH_CONSTANT_FRACTION_DENOMINATOR_DISPLAY_STYLE_SHIFT_DOWN},
    {&C::numerator_gap_min, HB_OT_MATH_CONSTANT_FRACTION_NUMERATOR_GAP_MIN},
    {&C::numerator_display_gap_min, HB_OT_MATH_CONSTANT_FRACTION_NUM_DISPLAY_STYLE_GAP_MIN},
    {&C::denominator_gap_min, HB_OT_MATH_CONSTANT_FRACTION_DENOMINATOR_GAP_MIN},
    {&C::denominator_display_gap_min, HB_OT_MATH_CONSTANT_FRACTION_DENOM_DISPLAY_STYLE_GAP_MIN},
    {&C::fraction_rule_thickness, HB_OT_MATH_CONSTANT_FRACTION_RULE_THICKNESS},
    {&C::overbar_gap, HB_OT_MATH_CONSTANT_OVERBAR_VERTICAL_GAP},
    {&C::overbar_thickness, HB_OT_MATH_CONSTANT_OVERBAR_RULE_THICKNESS},
    {&C::underbar_gap, HB_OT_MATH_CONSTANT_UNDERBAR_VERTICAL_GAP},
    {&C::underbar_thickness, HB_OT_MATH_CONSTANT_UNDERBAR_RULE_THICKNESS},
    {&C::radical_gap, HB_OT_MATH_CONSTANT_RADICAL_VERTICAL_GAP},
    {&C::radical_display_gap, HB_OT_MATH_CONSTANT_RADICAL_DISPLAY_STYLE_VERTICAL_GAP},
    {&C::radical_rule_thickness, HB_OT_MATH_CONSTANT_RADICAL_RULE_THICKNESS},
    {&C::radical_extra_ascender, HB_OT_MATH_CONSTANT_RADICAL_EXTRA_ASCENDER},
};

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
  const auto value = [&](hb_ot_math_constant_t name) {
    return face_->hb().hb_ot_math_get_constant(face_->font(), name);
  };
  const auto scale = [&](hb_ot_math_constant_t name, double usual) {
    return value(name) > 0 ? value(name) / 100.0 : usual;
  };
  for (const ConstantRow& row : kConstants) constants_.*row.member = face_->ems(value(row.name));
  constants_.script_scale = scale(HB_OT_MATH_CONSTANT_SCRIPT_PERCENT_SCALE_DOWN, 0.7);
  constants_.script_script_scale = scale(HB_OT_MATH_CONSTANT_SCRIPT_SCRIPT_PERCENT_SCALE_DOWN, 0.5);
  return true;
}

Sign& MathFont::make_sign(uint32_t glyph, std::string_view text) {
  const HarfBuzz& hb = face_->hb();
  const bool is_usual = glyph == face_->glyph_of(decode_utf8(text).code_point);
  const std::span<Glyph> glyphs = arena_.make_array<Glyph>(is_usual ? 1 : 2);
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
  const std::span<Glyph> glyphs = arena_.make_array<Glyph>(parts.size());
  Sign& whole = arena_.make<Sign>(Sign{.run = sign.run, .ink = face_->ink(parts[0].glyph)});
  double at = 0;
  for (size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) {
      const double reach =
          face_->ems(std::min(parts[i - 1].end_connector_length, parts[i].start_connector_length));
      at -= std::max(least_overlap, std::min(wanted_overlap, reach));
    }
    const InkBox ink = face_->ink(parts[i].glyph);
    const Glyph glyph = axis == Axis::Vertical
                            ? Glyph{.index = parts[i].glyph, .y = -at - ink.descent}
                            : Glyph{.index = parts[i].glyph, .x = at - ink.left};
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
