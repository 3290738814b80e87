#include "out_term/requests.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/text/ascii.h"
#include "out_term/math/writer.h"

namespace eqd::term {
namespace {

// mandoc's bounds on what a page may ask for.
constexpr int kMaxTemporaryIndent = 72;
constexpr int kMaxPageOffset = 60;
constexpr int kMaxVerticalSpace = 65;
constexpr size_t kMaxLineLength = 1000;

std::string_view argument(const Node& request) {
  return request.first_child == nullptr ? "" : request.first_child->text;
}

struct SignedLength {
  int sign;  // 0 if the length is absolute
  Length length;
};

std::optional<SignedLength> parse_signed(std::string_view text) {
  const int sign = text.starts_with('+') ? 1 : text.starts_with('-') ? -1 : 0;
  const auto parsed = parse_length(tail(text, sign == 0 ? 0 : 1), Unit::Em);
  if (!parsed) return std::nullopt;
  return SignedLength{sign, parsed->length};
}

// Inside a hanging paragraph, a break also ends the hanging.
void line_break(Terminal& terminal, const Node& /*request*/) {
  terminal.break_line();
  if (!terminal.field.wraps_past) return;
  terminal.margins = {terminal.margins.right, terminal.page_width};
  terminal.field.gap = 0;
  terminal.field.shares_line = terminal.field.wraps_past = false;
}

void adjust(Terminal& terminal, const Node& request) {
  const std::string_view mode = argument(request);
  terminal.adjustment = mode == "r"   ? Alignment::Right
                        : mode == "c" ? Alignment::Centre
                                      : Alignment::Left;
}

// The first child is the number of lines.
void aligned_lines(Terminal& terminal, const Node& request) {
  line_break(terminal, request);
  terminal.alignment = request.is(Macro::ce) ? Alignment::Centre : Alignment::Right;
  for (const Node* node = request.first_child->next; node != nullptr; node = node->next) {
    if (node->is_text()) {
      terminal.word(*node);
    } else if (node->is(NodeKind::Equation)) {
      write_equation(terminal, *node);
      if (terminal.field_empty()) continue;
    } else if (is_request(node->macro)) {
      write_request(terminal, *node);
    }
    const Node* next = node->next;
    if (next != nullptr && !(next->is(Macro::None) && next->flags.starts_line)) continue;
    terminal.join();
    terminal.flush();
  }
  terminal.alignment = Alignment::Left;
}

void change_font(Terminal& terminal, const Node& request) {
  terminal.set_font(find_font(argument(request)).value_or(Font::Roman));
}

void line_length(Terminal& terminal, const Node& request) {
  // mandoc takes a number without a unit for no argument.
  const bool has_unit =
      argument(request).find_first_not_of("+-.0123456789") != std::string_view::npos;
  const SignedLength wanted =
      parse_signed(has_unit ? argument(request) : "").value_or(SignedLength{0, {}});
  const auto columns =
      static_cast<size_t>(std::max(wanted.length.basic_units(), 0) / kUnitsPerColumn);
  const size_t old = terminal.default_width;
  size_t width = columns != 0 ? columns : terminal.requests.previous_width;
  if (wanted.sign != 0) width = wanted.sign > 0 ? old + columns : old - std::min(old, columns);
  terminal.requests.previous_width = old;
  terminal.margins.right = terminal.page_width = terminal.default_width =
      std::min(width, kMaxLineLength);
}

void margin_character(Terminal& terminal, const Node& request) {
  if (!terminal.field_empty()) {
    terminal.field.shares_line = true;
    terminal.flush();
    terminal.field.shares_line = false;
    terminal.separate();
  }
  terminal.set_margin_character(argument(request));
}

void page_offset(Terminal& terminal, const Node& request) {
  Terminal::RequestMemory& memory = terminal.requests;
  int offset = memory.previous_page_offset;
  if (const auto wanted = parse_signed(argument(request))) {
    const int columns = terminal.columns(wanted->length, request.position);
    offset = wanted->sign == 0 ? columns : memory.page_offset + wanted->sign * columns;
    offset = std::clamp(offset, -INT16_MAX, +INT16_MAX);
  }
  memory.previous_page_offset = std::exchange(memory.page_offset, offset);
  const int left =
      std::max(static_cast<int>(terminal.margins.left) - memory.applied_page_offset, 0);
  memory.applied_page_offset = std::clamp(offset, -left, kMaxPageOffset);
  terminal.margins.left =
      static_cast<size_t>(left) + static_cast<size_t>(memory.applied_page_offset);
}

void vertical_space(Terminal& terminal, const Node& request) {
  const auto parsed = parse_length(argument(request), Unit::Line);
  const int lines = parsed ? vertical_lines(terminal, parsed->length, request.position) : 1;
  if (lines < 0) terminal.skip_blank_lines(static_cast<size_t>(-lines));
  for (int i = 0; i < lines; ++i) terminal.blank_line();
  line_break(terminal, request);
}

void tab_stops(Terminal& terminal, const Node& request) {
  terminal.tabs.clear();
  for (const Node& stop : request.children()) {
    const bool relative = stop.text.starts_with('+');
    if (stop.text == "T") {
      terminal.tabs.begin_pattern();
    } else if (const auto parsed = parse_length(tail(stop.text, relative ? 1 : 0), Unit::Em)) {
      const int column = terminal.columns(parsed->length, request.position);
      terminal.tabs.add(static_cast<size_t>(std::max(column, 0)), relative);
    }
  }
}

void temporary_indent(Terminal& terminal, const Node& request) {
  line_break(terminal, request);
  const auto wanted = parse_signed(argument(request));
  if (!wanted) return;
  const int left = static_cast<int>(terminal.margins.left);
  const int columns = std::max(terminal.columns(wanted->length, request.position), 0);
  int indent = std::min(columns, kMaxTemporaryIndent);
  if (wanted->sign > 0) indent = std::max(std::min(left + columns, kMaxTemporaryIndent), left);
  if (wanted->sign < 0) indent = std::max(left - columns, 0);
  terminal.indent_next_line(indent - left);
}

struct RequestWriter {
  Macro macro = Macro::None;
  void (*write)(Terminal&, const Node&) = nullptr;
};

constexpr RequestWriter kRequests[] = {
    {Macro::ad, adjust},           {Macro::br, line_break},     {Macro::ce, aligned_lines},
    {Macro::fi, line_break},       {Macro::ft, change_font},    {Macro::ll, line_length},
    {Macro::mc, margin_character}, {Macro::nf, line_break},     {Macro::po, page_offset},
    {Macro::rj, aligned_lines},    {Macro::sp, vertical_space}, {Macro::ta, tab_stops},
    {Macro::ti, temporary_indent},
};
constexpr MacroTable<RequestWriter> kWriters(kRequests);

}  // namespace

int vertical_lines(Terminal& terminal, const Length& length, Position position) {
  const int lines = length.lines();
  Context& context = terminal.context();
  if (lines > 0 && static_cast<size_t>(lines) > context.limits.motion) {
    if (context.names_limits()) {
      context.diagnostics.report_limit(Limit::Motion, position);
    }
    return 1;
  }
  return lines > kMaxVerticalSpace ? 1 : lines;
}

void write_request(Terminal& terminal, const Node& request) {
  kWriters[request.macro].write(terminal, request);
}

}  // namespace eqd::term
