#pragma once

#include <cstddef>

#include "core/memory/arena.h"
#include "core/memory/buffer.h"
#include "eqn/tree.h"
#include "out_grid/layout.h"

namespace eqd::troff {

// Defines an equation's string as the character cells of -O math=2d: in Unicode for the device
// utf8, and in ASCII for any other.
class NroffCompiler {
 public:
  NroffCompiler(size_t width, const Limits& limits) : width_(width) {
    scratch_.set_limit(limits.memory_bytes / 2);  // the equations themselves have the other half
  }

  void compile(const eqn::Equation& equation, Buffer& out);

 private:
  void write_layouts(const eqn::Equation& equation, math::Charset charset, Buffer& out);

  size_t width_;
  Arena scratch_;
  math::ChainMeasure unicode_chain_;
  math::ChainMeasure ascii_chain_;
};

}  // namespace eqd::troff
