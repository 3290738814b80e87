#pragma once

#include <string_view>

#include "core/memory/buffer.h"
#include "core/settings/context.h"

// Decides which encoding a file is in, and leaves it in `file` as UTF-8. `spare` may change
// places with `file`.
namespace eqd::roff {

// Returns false, having done nothing, unless the file is UTF-16 or UTF-32.
bool convert_wide_text(Context& context, Buffer& file, Buffer& spare);

// The first of these that iconv knows decides: -K, a coding tag, the folder in `page_path`.
// Otherwise the text is Western if it can be, and else as uchardet guesses.
void convert_narrow_text(Context& context, std::string_view page_path, Buffer& file, Buffer& spare);

}  // namespace eqd::roff
