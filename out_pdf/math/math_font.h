#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <unordered_map>

#include "out_pdf/fonts/fonts.h"

namespace eqd::print {

// From a font's MATH table, in ems.
struct MathConstants {
  int32_t units(hb_ot_math_constant_t name) const {
    return face.hb().hb_ot_math_get_constant(face.font(), name);
  }
  double ems(hb_ot_math_constant_t name) const { return face.ems(units(name)); }
  double scale(hb_ot_math_constant_t name, double usual) const {
    return units(name) > 0 ? units(name) / 100.0 : usual;
  }

  const Face& face;
  double script_scale = scale(HB_OT_MATH_CONSTANT_SCRIPT_PERCENT_SCALE_DOWN, 0.7);
  double script_script_scale = scale(HB_OT_MATH_CONSTANT_SCRIPT_SCRIPT_PERCENT_SCALE_DOWN, 0.5);
  double display_operator_min_height = ems(HB_OT_MATH_CONSTANT_DISPLAY_OPERATOR_MIN_HEIGHT);
  double axis_height = ems(HB_OT_MATH_CONSTANT_AXIS_HEIGHT);
  double accent_base_height = ems(HB_OT_MATH_CONSTANT_ACCENT_BASE_HEIGHT);
  double subscript_shift_down = ems(HB_OT_MATH_CONSTANT_SUBSCRIPT_SHIFT_DOWN);
  double subscript_top_max = ems(HB_OT_MATH_CONSTANT_SUBSCRIPT_TOP_MAX);
  double subscript_baseline_drop_min = ems(HB_OT_MATH_CONSTANT_SUBSCRIPT_BASELINE_DROP_MIN);
  double superscript_shift_up = ems(HB_OT_MATH_CONSTANT_SUPERSCRIPT_SHIFT_UP);
  double superscript_shift_up_cramped = ems(HB_OT_MATH_CONSTANT_SUPERSCRIPT_SHIFT_UP_CRAMPED);
  double superscript_bottom_min = ems(HB_OT_MATH_CONSTANT_SUPERSCRIPT_BOTTOM_MIN);
  double superscript_baseline_drop_max = ems(HB_OT_MATH_CONSTANT_SUPERSCRIPT_BASELINE_DROP_MAX);
  double sub_superscript_gap_min = ems(HB_OT_MATH_CONSTANT_SUB_SUPERSCRIPT_GAP_MIN);
  double superscript_bottom_max_with_subscript =
      ems(HB_OT_MATH_CONSTANT_SUPERSCRIPT_BOTTOM_MAX_WITH_SUBSCRIPT);
  double space_after_script = ems(HB_OT_MATH_CONSTANT_SPACE_AFTER_SCRIPT);
  double upper_limit_gap_min = ems(HB_OT_MATH_CONSTANT_UPPER_LIMIT_GAP_MIN);
  double upper_limit_baseline_rise_min = ems(HB_OT_MATH_CONSTANT_UPPER_LIMIT_BASELINE_RISE_MIN);
  double lower_limit_gap_min = ems(HB_OT_MATH_CONSTANT_LOWER_LIMIT_GAP_MIN);
  double lower_limit_baseline_drop_min = ems(HB_OT_MATH_CONSTANT_LOWER_LIMIT_BASELINE_DROP_MIN);
  double numerator_shift_up = ems(HB_OT_MATH_CONSTANT_FRACTION_NUMERATOR_SHIFT_UP);
  double numerator_display_shift_up =
      ems(HB_OT_MATH_CONSTANT_FRACTION_NUMERATOR_DISPLAY_STYLE_SHIFT_UP);
  double denominator_shift_down = ems(HB_OT_MATH_CONSTANT_FRACTION_DENOMINATOR_SHIFT_DOWN);
  double denominator_display_shift_down =
      ems(HB_OT_MATH_CONSTANT_FRACTION_DENOMINATOR_DISPLAY_STYLE_SHIFT_DOWN);
  double numerator_gap_min = ems(HB_OT_MATH_CONSTANT_FRACTION_NUMERATOR_GAP_MIN);
  double numerator_display_gap_min = ems(HB_OT_MATH_CONSTANT_FRACTION_NUM_DISPLAY_STYLE_GAP_MIN);
  double denominator_gap_min = ems(HB_OT_MATH_CONSTANT_FRACTION_DENOMINATOR_GAP_MIN);
  double denominator_display_gap_min =
      ems(HB_OT_MATH_CONSTANT_FRACTION_DENOM_DISPLAY_STYLE_GAP_MIN);
  double fraction_rule_thickness = ems(HB_OT_MATH_CONSTANT_FRACTION_RULE_THICKNESS);
  double overbar_gap = ems(HB_OT_MATH_CONSTANT_OVERBAR_VERTICAL_GAP);
  double overbar_thickness = ems(HB_OT_MATH_CONSTANT_OVERBAR_RULE_THICKNESS);
  double underbar_gap = ems(HB_OT_MATH_CONSTANT_UNDERBAR_VERTICAL_GAP);
  double underbar_thickness = ems(HB_OT_MATH_CONSTANT_UNDERBAR_RULE_THICKNESS);
  double radical_gap = ems(HB_OT_MATH_CONSTANT_RADICAL_VERTICAL_GAP);
  double radical_display_gap = ems(HB_OT_MATH_CONSTANT_RADICAL_DISPLAY_STYLE_VERTICAL_GAP);
  double radical_rule_thickness = ems(HB_OT_MATH_CONSTANT_RADICAL_RULE_THICKNESS);
  double radical_extra_ascender = ems(HB_OT_MATH_CONSTANT_RADICAL_EXTRA_ASCENDER);
};

// One sign, which may be built of several glyphs. In ems.
struct Sign {
  GlyphRun run{};
  InkBox ink{};
  double italic = 0;    // its italic correction
  double accent_x = 0;  // where an accent's middle goes
};

enum class Axis : uint8_t { Vertical, Horizontal };
enum class Corner : uint8_t { TopRight, BottomRight };

class MathFont {
 public:
  MathFont(FontSet& fonts, Arena& arena) : fonts_(fonts), arena_(arena) {}

  // Opens the font, or reports once that there is none. The rest needs this to have succeeded.
  bool load(Diagnostics& diagnostics, Position position);

  const MathConstants* constants() const { return constants_ ? &*constants_ : nullptr; }

  // The glyph of `drawn`, which a reader finds as `text`. Null if the font lacks it.
  const Sign* sign(char32_t drawn, char32_t text, Shaping shaping);
  // The first form that is at least `length` long, built from parts if none is.
  const Sign& grown(const Sign& sign, Axis axis, double length);
  // The widest form that is no wider than `width`, or else the sign itself.
  const Sign& widened(const Sign& sign, double width);
  // How far a script at that height moves to the right.
  double kern(const Sign& sign, Corner corner, double height) const;

 private:
  Sign& make_sign(uint32_t glyph, std::string_view text);
  const Sign* assembled(const Sign& sign, Axis axis, double length);

  FontSet& fonts_;
  Arena& arena_;
  const Face* face_ = nullptr;
  bool is_loaded_ = false;
  std::optional<MathConstants> constants_;
  std::unordered_map<uint64_t, const Sign*> signs_;
};

}  // namespace eqd::print
