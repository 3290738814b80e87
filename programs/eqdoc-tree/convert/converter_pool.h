#pragma once

#include <deque>
#include <functional>

#include "programs/eqdoc-tree/convert/converter.h"

namespace eqd::site {

// One converter for each thread, kept from round to round with its buffers.
class ConverterPool {
 public:
  using Work = std::function<void(Converter&, Entry&)>;

  ConverterPool(const Settings& settings, Catalog& catalog, Manifest& manifest, Spool& spool);

  // Does the work for every entry. The page that takes all the memory need not be the one that
  // finds none left, so whatever runs out is done again alone, and fails only then.
  void for_each_entry(const Work& work);

  void set_keeps_text(bool keeps_text) {
    for (Converter& converter : converters_) converter.set_keeps_text(keeps_text);
  }
  void release_memory();

 private:
  Catalog& catalog_;
  std::deque<Converter> converters_;
};

}  // namespace eqd::site
