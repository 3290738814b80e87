#pragma once

#include <string>
#include <string_view>

#include "core/memory/buffer.h"
#include "core/memory/callback.h"

namespace eqd::gfm {

// Writes lines, each behind the marks of the lists and quotations that it is in.
class Sheet {
 public:
  explicit Sheet(Buffer& out) : out_(out) {}

  // One line, or several with '\n' between them.
  void write(std::string_view lines);
  // A blank line comes before the next, unless that starts its container.
  void leave_gap() { wants_gap_ = !is_at_start_; }
  // What `content` writes has `first` before its first line, and `rest` before the others.
  void within(std::string_view first, std::string_view rest, Callback content);

 private:
  void write_line(std::string_view prefix, std::string_view line);
  void flush_gap();

  Buffer& out_;
  std::string prefix_;
  std::string first_prefix_;  // takes its place while is_at_start_
  bool is_at_start_ = true;
  bool wants_gap_ = false;
};

}  // namespace eqd::gfm
