#include "out_pdf/fonts/face.h"

#include <string>

#include "out_pdf/fonts/harfbuzz.h"

namespace eqd::print {
namespace {

constexpr hb_feature_t feature(hb_tag_t tag, uint32_t value) {
  return {tag, value, HB_FEATURE_GLOBAL_START, ~0U};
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

Face::~Face() {
  hb_.hb_buffer_destroy(buffer_);
  hb_.hb_font_destroy(font_);
}

uint32_t Face::glyph_of(char32_t character) const {
  hb_codepoint_t glyph = 0;
  return hb_.hb_font_get_nominal_glyph(font_, character, &glyph) != 0 ? glyph : 0;
}

double Face::advance(uint32_t glyph) const {
  return ems(hb_.hb_font_get_glyph_h_advance(font_, glyph));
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
  // Or the locale would choose among the glyphs.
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
  // Glyphs that run against their text stand for all of it together.
  auto end = static_cast<uint32_t>(text.size());
  for (unsigned i = count; i-- > 0;) {
    if (i > 0 && (out.is_right_to_left || infos[i].cluster <= infos[i - 1].cluster)) continue;
    const uint32_t start = i == 0 ? 0 : infos[i].cluster;
    out.glyphs[i].text_bytes = end - start;
    end = start;
  }
}

}  // namespace eqd::print
