#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "out_pdf/export/cairo.h"
#include "out_pdf/frame.h"

namespace eqd::print {

// A PDF's links, named destinations and outline.
class Navigation {
 public:
  Navigation(const Cairo& cairo, cairo_t* canvas, const Printout& printout);

  void mark(const Anchor& anchor, double x, double y);
  void link(const Hotspot& hotspot, double x, double y);
  void write_outline(cairo_surface_t* surface) const;

 private:
  void collect_anchors(const Frame& frame);
  void tag(const char* name, const std::string& attributes) const;

  const Cairo& cairo_;
  cairo_t* canvas_;
  const Printout& printout_;
  // Cairo fails on a link that leads nowhere. The value says whether the anchor was written.
  std::unordered_map<std::string_view, bool> anchors_;
  bool has_links_ = false;
};

}  // namespace eqd::print
