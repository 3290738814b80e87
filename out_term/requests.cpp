// roff's requests that reach a writer, such as .br, .sp and .ta.

#include <utility>

#include "core/tree/macro.h"
#include "out_term/composer.h"

namespace eqd::term {
namespace {

// mandoc's bounds on what a page may ask for, in columns.
constexpr int kMaxTemporaryIndent = 72;
constexpr int kMaxPageOffset = 60;
constexpr size_t kMaxLineLength = 1000;

std::string_view argument(const Node& request) {
  return request.first_child == nullptr ? "" : request.first_child->text;
}

// A request's argument: "5n" is a place, and "+5n" or "-5n" a step from the present one.
struct Target {
  enum class Kind : uint8_t { Absolute, Forward, Back };
  Kind kind;
  Length length;

  int from(int present, int columns) const {
    if (kind == Kind::Absolute) return columns;
    return kind == Kind::Forward ? present + columns : present - columns;
  }
};

// If it folds signs, "+-18n" is "-18n". Otherwise a second sign belongs to the length.
std::optional<Target> parse_target(std::string_view text, bool folds_signs = false) {
  const size_t all_signs = text.find_first_not_of("+-");
  const std::string_view signs =
      text.substr(0, folds_signs ? all_signs : std::min<size_t>(all_signs, 1));
  const auto parsed = parse_length(tail(text, signs.size()), Unit::Em);
  if (!parsed) return std::nullopt;
  if (signs.empty()) return Target{Target::Kind::Absolute, parsed->length};
  const bool is_back = std::ranges::count(signs, '-') % 2 != 0;
  return Target{is_back ? Target::Kind::Back : Target::Kind::Forward, parsed->length};
}

// A measure that is given no value returns to the one before.
template <typename Columns>
void change(Columns& present, Columns& earlier, std::optional<Columns> wanted) {
  earlier = std::exchange(present, wanted.value_or(earlier));
}

void line_break(BlockScope& scope, const Node& /*request*/) { break_line(scope); }

void adjustment(BlockScope& scope, const Node& request) {
  const std::string_view mode = argument(request);
  scope.settings().adjustment = mode == "r"   ? Alignment::Right
                                : mode == "c" ? Alignment::Centre
                                              : Alignment::Left;
}

// Each input line is a paragraph. The first child is their number.
void aligned_lines(BlockScope& scope, const Node& request) {
  break_line(scope);
  const Alignment outer = std::exchange(
      scope.frame.alignment, request.is(Macro::ce) ? Alignment::Centre : Alignment::Right);
  for (const Node* node = request.first_child->next; node != nullptr; node = node->next) {
    if (node->is_text()) {
      scope.composer.start_input_line();
      scope.composer.add_word(scope.place(Touching::Neither), node->text,
                              scope.word_format(BlockScope::breaks_of(*node)));
    } else if (node->is(NodeKind::Equation)) {
      describe_equation(scope, *node);
      if (!scope.composer.has_text()) continue;
    } else if (is_request(node->macro)) {
      describe_request(scope, *node);
    }
    const Node* next = node->next;
    if (next == nullptr || (next->is(Macro::None) && next->flags.starts_line)) {
      scope.end_passage(IfEmpty::Stays);
    }
  }
  scope.frame.alignment = outer;
}

void font(BlockScope& scope, const Node& request) {
  scope.settings().fonts.change(find_font(argument(request)).value_or(Font::Roman));
}

// The previous length comes back if the new one is missing, is 0 or has no unit.
void line_length(BlockScope& scope, const Node& request) {
  RequestState& settings = scope.settings();
  const std::string_view text = argument(request);
  const bool has_unit = text.find_first_not_of("+-.0123456789") != std::string_view::npos;
  std::optional<size_t> wanted;
  const bool folds_signs = scope.page().profile.line_length_folds_signs;
  if (const auto target = parse_target(has_unit ? text : "", folds_signs)) {
    const int columns = std::max(target->length.basic_units(), 0) / kUnitsPerColumn;
    if (columns != 0 || target->kind != Target::Kind::Absolute) {
      wanted = std::max(target->from(static_cast<int>(settings.line_length), columns), 0);
    }
  }
  change(settings.line_length, settings.earlier_line_length, wanted);
  scope.frame.right = settings.line_length = std::min(settings.line_length, kMaxLineLength);
}

void margin_character(BlockScope& scope, const Node& request) {
  scope.composer.change_margin_note(scope.frame, argument(request));
}

// A terminal has no edge of the paper to move, so the frame takes a step towards the offset, as
// far as the page lets it.
void page_offset(BlockScope& scope, const Node& request) {
  RequestState& settings = scope.settings();
  std::optional<int> wanted;
  if (const auto target = parse_target(argument(request))) {
    const int columns = scope.page().columns(target->length, request.position);
    wanted = std::clamp(target->from(settings.page_offset, columns), -INT16_MAX, +INT16_MAX);
  }
  change(settings.page_offset, settings.earlier_page_offset, wanted);

  const auto left = static_cast<ptrdiff_t>(scope.frame.left);
  // Where a macro has set a new margin since, the text has come no further than that.
  const ptrdiff_t reached = scope.page().profile.page_offset_ignores_margins
                                ? settings.drift
                                : std::min(settings.drift, left);
  const ptrdiff_t step = std::max(std::min(settings.page_offset, kMaxPageOffset) - reached, -left);
  scope.frame = scope.frame.indented(step);
  settings.drift = reached + step;
}

void vertical_space(BlockScope& scope, const Node& request) {
  const auto parsed = parse_length(argument(request), Unit::Line);
  scope.composer.add_space(scope.frame,
                           parsed ? scope.page().lines(parsed->length, request.position) : 1);
  break_line(scope);
}

// In basic units.
size_t tab_stop(const Page& page, const Length& length, Position position) {
  const int columns = page.columns(length, position);
  if (columns < 0)
    return page.profile.negative_tab_stops_are_far && !page.spells_tabs
               ? kMaxLineLength * kUnitsPerColumn
               : 0;
  const bool is_exact = page.profile.tab_stops_keep_fractions && columns == length.columns();
  return static_cast<size_t>(is_exact ? std::max(length.basic_units(), 0)
                                      : columns * kUnitsPerColumn);
}

// .ta 4n +2n T 8n: the stops after T repeat.
void tab_stops(BlockScope& scope, const Node& request) {
  Arena& arena = scope.page().context.arena;
  TabStops::List fixed;
  TabStops::List pattern;
  TabStops::List* list = &fixed;
  for (const Node& stop : request.children()) {
    const bool is_relative = stop.text.starts_with('+');
    if (stop.text == "T") {
      list = &pattern;
    } else if (const auto parsed = parse_length(tail(stop.text, is_relative ? 1 : 0), Unit::Em)) {
      const size_t place = tab_stop(scope.page(), parsed->length, request.position);
      list->add(arena, (is_relative ? list->last : 0) + place);
    }
  }
  scope.settings().tabs = &arena.make<TabStops>(fixed, pattern);
}

void temporary_indent(BlockScope& scope, const Node& request) {
  break_line(scope);
  const auto target = parse_target(argument(request));
  if (!target) return;
  // In mandoc, an earlier .ti that has had no line yet becomes permanent.
  scope.frame = scope.frame.indented(scope.composer.next_line_shift());
  const auto left = static_cast<int>(scope.frame.left);
  const int columns = std::max(scope.page().columns(target->length, request.position), 0);
  // A step never goes the wrong way to keep within the bound.
  const int most = target->kind == Target::Kind::Absolute ? kMaxTemporaryIndent
                                                          : std::max(left, kMaxTemporaryIndent);
  scope.composer.shift_next_line(std::clamp(target->from(left, columns), 0, most) - left);
}

struct RequestHandler {
  Macro macro = Macro::None;
  void (*describe)(BlockScope&, const Node&) = nullptr;
};

constexpr RequestHandler kRequests[] = {
    {Macro::ad, adjustment},       {Macro::br, line_break},     {Macro::ce, aligned_lines},
    {Macro::fi, line_break},       {Macro::ft, font},           {Macro::ll, line_length},
    {Macro::mc, margin_character}, {Macro::nf, line_break},     {Macro::po, page_offset},
    {Macro::rj, aligned_lines},    {Macro::sp, vertical_space}, {Macro::ta, tab_stops},
    {Macro::ti, temporary_indent},
};
constexpr auto kRequestHandlers = complete_table<RequestHandler>(is_request, kRequests);

}  // namespace

// What follows a break in a hanging label is the body.
void break_line(BlockScope& scope) {
  Frame& frame = scope.frame;
  scope.end_passage();
  if (!frame.label || frame.label->wraps != Wraps::UnderBody) return;
  frame = {frame.right, scope.settings().line_length, frame.alignment, frame.fill};
}

void describe_request(BlockScope& scope, const Node& request) {
  kRequestHandlers[request.macro].describe(scope, request);
}

}  // namespace eqd::term
