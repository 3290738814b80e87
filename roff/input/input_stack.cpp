#include "roff/input/input_stack.h"

namespace eqd::roff {

void InputStack::push(InputFrame frame) {
  frame.first_argument = arguments_.size();
  frame.line = frame.kind == FrameKind::File ? 0 : line();
  frame.serial = ++serials_;
  frames_.push_back(frame);
}

void InputStack::push_file(const Source& source, std::string_view name, std::string_view path) {
  ++files_;
  push({FrameKind::File, source, name, path});
}

void InputStack::push_generated(std::string_view text) { push({FrameKind::Generated, {text}}); }

void InputStack::push_macro(std::string_view body, std::string_view name,
                            std::span<const std::string_view> arguments) {
  macros_.push_back(frames_.size());
  push({FrameKind::Macro, {body}, name});
  arguments_.insert(arguments_.end(), arguments.begin(), arguments.end());
}

void InputStack::pop() {
  if (top().kind == FrameKind::File) --files_;
  if (top().kind == FrameKind::Macro) macros_.pop_back();
  last_line_ = top().line;
  arguments_.resize(top().first_argument);
  frames_.pop_back();
}

std::span<const std::string_view> InputStack::arguments() const {
  if (!in_macro()) return {};
  const InputFrame& frame = frames_[macros_.back()];
  return std::span(arguments_).subspan(frame.first_argument + frame.shifted);
}

const InputFrame& InputStack::file() const {
  size_t index = frames_.size() - 1;
  while (frames_[index].kind != FrameKind::File) --index;
  return frames_[index];
}

void InputStack::return_from_macro() {
  for (size_t i = macros_.back(); i < frames_.size(); ++i) {
    frames_[i].at = frames_[i].source.text.size();
  }
}

void InputStack::return_to_file() {
  for (size_t i = frames_.size(); i > 0 && frames_[i - 1].kind != FrameKind::File; --i) {
    frames_[i - 1].at = frames_[i - 1].source.text.size();
  }
}

bool InputStack::holds(const InputPlace& bookmark) const {
  return bookmark.depth <= frames_.size() && frames_[bookmark.depth - 1].serial == bookmark.frame;
}

void InputStack::go_to(const InputPlace& bookmark) {
  InputFrame& frame = frames_[bookmark.depth - 1];
  frame.at = bookmark.at;
  frame.line = bookmark.line;
}

}  // namespace eqd::roff
