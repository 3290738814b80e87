#include "programs/eqman/console.h"

#include <algorithm>
#include <charconv>

#include "api/diagnostic.h"
#include "programs/support/environment.h"

namespace eqd::eqman {
namespace {

// The columns that a byte of UTF-8 adds. The wide characters are taken to be those from U+3000 on,
// which is near enough for cutting a line.
size_t columns_of_byte(unsigned char byte) {
  if (byte >= 0xE3) return 2;
  return (byte & 0xC0) == 0x80 ? 0 : 1;
}

}  // namespace

void Console::print(std::string_view text, bool is_bold) {
  is_bold = is_bold && takes_escapes();
  if (is_bold) write("\x1b[1m");
  write(without_controls(text));
  if (is_bold) write("\x1b[0m");
}

void Console::print_line(std::string_view text) {
  print(text);
  write("\n");
}

void Console::say(std::string_view message) {
  flush();
  Output errors(STDERR_FILENO);
  errors.write(without_controls(message) + "\n");
  errors.flush();
}

void Console::complain(std::string_view message) {
  say(std::string(program_).append(": ").append(message));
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
    const std::string_view text = environment(variable);
    size_t columns = 0;
    std::from_chars(text.data(), text.data() + text.size(), columns);
    if (columns > 0) return columns;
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
  for (size_t at = 0; at < text.size(); ++at) {
    used += columns_of_byte(static_cast<unsigned char>(text[at]));
    if (used + kDots.size() <= columns) cut = at + 1;
    if (used > columns) return std::string(text.substr(0, cut)).append(kDots);
  }
  return std::string(text);
}

}  // namespace eqd::eqman
