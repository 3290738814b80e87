#pragma once

#include <cstddef>

#include "core/memory/buffer.h"
#include "out_markdown/setter/draft.h"

namespace eqd::markdown {

// Code cannot be escaped, but a reader does not take for code all that was meant as code. This
// appends the first `size` bytes of the draft, which are one paragraph to a reader, and makes an
// entity of each character from the page that is exposed there and would start HTML, an image
// or a link. So <b> stays within `<b>`, and is &lt;b> in an indented line after a list.
void append_paragraph(const Draft& draft, size_t size, Buffer& out);

}  // namespace eqd::markdown
