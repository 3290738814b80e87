#pragma once

#include <cstddef>

#include "core/memory/buffer.h"
#include "core/tree/document.h"

// -T tree: the document as an indented outline, one node a line, for people to read.
namespace eqd::tree {

void write_document(const Document& document, Buffer& out);

// Each writes its first line at `depth`.
void write_children(const Node& parent, size_t depth, Buffer& out);
void write_equation(const eqn::Equation& equation, size_t depth, Buffer& out);
// A table's first row also describes the table.
void write_row(const Node& row, size_t depth, Buffer& out);

}  // namespace eqd::tree
