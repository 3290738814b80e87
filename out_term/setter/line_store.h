#pragma once

#include <cstddef>

#include "core/memory/record_buffer.h"
#include "out_term/setter/line_breaks.h"
#include "out_term/setter/line_sink.h"

namespace eqd::term {

// A line that is set but not yet placed.
struct StoredLine {
  const Text* text = nullptr;
  Range range{};
  size_t indent = 0;
  size_t width = 0;  // of the range alone
};

// Keeps lines with their styles, so that they can be measured and put side by side.
class LineStore final : public LineSink {
 public:
  explicit LineStore(Arena& account) : text(account), lines(account) {}
  LineStore(const LineStore&) = delete;
  LineStore& operator=(const LineStore&) = delete;

  void put(size_t blanks, const Text& from, Range range) override {
    text.bytes.append(blanks, ' ');
    text.append(from, range);
  }
  void end_line() override {
    const Range line = open_line();
    lines.push_back({&text, line, 0, columns_of(text.view(line))});
  }
  // For a caller that has appended to `text` itself.
  void end_line(size_t indent, size_t width) {
    lines.push_back({&text, open_line(), indent, width});
  }

  void clear() {
    text.clear();
    lines.clear();
  }

  Text text;
  RecordBuffer<StoredLine> lines;

 private:
  Range open_line() const { return {lines.empty() ? 0 : lines.back().range.end, text.size()}; }
};

}  // namespace eqd::term
