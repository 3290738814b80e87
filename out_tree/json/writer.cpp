#include "out_tree/json/writer.h"

namespace eqd::json {

// Not written yet.
void write_document(Context&, const Document&, Buffer&) {}

}  // namespace eqd::json
