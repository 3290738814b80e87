#pragma once

#include <hb-ot.h>
#include <hb.h>

#include "out_pdf/loading.h"

namespace eqd::print {

struct HarfBuzz {
  SharedLibrary library{"harfbuzz", {"0"}};
  EQDOC_LOADED(hb_blob_create_from_file);
  EQDOC_LOADED(hb_blob_destroy);
  EQDOC_LOADED(hb_face_create);
  EQDOC_LOADED(hb_face_destroy);
  EQDOC_LOADED(hb_face_get_glyph_count);
  EQDOC_LOADED(hb_face_get_upem);
  EQDOC_LOADED(hb_font_create);
  EQDOC_LOADED(hb_font_destroy);
  EQDOC_LOADED(hb_font_get_nominal_glyph);
  EQDOC_LOADED(hb_font_get_glyph_extents);
  EQDOC_LOADED(hb_font_get_glyph_h_advance);
  EQDOC_LOADED(hb_language_from_string);
  EQDOC_LOADED(hb_buffer_create);
  EQDOC_LOADED(hb_buffer_destroy);
  EQDOC_LOADED(hb_buffer_clear_contents);
  EQDOC_LOADED(hb_buffer_add_utf8);
  EQDOC_LOADED(hb_buffer_set_language);
  EQDOC_LOADED(hb_buffer_set_script);
  EQDOC_LOADED(hb_buffer_guess_segment_properties);
  EQDOC_LOADED(hb_buffer_get_direction);
  EQDOC_LOADED(hb_buffer_get_glyph_infos);
  EQDOC_LOADED(hb_buffer_get_glyph_positions);
  EQDOC_LOADED(hb_shape);
  EQDOC_LOADED(hb_ot_math_has_data);
  EQDOC_LOADED(hb_ot_math_get_constant);
  EQDOC_LOADED(hb_ot_math_get_glyph_italics_correction);
  EQDOC_LOADED(hb_ot_math_get_glyph_top_accent_attachment);
  EQDOC_LOADED(hb_ot_math_get_glyph_kerning);
  EQDOC_LOADED(hb_ot_math_get_glyph_variants);
  EQDOC_LOADED(hb_ot_math_get_glyph_assembly);
  EQDOC_LOADED(hb_ot_math_get_min_connector_overlap);
};

}  // namespace eqd::print
