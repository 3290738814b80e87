#pragma once

#include <string>
#include <vector>

#include "api/include/eqdoc.hpp"
#include "core/memory/arena.h"
#include "core/settings/diagnostics.h"
#include "model/page.h"

namespace eqd {

// The public interface counts columns from 1, and gives 0 where there is no line.
constexpr unsigned public_column(Position position) {
  return position.line == 0 ? 0 : position.column + 1;
}

// The model, in the types of the public interface.

eqdoc::Summary summary_of(const model::Page& page);
std::vector<eqdoc::Term> terms_of(const model::Page& page);
std::vector<eqdoc::Reference> references_of(const model::Page& page);
std::vector<eqdoc::Heading> outline_of(const model::Page& page);
std::string text_of(const model::Page& page);

// Appends every part, each before those that it holds.
void list_parts(const model::Page& page, Arena& arena, ArenaVector<eqdoc::Part>& parts);

}  // namespace eqd
