#include "out_latex/writer.h"

namespace eqd::latex {

// Not written yet.
void write_document(Context&, const Document&, Buffer&) {}

}  // namespace eqd::latex
