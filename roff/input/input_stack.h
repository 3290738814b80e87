#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "roff/input/source.h"

namespace eqd::roff {

enum class FrameKind : uint8_t {
  File,
  Macro,
  Generated,  // lines that a request or an inline equation stands for
};

// Text that is being read. It lives as long as the document.
struct Frame {
  FrameKind kind;
  Source source;
  std::string_view name{};    // of the file or the macro
  size_t first_argument = 0;  // in the stack of all frames' arguments
  size_t shifted = 0;
  size_t at = 0;
  uint32_t line = 0;  // in the file; other frames keep their caller's
  uint64_t serial = 0;

  bool at_end() const { return at >= source.text.size(); }
};

// Where a line starts, for a loop to return to.
struct Bookmark {
  size_t depth = 0;
  uint64_t frame = 0;
  size_t at = 0;
  uint32_t line = 0;

  bool operator==(const Bookmark&) const = default;
};

// The files and macro calls that are being read, innermost last.
class InputStack {
 public:
  bool empty() const { return frames_.empty(); }
  size_t depth() const { return frames_.size(); }
  size_t file_depth() const { return files_; }
  Frame& top() { return frames_.back(); }
  uint32_t line() const { return frames_.empty() ? last_line_ : frames_.back().line; }

  void push_file(const Source& source, std::string_view name);
  void push_generated(std::string_view text);
  void push_macro(std::string_view body, std::string_view name,
                  std::span<const std::string_view> arguments);
  void pop();

  // The innermost macro call, or null.
  Frame* macro() { return macros_.empty() ? nullptr : &frames_[macros_.back()]; }
  std::span<const std::string_view> arguments();
  std::string_view file_name() const;

  // Makes the frames end, from the innermost to the macro call, or up to the innermost file.
  void return_from_macro();
  void return_to_file();

  Bookmark bookmark() const {
    const Frame& frame = frames_.back();
    return {frames_.size(), frame.serial, frame.at, frame.line};
  }
  // Whether the bookmark's frame is still being read.
  bool holds(const Bookmark& bookmark) const;
  size_t distance_from(const Bookmark& bookmark) const {
    const size_t at = frames_[bookmark.depth - 1].at;
    return at > bookmark.at ? at - bookmark.at : 0;
  }
  void go_to(const Bookmark& bookmark);

 private:
  void push(Frame frame);

  std::vector<Frame> frames_;
  std::vector<size_t> macros_;
  std::vector<std::string_view> arguments_;
  size_t files_ = 0;
  uint64_t serials_ = 0;
  uint32_t last_line_ = 0;
};

}  // namespace eqd::roff
