#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "roff/input/source.h"

namespace eqd::roff {

// Where the text of a frame comes from.
enum class FrameKind : uint8_t {
  File,
  Macro,
  Generated,  // lines that a request stands for
  Pieces,     // one line, which is read in pieces between the delimiters of its equations
};

// Text that is being read. It lives as long as the document.
struct InputFrame {
  FrameKind kind;
  Source source;
  std::string_view name{};    // of the file or the macro
  std::string_view path{};    // where an included file was found
  size_t first_argument = 0;  // in the stack of all frames' arguments
  size_t shifted = 0;         // how many of its own .shift has dropped
  size_t at = 0;
  uint32_t line = 0;                     // in the file; other frames keep their caller's
  uint64_t serial = 0;                   // tells it from an earlier frame at the same depth
  std::optional<size_t> equation_end{};  // in Pieces, just past the latest equation

  bool at_end() const { return at >= source.text.size(); }
};

// Where a line starts, for a loop to return to.
struct InputPlace {
  size_t depth = 0;
  uint64_t frame = 0;
  size_t at = 0;
  uint32_t line = 0;

  bool operator==(const InputPlace&) const = default;
};

// The files and macro calls that are being read, innermost last.
class InputStack {
 public:
  bool empty() const { return frames_.empty(); }
  size_t depth() const { return frames_.size(); }
  size_t file_depth() const { return files_; }
  InputFrame& top() { return frames_.back(); }
  uint32_t line() const { return frames_.empty() ? last_line_ : frames_.back().line; }

  void push_file(const Source& source, std::string_view name, std::string_view path = {});
  void push_generated(std::string_view text);
  void push_pieces(std::string_view text) { push({FrameKind::Pieces, {text}}); }
  void push_macro(std::string_view body, std::string_view name,
                  std::span<const std::string_view> arguments);
  void pop();

  bool in_macro() const { return !macros_.empty(); }
  // The arguments of the innermost macro call.
  std::span<const std::string_view> arguments() const;
  // The innermost file, and the outermost.
  const InputFrame& file() const;
  std::string_view page_name() const { return frames_.front().name; }
  void shift_arguments(size_t count) { frames_[macros_.back()].shifted += count; }

  // Makes the frames end, from the innermost to the macro call, or up to the innermost file.
  void return_from_macro();
  void return_to_file();

  // Where the logical line in hand starts, and where it ends as it was read.
  void note_line_start() {
    const InputFrame& frame = frames_.back();
    line_start_ = {frames_.size(), frame.serial, frame.at, frame.line};
  }
  const InputPlace& line_start() const { return line_start_; }
  void note_line_end(Position end) { line_end_ = end; }
  Position line_end() const { return line_end_; }

  // A string that is called as a macro has no newline, and so starts the next line.
  void prefix_next_line(std::string_view text) { prefix_ = text; }
  bool has_prefix() const { return !prefix_.empty(); }
  std::string_view take_prefix() { return std::exchange(prefix_, {}); }

  // Called before each line that is read from a file.
  void count_file_line() {
    ++top().line;
    calls_on_line_ = 0;
  }
  // Counts a macro call, and returns how many the latest line of a file has led to.
  size_t count_call() { return ++calls_on_line_; }
  // Counts bytes of a file, and returns the total of the page and its includes.
  size_t count_file_bytes(size_t bytes) { return file_bytes_ += bytes; }

  // Whether the bookmark's frame is still being read.
  bool holds(const InputPlace& bookmark) const;
  size_t distance_from(const InputPlace& bookmark) const {
    const size_t at = frames_[bookmark.depth - 1].at;
    return at > bookmark.at ? at - bookmark.at : 0;
  }
  void go_to(const InputPlace& bookmark);

 private:
  void push(InputFrame frame);

  std::vector<InputFrame> frames_;
  std::vector<size_t> macros_;
  std::vector<std::string_view> arguments_;
  size_t files_ = 0;
  uint64_t serials_ = 0;
  uint32_t last_line_ = 0;
  InputPlace line_start_;
  Position line_end_;
  std::string_view prefix_;
  size_t calls_on_line_ = 0;
  size_t file_bytes_ = 0;
};

}  // namespace eqd::roff
