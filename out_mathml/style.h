#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/tree/document.h"

namespace eqd::mathml {

// Whether any equation of the document shows something.
bool has_mathematics(const Document& document);

// The CSS that <math> needs, a rule to a line, safe within <style>. It names fonts that can
// stretch a bracket, first the one at `font_url` if that is given, and lets a wide equation scroll.
std::vector<std::string> style_rules(std::string_view font_url);

}  // namespace eqd::mathml
