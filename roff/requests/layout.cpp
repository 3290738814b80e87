// The requests that become nodes of the tree.
#include <algorithm>
#include <string>
#include <utility>

#include "core/text/escape.h"
#include "core/text/length.h"
#include "core/text/unicode.h"
#include "roff/expansion/expander.h"
#include "roff/expansion/expression.h"
#include "roff/language.h"
#include "roff/messages.h"
#include "roff/requests/request.h"
#include "roff/requests/settings.h"

namespace eqd::roff {
namespace {

bool is_breaking_request(Macro macro) {
  using enum Macro;
  return macro == br || macro == ce || macro == fi || macro == nf || macro == rj || macro == sp ||
         macro == ti;
}

// A request always counts as the first thing on its line. Its children cannot nest deeper.
Node& open_request(State& state, const Call& call, Macro macro) {
  Node& node = state.tree().open(NodeKind::Element, macro, call.position);
  node.flags.starts_line = true;
  return node;
}

void add_argument(State& state, Line& line) {
  const Position position = line.position();
  state.host().add_text(read_word(line), position);
}

// The writers read a length, so a stop such as \w'name'u+2n becomes one.
void evaluate_tab_stop(Context& context, Node& stop) {
  if (stop.text.find_first_of("+-*/()", 1) == std::string_view::npos) return;
  const size_t sign = stop.text.starts_with('+') ? 1 : 0;
  Line expression{stop.text, sign, stop.position.line};
  if (const std::optional<int> units = evaluate(context, expression, Units::Scaled)) {
    stop.text = context.arena.join({stop.text.substr(0, sign), std::to_string(*units), "u"});
  }
}

void read_margin_character(State& state, Line& line) {
  using enum EscapeKind;
  size_t end = line.at + decode_utf8(line.rest()).size;
  if (line.next() == '\\') {
    const Escape escape = scan_escape(line.text, line.at);
    end = escape.end;
    if (escape.kind != Glyph && escape.kind != Unicode && escape.kind != Numbered) {
      const Position position = line.position();
      const std::string_view source =
          escape.kind == Invalid ? read_word(line) : slice(line.text, line.at, end);
      return state.context().report(msg::kUnusableEscape, position, {"mc ", source});
    }
  }
  state.host().add_text(slice(line.text, line.at, end), line.position());
  line.at = skip_spaces(line.text, end);
  if (line.at_end()) return;
  state.context().report(msg::kMarginDistance, line.position(), {"mc ... ", line.rest()});
}

// Gives the argument the form that the writers read, and notes what the registers tell.
void settle_argument(State& state, Node& request) {
  using enum Macro;
  Context& context = state.context();
  Node* argument = request.first_child;
  if (argument != nullptr && request.is(ft)) {
    argument->text = state.translations().font(argument->text);
    if (is_literal_font(argument->text) && has_literal_font(context)) argument->text = "CR";
  } else if (argument != nullptr && request.is(sp)) {
    argument->text = simplify_length(context, argument->text, argument->position, Unit::Line,
                                     LeadingSign::OfNumber);
  } else if (argument != nullptr && (request.is(ll) || request.is(po) || request.is(ti))) {
    argument->text = simplify_length(context, argument->text, argument->position, Unit::Em,
                                     LeadingSign::OfChange);
  }
  if (request.is(ll)) state.line_length().set(argument == nullptr ? "" : argument->text);
  if (request.is(po)) state.page_offset().set(argument == nullptr ? "" : argument->text);
}

void read_arguments(State& state, Line& line, Macro macro) {
  if (line.at_end()) return;
  if (macro == Macro::mc && language_profile(state.context().options).checks_request_arguments) {
    return read_margin_character(state, line);
  }
  if (macro == Macro::br || macro == Macro::fi || macro == Macro::nf) {
    state.context().report(msg::kSkippedArguments, line.position(),
                           {macro_name(macro), " ", line.rest()});
    return;
  }
  add_argument(state, line);
  while (macro == Macro::ta && !line.at_end()) add_argument(state, line);
  if (!line.at_end()) {
    state.context().report(msg::kExcessArguments, line.position(),
                           {macro_name(macro), " ... ", line.rest()});
  }
}

// The node stays open for the lines that it aligns.
void begin_aligned_lines(State& state, Node& node, const Line& arguments) {
  if (node.first_child == nullptr)
    state.tree().add_text(state.arena().copy("1"), arguments.position());
  Line count{node.first_child->text, 0, arguments.number};
  const std::optional<int> lines = evaluate(state.context(), count, Units::Ignored);
  if (!lines)
    state.context().report(msg::kCountNotNumeric, arguments.position(), {"ce ", count.text});
  state.aligned_lines().begin(node, lines.value_or(1));
}

// The mode that .ad names by a letter, or by the number that \n(.j would have given for it.
std::optional<Adjustment::Mode> adjustment_named(char name) {
  if (name == '\0') return std::nullopt;
  if (is_one_of(name, "r5")) return Adjustment::Mode::Right;
  return is_one_of(name, "c3") ? Adjustment::Mode::Centre : Adjustment::Mode::Left;
}

constexpr int kDefaultTabInterval = 5;
constexpr int kWidestField = 256;
constexpr size_t kMostTabStops = 64;

// Characters inside escapes are neither delimiters nor padding.
size_t find_character(std::string_view text, size_t at, char wanted) {
  while (at < text.size() && text[at] != wanted)
    at = text[at] == '\\' ? scan_escape(text, at).end : at + 1;
  return at;
}

int columns_of(std::string_view text) { return measure_width(text) / kUnitsPerColumn; }

// The room is shared among the padding marks; with none, it goes at the end.
int append_field(std::string_view field, char padding, int width, std::string& out) {
  int marks = 0;
  for (size_t at = 0; (at = find_character(field, at, padding)) < field.size(); ++at) ++marks;
  const int text_width = columns_of(field) - marks;
  const int total = std::clamp(width - text_width, 0, kWidestField);
  int room = total;
  for (size_t at = 0; at <= field.size(); --marks) {
    const size_t mark = find_character(field, at, padding);
    const int blanks = marks > 0 ? room / marks : room;
    out += slice(field, at, mark);
    if (blanks > 0) out += "\\h'" + std::to_string(blanks) + "n'";
    room -= blanks;
    at = mark + 1;
  }
  return text_width + total;
}

}  // namespace

Then add_layout_request(State& state, Call& call, Macro macro) {
  state.tables().make_room(call.position);
  if (is_breaking_request(macro)) state.announce(Insertion::Request, macro_name(macro));
  const bool aligns = macro == Macro::ce || macro == Macro::rj;
  if (aligns) state.aligned_lines().end();
  Node& node = open_request(state, call, macro);
  if (macro == Macro::fi || macro == Macro::nf) {
    const bool no_fill = macro == Macro::nf;
    node.flags.redundant = std::exchange(state.tree().no_fill, no_fill) == no_fill;
  }
  const Line arguments = call.line;
  read_arguments(state, call.line, macro);
  settle_argument(state, node);
  if (macro == Macro::ta) state.fields().set_tab_stops(node);
  if (macro == Macro::ta && state.context().repairs("tab-expressions")) {
    for (Node& stop : node.children()) evaluate_tab_stop(state.context(), stop);
  }
  if (aligns) {
    begin_aligned_lines(state, node, arguments);
  } else {
    state.tree().close();
  }
  return Then::NextLine;
}

// .ad and .na. Lines are never justified, so only a change to or from r and c leaves a node.
Then adjust(State& state, Call& call) {
  if (!state.context().repairs("adjustment")) return Then::NextLine;
  using enum Adjustment::Mode;
  const std::optional<Adjustment::Mode> asked = adjustment_named(call.line.next());
  if (asked.value_or(Left) != Left) state.tables().make_room(call.position);
  Adjustment& adjustment = state.adjustment();
  const Adjustment::Mode before = adjustment.in_force();
  call.name == "ad" ? adjustment.turn_on(asked) : adjustment.turn_off();
  const Adjustment::Mode mode = adjustment.in_force();
  if (mode == before) return Then::NextLine;
  open_request(state, call, Macro::ad);
  state.tree().add_text(mode == Right ? "r" : mode == Centre ? "c" : "l", call.line.position());
  state.tree().close();
  return Then::NextLine;
}

// .tl 'left'centre'right'. Each part that has text gets a line, aligned as it would have been.
Then set_title_line(State& state, Call& call) {
  constexpr std::string_view kAlignments[] = {".br\n\\&", ".ce\n\\&", ".rj\n\\&"};
  Line& line = call.line;
  const char delimiter = line.next();
  if (!is_graphic(delimiter) || delimiter == '\\') return Then::NextLine;
  ArenaText lines;
  for (const std::string_view alignment : kAlignments) {
    const size_t start = std::min(line.at + 1, line.text.size());
    for (line.at = start; !line.at_end() && line.next() != delimiter;) {
      line.at = line.next() == '\\' ? scan_escape(line.text, line.at).end : line.at + 1;
    }
    if (line.at == start) continue;
    for (const std::string_view part :
         {alignment, slice(line.text, start, line.at), {"\n.ce 0\n"}}) {
      lines.append(state.arena(), part);
    }
  }
  if (!lines.empty()) state.input().push_generated(lines.view());
  return Then::NextLine;
}

Then set_field_characters(State& state, Call& call) {
  if (!state.context().repairs("fields")) return report_unsupported(state, call);
  const std::string_view delimiter = read_word(call.line);
  const auto usable = [](char c) { return is_graphic(c) && c != '\\'; };
  const char padding = delimiter.size() > 1 ? delimiter[1] : call.line.next();
  state.fields().set_characters(usable(peek(delimiter, 0)) ? delimiter[0] : '\0',
                                usable(padding) ? padding : ' ');
  return Then::NextLine;
}

int Fields::next_tab_stop(int column) const {
  if (tab_stops_ == nullptr) return (column / kDefaultTabInterval + 1) * kDefaultTabInterval;
  int stop = 0;
  size_t count = 0;
  for (const Node& argument : tab_stops_->children()) {
    if (++count > kMostTabStops) break;
    const auto parsed = parse_length(argument.text, Unit::Em);
    if (!parsed) continue;
    stop = parsed->length.columns() + (argument.text.starts_with('+') ? stop : 0);
    if (stop > column) return stop;
  }
  return column;
}

std::string_view Fields::pad(Arena& arena, std::string_view line) const {
  std::string out;
  int column = 0;
  size_t at = 0;
  for (size_t open = 0; (open = find_character(line, at, delimiter_)) < line.size();) {
    const size_t close = find_character(line, open + 1, delimiter_);
    if (close == line.size()) break;
    out += slice(line, at, open);
    column = std::min(column + columns_of(slice(line, at, open)), int{INT16_MAX});
    const int width = next_tab_stop(column) - column;
    column += append_field(slice(line, open + 1, close), padding_, width, out);
    at = close + 1;
  }
  return at == 0 ? line : arena.join({out, tail(line, at)});
}

}  // namespace eqd::roff
