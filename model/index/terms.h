#pragma once

#include "model/index/anchors.h"
#include "model/page.h"

namespace eqd::model {

// The terms of a page that has its names. Each place that defines some is given their anchors.
Slice<Term> find_terms(Arena& arena, const Page& page, Anchors& anchors);

}  // namespace eqd::model
