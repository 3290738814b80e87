#include "programs/eqdoc-tree/sources/referrers.h"

#include <span>
#include <vector>

namespace eqd::site {

bool find_referrers(Catalog& catalog) {
  const std::span<Entry> entries = catalog.entries();
  std::vector<std::vector<const Entry*>> found(entries.size());
  for (const Entry& page : entries) {
    if (!page.is_page()) continue;
    const SourceRecord& record = page.draft ? page.draft->record : page.record;
    for_each_target(catalog, page, record, [&](const Entry* target) {
      if (target == nullptr || target == &page) return;
      if (target->name.language() != page.name.language()) return;
      std::vector<const Entry*>& referrers = found[static_cast<size_t>(target - entries.data())];
      if (referrers.empty() || referrers.back() != &page) referrers.push_back(&page);
    });
  }
  bool has_changed = false;
  for (size_t i = 0; i < entries.size(); ++i) {
    has_changed = has_changed || entries[i].referrers != found[i];
    entries[i].referrers = std::move(found[i]);
  }
  return has_changed;
}

}  // namespace eqd::site
