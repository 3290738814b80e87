#pragma once

#include <string>
#include <vector>

#include "api/include/eqdoc.hpp"
#include "core/memory/arena.h"
#include "model/page.h"

// The model, in the types of the public interface.
namespace eqd {

eqdoc::Summary summary_of(const model::Page& page);
std::vector<eqdoc::Term> terms_of(const model::Page& page);
std::vector<eqdoc::Reference> references_of(const model::Page& page);
std::vector<eqdoc::Heading> outline_of(const model::Page& page);
std::string text_of(const model::Page& page);

// Appends every part, each before those that it holds.
void list_parts(const model::Page& page, Arena& arena, ArenaVector<eqdoc::Part>& parts);

}  // namespace eqd
