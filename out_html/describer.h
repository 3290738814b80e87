#pragma once

#include "core/tree/node.h"

namespace eqd::html {

// What a table needs of the describer of the page's macro language.
class Describer {
 public:
  virtual ~Describer() = default;

  // Any node but a table row.
  virtual void describe(const Node& node) = 0;
  // The children of a NodeKind::Cell.
  virtual void describe_cell(const Node& cell) = 0;
};

}  // namespace eqd::html
