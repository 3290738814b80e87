#include "out_html/semantic/writer.h"

namespace eqd::html::semantic {

// Not written yet.
void write_document(Context&, const Document&, Buffer&) {}

}  // namespace eqd::html::semantic
