#pragma once

#include <string>

#include "api/include/eqdoc.hpp"
#include "site/catalog.h"
#include "site/publisher.h"
#include "site/surroundings.h"

namespace eqd::site {

// One thread's work on single entries.
class Converter {
 public:
  Converter(const Settings& settings, const Catalog& catalog, Output& output, unsigned thread);
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;

  // Brings the facts and the output of a source file up to date with the catalog.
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
  Output& output_;
  Publisher publisher_;
  Surroundings surroundings_;
  eqdoc::Formatter formatter_;
  std::string source_;
  std::string page_;
};

}  // namespace eqd::site
