#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/memory/buffer.h"
#include "core/tree/document.h"
#include "eqn/tree.h"

namespace eqd::mathml {

using eqn::Accent;
using eqn::Box;
using eqn::Equation;
using eqn::Form;
using eqn::Kind;
using eqn::Placement;
using eqn::TableCells;
using eqn::Type;

// HTML gets character references, like the rest of its page; XML gets UTF-8 and a namespace.
enum class Dialect : uint8_t { Html, Xml };

// Appends one <math> element in MathML Core, with no newline in it.
void write_core(const eqn::Equation& equation, Dialect syntax, eqn::ChainWidths<int64_t>& chain,
                Arena& scratch, Buffer& out);

// -T mathml: a line for each equation that shows something.
void write_document(const Document& document, Arena& scratch, Buffer& out);

// Whether any equation of the document shows something.
bool has_mathematics(const Document& document);

// The CSS that <math> needs, a rule to a line, safe within <style>. It names fonts that can
// stretch a bracket, first the one at `font_url` if that is given, and lets a wide equation scroll.
std::vector<std::string> style_rules(std::string_view font_url);

}  // namespace eqd::mathml
