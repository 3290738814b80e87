#pragma once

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

  // Brings the record and the output of a source file up to date with the catalog.
  void update_page(Entry& entry);
  // Once the catalog is final, points an alias at its page.
  void update_alias(Entry& entry);

 private:
  bool is_current(const Entry& entry) const;
  void convert(Entry& entry);
  bool load(Entry& entry);
  bool is_mere_alias(const Entry& entry) const;
  void publish(Entry& entry, std::string_view text);

  const Settings& settings_;
  const Catalog& catalog_;
  Manifest& manifest_;
  Publisher publisher_;
  PageLookups lookups_;
  eqdoc::Formatter formatter_;
  std::string source_;
  std::string page_;
};

}  // namespace eqd::site
