#include "out_pdf/frame.h"

#include <algorithm>
#include <memory>
#include <utility>

namespace eqd::print {

void FrameBuilder::add(const Frame& frame, double x, double y, double scale) {
  if (!frame.items.empty()) put({x, y, Group{&frame, scale}});
  hold(x + frame.width * scale, frame.ascent * scale - y, frame.descent * scale + y);
  bounds_.last_note = std::max(bounds_.last_note, frame.last_note);
}

void FrameBuilder::add_rule(double x, double top, const Rule& rule) {
  put({x, top, rule});
  hold(x + rule.width, -top, top + rule.height);
}

void FrameBuilder::hold(double right, double ascent, double descent) {
  bounds_.width = std::max(bounds_.width, right);
  bounds_.ascent = std::max(bounds_.ascent, ascent);
  bounds_.descent = std::max(bounds_.descent, descent);
}

const Frame& FrameBuilder::finish() {
  auto* kept = reinterpret_cast<Placed*>(arena_.allocate(items_.size() * sizeof(Placed)));
  std::uninitialized_copy(items_.begin(), items_.end(), kept);
  bounds_.items = {kept, items_.size()};
  items_.clear();
  return arena_.make<Frame>(std::exchange(bounds_, {}));
}

const Frame& fitted(Arena& arena, const Frame& frame, double width, double height) {
  if (frame.width <= width && frame.height() <= height) return arena.make<Frame>(frame);
  const double scale =
      std::min(width / std::max(width, frame.width), height / std::max(height, frame.height()));
  FrameBuilder smaller(arena);
  smaller.add(frame, 0, 0, scale);
  return smaller.finish();
}

}  // namespace eqd::print
