#pragma once

#include "core/settings/diagnostics.h"

namespace eqd {

// The public interface counts columns from 1, and gives 0 where there is no line.
constexpr unsigned public_column(Position position) {
  return position.line == 0 ? 0 : position.column + 1;
}

}  // namespace eqd
