#include "mdoc/validate/cross_references.h"

#include <string>

#include "mdoc/messages.h"

namespace eqd::mdoc {

CrossReferences::CrossReferences(Context& context)
    : context_(context),
      wanted_(context.diagnostics.wants(msg::kReferenceToSelf)),
      manuals_(context.arena) {}

CrossReferences::Manual& CrossReferences::find(std::string_view name, std::string_view section) {
  Manual& manual = manuals_[context_.arena.join({section, "\n", name})];
  manual.name = name;
  manual.section = section;
  return manual;
}

void CrossReferences::add_own(std::string_view name, std::string_view section) {
  if (wanted_) find(name, section).own = true;
}

void CrossReferences::add(std::string_view name, std::string_view section, Position position) {
  if (!wanted_) return;
  Manual& manual = find(name, section);
  if (manual.uses++ == 0) manual.first_use = position;
  if (manual.own) context_.report(msg::kReferenceToSelf, position, {"Xr ", name, " ", section});
}

void CrossReferences::report_missing() {
  const ManualIndex* index = context_.options.manuals;
  if (index == nullptr || !context_.diagnostics.wants(msg::kManualNotFound)) return;
  for (const auto* entry : manuals_.entries()) {
    const Manual& manual = entry->value;
    if (manual.own || !index->find(manual.name, manual.section).empty()) continue;
    const std::string times =
        manual.uses == 1 ? "" : " (" + std::to_string(manual.uses) + " times)";
    context_.report(msg::kManualNotFound, {manual.first_use.line, manual.first_use.column + 1},
                    {"Xr ", manual.name, " ", manual.section, times});
  }
}

}  // namespace eqd::mdoc
