#pragma once

#include "core/settings/context.h"

namespace eqd::print {

// From baseline to baseline, in ems.
inline constexpr double kLeading = 1.27;

// The size of a sheet, and where on it the text stands, in points.
struct Paper {
  double width = 0;
  double height = 0;
  double font_size = 0;
  double left = 0;  // the margins; those opposite are the same
  double top = 0;

  double text_width() const { return width - 2 * left; }
  double text_height() const { return height - 2 * top; }
  // With margins so wide that a line has at most so many ems.
  Paper narrowed(double ems) const;
};

// From `-O paper=` and `-O font-size=`. The type is made smaller if the paper cannot hold it.
Paper choose_paper(Context& context);

}  // namespace eqd::print
