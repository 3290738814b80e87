#include "programs/eqdoc-tree/convert/converter_pool.h"

#include <new>
#include <vector>

#include "programs/support/threads.h"

namespace eqd::site {
namespace {

bool fits_in_memory(const ConverterPool::Work& work, Converter& converter, Entry& entry) {
  try {
    work(converter, entry);
    return true;
  } catch (const std::bad_alloc&) {
    converter.release_memory();
    return false;
  }
}

}  // namespace

ConverterPool::ConverterPool(const Settings& settings, Catalog& catalog, Manifest& manifest,
                             Spool& spool)
    : catalog_(catalog) {
  for (unsigned thread = 0; thread < settings.threads; ++thread) {
    converters_.emplace_back(settings, catalog, manifest, spool, thread);
  }
}

void ConverterPool::release_memory() {
  for (Converter& converter : converters_) converter.release_memory();
}

void ConverterPool::for_each_entry(const Work& work) {
  const std::span<Entry> entries = catalog_.entries();
  // With a place for each entry, noting one takes neither a lock nor memory.
  std::vector<Entry*> to_repeat(entries.size());
  in_parallel(static_cast<unsigned>(converters_.size()), entries.size(), 8,
              [&](size_t index, unsigned thread) {
                Entry& entry = entries[index];
                if (!fits_in_memory(work, converters_[thread], entry)) to_repeat[index] = &entry;
              });
  for (Entry* entry : to_repeat) {
    if (entry == nullptr) continue;
    release_memory();
    if (!fits_in_memory(work, converters_[0], *entry)) converters_[0].fail(*entry, "out of memory");
  }
}

}  // namespace eqd::site
