#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "model/blocks.h"

namespace eqd::model {

// A tag that only marks an item of a list.
struct Marker {
  ListKind kind = ListKind::Bullet;
  uint32_t number = 0;
  // It may be a name as well: among other tags, "*" and "-" are what is being defined.
  bool is_doubtful = false;
};

std::optional<Marker> marker_of(std::string_view tag);

// Whether an item with the marker `next` goes on with the list of the one before it.
bool follows(const Marker& before, const Marker& next);

}  // namespace eqd::model
