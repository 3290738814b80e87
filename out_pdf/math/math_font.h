#pragma once

#include <cstdint>
#include <string_view>
#include <unordered_map>

#include "out_pdf/fonts/fonts.h"

namespace eqd::print {

// From the font's MATH table, in ems, under the table's names.
struct MathConstants {
  double script_scale, script_script_scale;
  double display_operator_min_height, axis_height, accent_base_height;
  double subscript_shift_down, subscript_top_max, subscript_baseline_drop_min;
  double superscript_shift_up, superscript_shift_up_cramped, superscript_bottom_min;
  double superscript_baseline_drop_max, sub_superscript_gap_min;
  double superscript_bottom_max_with_subscript, space_after_script;
  double upper_limit_gap_min, upper_limit_baseline_rise_min;
  double lower_limit_gap_min, lower_limit_baseline_drop_min;
  double numerator_shift_up, numerator_display_shift_up;
  double denominator_shift_down, denominator_display_shift_down;
  double numerator_gap_min, numerator_display_gap_min;
  double denominator_gap_min, denominator_display_gap_min, fraction_rule_thickness;
  double overbar_gap, overbar_thickness, underbar_gap, underbar_thickness;
  double radical_gap, radical_display_gap, radical_rule_thickness, radical_extra_ascender;
};

// One sign, which may be built of several glyphs. In ems.
struct Sign {
  Run run{};
  InkBox ink{};
  double italic = 0;    // its italic correction
  double accent_x = 0;  // where an accent's middle goes
};

enum class Axis : uint8_t { Vertical, Horizontal };
enum class Corner : uint8_t { TopRight, BottomRight };

class MathFont {
 public:
  MathFont(Fonts& fonts, Arena& arena) : fonts_(fonts), arena_(arena) {}

  // Whether there is one. Nothing else may be called until this has said so. Reports it once.
  bool load(Diagnostics& diagnostics, Position position);

  const MathConstants& constants() const { return constants_; }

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

  Fonts& fonts_;
  Arena& arena_;
  const Face* face_ = nullptr;
  bool is_loaded_ = false;
  MathConstants constants_{};
  std::unordered_map<uint64_t, const Sign*> signs_;
};

}  // namespace eqd::print
