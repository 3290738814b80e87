#pragma once

#include <exception>
#include <optional>
#include <string>
#include <string_view>

#include "core/memory/buffer.h"
#include "core/settings/options.h"

namespace eqd::print {

// SOURCE_DATE_EPOCH in ISO 8601, if it is set.
std::optional<std::string> source_date();

// Takes what Cairo writes. Cairo puts the time into PostScript, and into SVG a count of the
// surfaces that the process has made; it has no setting for either, so they are replaced here.
class Stream {
 public:
  Stream(Format format, Buffer& out);

  // False once the output has failed. No exception may pass through Cairo.
  bool take(std::string_view bytes) noexcept;
  // Throws what take() could not.
  void check() const;

 private:
  void end_line();

  Buffer& out_;
  std::string_view unsteady_start_;  // of the line to replace; empty when there is none to come
  std::string steady_line_;
  size_t line_start_;
  std::exception_ptr failure_;
};

}  // namespace eqd::print
