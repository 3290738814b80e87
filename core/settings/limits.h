#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <string_view>

namespace eqd {

// Bounds on what one untrusted page may cost. Every default is far above any real page.
struct Limits {
  size_t input_bytes = size_t{64} << 20;       // a page and its includes, once unpacked
  size_t expansion_bytes = size_t{128} << 20;  // all text made by strings, macros and definitions
  size_t memory_bytes = size_t{384} << 20;     // the document tree, and what a writer builds
  size_t output_bytes = size_t{256} << 20;
  size_t nesting = 1000;  // depth of the document tree, of an equation, of an expression
  size_t macro_depth = 1000;
  size_t include_depth = 64;
  size_t loop_iterations = 1'000'000;  // over all loops of the page
  size_t width = 32'767;               // columns of an indent, a line or a horizontal motion
  size_t motion = 4'096;               // lines of one vertical motion
  size_t messages = 100'000;
};

enum class Limit : uint8_t {
  InputBytes,
  ExpansionBytes,
  MemoryBytes,
  OutputBytes,
  Nesting,
  MacroDepth,
  IncludeDepth,
  LoopIterations,
  Width,
  Motion,
  Messages,
};

struct LimitInfo {
  Limit limit;
  std::string_view name;
  size_t Limits::* value;
};

inline constexpr LimitInfo kLimits[] = {
    {Limit::InputBytes, "input-bytes", &Limits::input_bytes},
    {Limit::ExpansionBytes, "expansion-bytes", &Limits::expansion_bytes},
    {Limit::MemoryBytes, "memory-bytes", &Limits::memory_bytes},
    {Limit::OutputBytes, "output-bytes", &Limits::output_bytes},
    {Limit::Nesting, "nesting", &Limits::nesting},
    {Limit::MacroDepth, "macro-depth", &Limits::macro_depth},
    {Limit::IncludeDepth, "include-depth", &Limits::include_depth},
    {Limit::LoopIterations, "loop-iterations", &Limits::loop_iterations},
    {Limit::Width, "width", &Limits::width},
    {Limit::Motion, "motion", &Limits::motion},
    {Limit::Messages, "messages", &Limits::messages},
};

constexpr const LimitInfo& describe(Limit limit) {
  for (const LimitInfo& info : kLimits) {
    if (info.limit == limit) return info;
  }
  return kLimits[0];
}

// Ends a stage that cannot go on. The pipeline reports it and keeps what was made so far.
class LimitExceeded : public std::exception {
 public:
  explicit LimitExceeded(Limit limit) : limit_(limit) {}
  Limit limit() const { return limit_; }
  const char* what() const noexcept override { return "limit exceeded"; }

 private:
  Limit limit_;
};

}  // namespace eqd
