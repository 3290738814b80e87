#pragma once

#include "core/memory/buffer.h"
#include "core/tree/document.h"

// -T tree: the document as an indented outline, one node a line, for people to read.
namespace eqd::tree {

void write_document(const Document& document, Buffer& out);

}  // namespace eqd::tree
