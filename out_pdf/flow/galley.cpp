#include "out_pdf/flow/galley.h"

#include <algorithm>

namespace eqd::print {

void Galley::set_space(size_t index, double space) {
  if (index < size()) strips_[index].space = space;
}

void Galley::widen_space(size_t index, double space) {
  if (index < size()) strips_[index].space = std::max(strips_[index].space, space);
}

void Galley::bind(size_t index, Bond bond) {
  if (index < size()) strips_[index].bond = std::max(strips_[index].bond, bond);
}

void Galley::hang(size_t index, const Frame& label, double x) {
  if (index == size()) {
    add({.frame = &label, .x = x});
    return;
  }
  Strip& strip = strips_[index];
  FrameBuilder both(arena_);
  both.add(label, x - strip.x);
  both.add(*strip.frame, 0);
  strip.frame = &both.finish();
}

}  // namespace eqd::print
