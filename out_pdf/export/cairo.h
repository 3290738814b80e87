#pragma once

#include <cairo-ft.h>
#include <cairo-pdf.h>
#include <cairo-ps.h>
#include <cairo-svg.h>
#include <cairo.h>

#include <memory>

#include "out_pdf/loading.h"

namespace eqd::print {

struct Cairo {
  SharedLibrary library{"cairo", {"2"}};
  EQDOC_LOADED(cairo_pdf_surface_create_for_stream);
  EQDOC_LOADED(cairo_pdf_surface_set_size);
  EQDOC_LOADED(cairo_pdf_surface_set_metadata);
  EQDOC_LOADED(cairo_pdf_surface_add_outline);
  EQDOC_LOADED(cairo_ps_surface_create_for_stream);
  EQDOC_LOADED(cairo_ps_surface_set_size);
  EQDOC_LOADED(cairo_ps_surface_dsc_comment);
  EQDOC_LOADED(cairo_svg_surface_create_for_stream);
  EQDOC_LOADED(cairo_svg_surface_set_document_unit);
  EQDOC_LOADED(cairo_surface_finish);
  EQDOC_LOADED(cairo_surface_status);
  EQDOC_LOADED(cairo_surface_destroy);
  EQDOC_LOADED(cairo_create);
  EQDOC_LOADED(cairo_destroy);
  EQDOC_LOADED(cairo_status);
  EQDOC_LOADED(cairo_status_to_string);
  EQDOC_LOADED(cairo_show_page);
  EQDOC_LOADED(cairo_set_source_rgb);
  EQDOC_LOADED(cairo_rectangle);
  EQDOC_LOADED(cairo_fill);
  EQDOC_LOADED(cairo_tag_begin);
  EQDOC_LOADED(cairo_tag_end);
  EQDOC_LOADED(cairo_ft_font_face_create_for_pattern);
  EQDOC_LOADED(cairo_font_face_destroy);
  EQDOC_LOADED(cairo_font_options_create);
  EQDOC_LOADED(cairo_font_options_destroy);
  EQDOC_LOADED(cairo_font_options_set_hint_style);
  EQDOC_LOADED(cairo_font_options_set_hint_metrics);
  EQDOC_LOADED(cairo_set_font_options);
  EQDOC_LOADED(cairo_set_font_face);
  EQDOC_LOADED(cairo_set_font_matrix);
  EQDOC_LOADED(cairo_show_glyphs);
  EQDOC_LOADED(cairo_show_text_glyphs);
  EQDOC_LOADED(cairo_glyph_path);
  // Cairo brings fontconfig with it, and is told of a font's file in fontconfig's terms.
  EQDOC_LOADED(FcPatternCreate);
  EQDOC_LOADED(FcPatternDestroy);
  EQDOC_LOADED(FcPatternAddString);
  EQDOC_LOADED(FcPatternAddInteger);
  EQDOC_LOADED(FcPatternAddBool);
};

// An object of a C library, with the function that destroys it.
template <typename T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

}  // namespace eqd::print
