#pragma once

#include <cstddef>
#include <string_view>

#include "api/pipeline.h"

// Runs one stage on one page, and measures that stage alone.
namespace eqd::bench {

struct Measured {
  double seconds = 0;
  size_t bytes = 0;  // of the roff text that the stage dealt with
  size_t allocations = 0;

  void operator+=(const Measured& other) {
    seconds += other.seconds;
    bytes += other.bytes;
    allocations += other.allocations;
  }
};

// The timed pages include nothing.
class NoFiles final : public FileSource {
 public:
  Inclusion read(std::string_view /*name*/, std::string_view /*including*/,
                 Buffer& /*bytes*/) override {
    return {Refusal::NoFolder};
  }
  bool has_stray_page() const override { return false; }
};

// What a Formatter keeps from page to page.
struct Workbench {
  explicit Workbench(Format format) {
    options.format = format;
    options.os_name = "Test";
  }

  Options options;
  DocumentStorage storage;
  NoFiles files;
  Arena scratch;
  Buffer output;
};

// Unpacking, and the survey of the encoding.
Measured time_decoding(Workbench& bench, std::string_view page);
// The roff layer with its tables and equations, under a language that drops every line.
Measured time_roff(Workbench& bench, std::string_view page);
Measured time_tables(Workbench& bench, std::string_view page);
Measured time_equations(Workbench& bench, std::string_view page);
// The roff layer, and the parser, rewrites and checks of man or mdoc.
Measured time_parsing(Workbench& bench, std::string_view page);
Measured time_writing(Workbench& bench, std::string_view page);
Measured time_formatting(Workbench& bench, std::string_view page);

}  // namespace eqd::bench
