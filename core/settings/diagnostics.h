#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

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

// The levels of mandoc(1), mildest first. BadArgument and SystemError are always reported.
enum class Level : uint8_t { Base, Style, Warning, Error, Unsupported, BadArgument, SystemError };

struct Position {
  uint32_t line = 0;    // from 1; 0 means the file as a whole
  uint32_t column = 0;  // from 0; printed from 1
};

// A kind of message. Each folder declares its own.
struct Message {
  std::string_view id;  // it never changes, whatever becomes of the text or the level
  Level level;
  std::string_view text;
  std::string_view hint{};  // what the author can do about it
};

struct Diagnostic {
  Message kind;
  std::string detail;  // what follows the text and a colon; printable ASCII
  std::string file;
  Position position;
};

// Collects the messages of one document. Only a command prints them.
class Diagnostics {
 public:
  Diagnostics(Level threshold, const Limits& limits) : threshold_(threshold), limits_(limits) {}

  // Check this before any work that only serves a message.
  bool wants(Level level) const { return level >= threshold_; }
  bool wants(const Message& message) const { return wants(message.level); }

  // The parts of `detail` are joined with nothing between them.
  void report(const Message& message, Position position,
              std::initializer_list<std::string_view> detail = {}) {
    if (wants(message)) [[unlikely]] {
      record(message, position, detail);
    }
  }

  void report_parts(const Message& message, Position position,
                    std::span<const std::string_view> detail) {
    if (wants(message)) record(message, position, detail);
  }

  // Whatever the threshold: for input that is lost or garbled before it is parsed.
  void report_always(const Message& message, Position position,
                     std::initializer_list<std::string_view> detail = {}) {
    record(message, position, detail);
  }

  // Notes that a part of the page is missing from the output, whether or not a message says so.
  // Each limit but that of messages, and each SystemError, does this by itself.
  void note_loss(const Message& message, Position position,
                 std::initializer_list<std::string_view> detail = {});
  const std::optional<Diagnostic>& first_loss() const { return first_loss_; }

  // Reported once for each limit, as an error, whatever the threshold.
  void report_limit(Limit limit, Position position);

  void set_file(std::string_view name) { file_ = name; }
  const std::string& file() const { return file_; }
  const std::vector<Diagnostic>& all() const { return all_; }

 private:
  [[gnu::cold]] void record(const Message& message, Position position,
                            std::span<const std::string_view> detail);

  Diagnostic make(const Message& message, Position position,
                  std::span<const std::string_view> detail) const;

  Level threshold_;
  const Limits& limits_;
  std::string file_;
  std::vector<Diagnostic> all_;
  std::optional<Diagnostic> first_loss_;
  std::vector<Limit> limits_reported_;
};

}  // namespace eqd
