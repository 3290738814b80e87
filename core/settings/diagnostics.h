#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/settings/limits.h"

namespace eqd {

// The levels of mandoc(1), mildest first. BadArgument and SystemError are always reported.
enum class Level : uint8_t { Base, Style, Warning, Error, Unsupported, BadArgument, SystemError };

struct Position {
  uint32_t line = 0;    // from 1; 0 means the file as a whole
  uint32_t column = 0;  // from 0; printed from 1
};

// A kind of message. Each folder declares its own in a messages.h.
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
