#pragma once

#include "core/memory/buffer.h"
#include "out_markdown/setter/blocks.h"
#include "out_markdown/setter/options.h"

namespace eqd::markdown {

// Writes the children of `root`. At the output's limit it throws, and leaves the lines that fit.
void set_blocks(const Block& root, const SetterOptions& options, Buffer& out);

}  // namespace eqd::markdown
