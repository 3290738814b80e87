#pragma once

#include <cstddef>
#include <cstdint>

#include "core/memory/record_buffer.h"
#include "model/blocks.h"
#include "out_pdf/frame.h"

namespace eqd::print {

// How much it matters that a strip is on the same sheet as the one before.
enum class Bond : uint8_t {
  None,    // between blocks
  Slight,  // between the lines of a paragraph, or the rows of a table
  Firm,    // inside an example, a keep or a row
  Strong,  // after a heading or a tag; before a last line or a display
};

// What a table needs where a sheet ends inside it. Both start at the strip's x.
struct Continuation {
  const Frame* foot;
  const Frame* head;
};

// The tint behind an example.
struct Panel {
  double x;
  double width;
};

// A line, or anything else that is never split between sheets.
struct Strip {
  const Frame* frame = nullptr;
  double x = 0;
  double space = 0;  // before it, unless it starts a sheet
  Bond bond = Bond::None;
  const Continuation* continuation = nullptr;  // for a sheet that ends before it
  const Panel* panel = nullptr;
  const model::Section* section = nullptr;  // whose heading starts here
};

// One column of endless length.
class Galley {
 public:
  explicit Galley(Arena& arena) : arena_(arena), strips_(arena) {}

  size_t size() const { return strips_.size(); }
  Strip& operator[](size_t index) { return strips_[index]; }
  std::span<const Strip> strips() const { return {strips_.begin(), strips_.size()}; }

  Strip& add(const Strip& strip) { return strips_.push_back(strip); }

  // These three do nothing if there is no such strip.
  void set_space(size_t index, double space);
  void widen_space(size_t index, double space);
  void bind(size_t index, Bond bond);
  // Puts a label on the baseline of a strip, to be read before it.
  void hang(size_t index, const Frame& label, double x);

 private:
  Arena& arena_;
  RecordBuffer<Strip> strips_;
};

}  // namespace eqd::print
