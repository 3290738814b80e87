#pragma once

#include <memory>
#include <string>

#include "api/include/eqdoc.hpp"
#include "site/convert/page_lookups.h"
#include "site/output/publisher.h"
#include "site/sources/catalog.h"

namespace eqd::site {

// One thread's work on single entries.
class Converter {
 public:
  Converter(const Settings& settings, const Catalog& catalog, Manifest& manifest, unsigned thread);
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;

  // Brings the record and the output of a source file up to date with the catalog. A page that
  // fails keeps its last record and output, and so it does if this throws std::bad_alloc.
  void update_page(Entry& entry);
  // Once the catalog is final, points an alias at its page.
  void update_alias(Entry& entry);

  // Marks an entry as failed, and holds on to its output.
  void fail(Entry& entry, std::string cause) const;
  // Gives back the buffers, which are as large as the largest page so far.
  void release_memory();

 private:
  bool is_current(const Entry& entry) const;
  void note_outcome(Entry& entry, const WriteOutcome& outcome) const;
  void convert_or_restore(Entry& entry, uint64_t source);
  void convert(Entry& entry);
  bool load(Entry& entry);
  bool is_mere_alias(const Entry& entry) const;
  void publish(Entry& entry, std::string_view text);

  const Settings& settings_;
  const Catalog& catalog_;
  Manifest& manifest_;
  Publisher publisher_;
  PageLookups lookups_;
  std::unique_ptr<eqdoc::Formatter> formatter_;  // made for the first page that needs it
  std::string source_;
  std::string page_;
};

}  // namespace eqd::site
