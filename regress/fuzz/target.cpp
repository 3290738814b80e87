// The libFuzzer target, built once for each parser.

#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "regress/fuzz/exercise.h"

#ifndef EQDOC_FUZZED_PARSER
#define EQDOC_FUZZED_PARSER "roff"
#endif

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const std::string faults =
      eqd::fuzz::exercise(EQDOC_FUZZED_PARSER, {reinterpret_cast<const char*>(data), size});
  if (faults.empty()) return 0;
  std::fprintf(stderr, "finding: %s", faults.c_str());
  std::abort();
}
