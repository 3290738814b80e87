#include "api/pipeline.h"
#include "out_troff/preprocessor.h"
#include "roff/embedded/equation_scan.h"
#include "roff/input/source.h"

namespace eqd {

const Document* preprocess(Context& context, DocumentStorage& storage, std::string_view name) {
  if (!roff::unpack_source(context, storage.file, storage.decoded)) return nullptr;
  Document& document = context.arena.make<Document>();
  document.is_validated = true;
  Arena boxes;
  boxes.set_limit(context.limits.memory_bytes / 2);  // the other half is for laying them out
  storage.decoded.clear();
  troff::Preprocessor preprocessor(context.options, storage.decoded);
  try {
    roff::scan_equations(context, storage.file.view(), name, boxes, preprocessor);
    preprocessor.finish();
  } catch (const LimitExceeded& exceeded) {
    context.diagnostics.report_limit(exceeded.limit(), {});
    // troff is not to run half a request.
    storage.decoded.truncate(storage.decoded.view().rfind('\n') + 1);
  }
  document.source = storage.decoded.view();
  return context.options.stops && !context.diagnostics.all().empty() ? nullptr : &document;
}

}  // namespace eqd
