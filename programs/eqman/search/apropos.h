#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "programs/eqman/console.h"
#include "programs/eqman/request.h"
#include "programs/manuals/finder.h"

namespace eqd::eqman {

// -f and -k. They search every section, unless -s names some.
void list_matches(const Request& request, const manuals::Finder& finder, Console& console);

// The best page whose NAME section has a name that no file has, if an index is there to say so.
std::optional<manuals::Page> find_by_other_name(const manuals::Finder& finder,
                                                std::string_view name, std::string_view section);

// Whether -s, as a list, lets in a section: 3 takes 3perl, but 3p does not.
bool is_section_wanted(const std::vector<std::string>& wanted, std::string_view section);

}  // namespace eqd::eqman
