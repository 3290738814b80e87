#include "out_markdown/gfm/writer.h"

namespace eqd::gfm {

// Not written yet.
void write_document(Context&, const Document&, Buffer&) {}

}  // namespace eqd::gfm
