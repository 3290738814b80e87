#include <algorithm>

#include "core/text/unicode.h"
#include "programs/eqman/request.h"
#include "programs/support/environment.h"

namespace eqd::eqman {

void Console::print(std::string_view text, bool is_bold) {
  is_bold = is_bold && takes_escapes();
  if (is_bold) write("\x1b[1m");
  write(without_controls(text));
  if (is_bold) write("\x1b[0m");
}

void Console::say(std::string_view message) {
  flush();
  write_all(STDERR_FILENO, without_controls(message) + "\n");
}

void Console::miss(std::string_view message, const Words& near) {
  say(message);
  note_status(Status::NotFound);
  if (!near.empty()) say("Did you mean " + join(near, " or ") + "?");
}

bool Console::takes_escapes() const {
  return is_terminal_ && !is_dumb_terminal() && environment("NO_COLOR").empty();
}

std::optional<size_t> Console::columns() const {
  return is_terminal_ ? std::optional(page_columns()) : std::nullopt;
}

void Console::note_status(Status status) {
  if (status_ == Status::Success) status_ = status;
}

Status Console::finish() {
  flush();
  if (!output_.error()) return status_;
  complain("cannot write the output: " + output_.error().message());
  return Status::Trouble;
}

bool is_dumb_terminal() {
  const std::string_view name = environment("TERM");
  return name.empty() || name == "dumb";
}

size_t page_columns() {
  for (const char* variable : {"MANWIDTH", "COLUMNS"}) {
    const int columns = leading_integer(environment(variable));
    if (columns > 0) return static_cast<size_t>(columns);
  }
  return terminal_columns().value_or(80);
}

std::string listing_line(std::string_view name, std::string_view section,
                         std::string_view description) {
  constexpr size_t kTitleColumns = 20;
  std::string line = std::string(name).append(" (").append(section).append(")");
  line.resize(std::max(line.size(), kTitleColumns), ' ');
  return line.append(" - ").append(description);
}

std::string shortened(std::string_view text, size_t columns) {
  constexpr std::string_view kDots = "...";
  size_t used = 0;
  size_t cut = 0;
  for (size_t at = 0; at < text.size();) {
    const auto [character, size] = decode_utf8(text.substr(at));
    at += size;
    used += std::max<size_t>(character_width(character), 1);  // so that the bytes are bounded too
    if (used + kDots.size() <= columns) cut = at;
    if (used > columns) return std::string(text.substr(0, cut)).append(kDots);
  }
  return std::string(text);
}

}  // namespace eqd::eqman
