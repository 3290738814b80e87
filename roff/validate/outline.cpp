#include "roff/validate/outline.h"

#include "core/settings/messages.h"
#include "core/text/font.h"
#include "tbl_stub/table.h"

namespace eqd {
namespace {

using enum Macro;

// Sets of breaks.
constexpr uint8_t kLine = 1;
constexpr uint8_t kSpace = 2;
constexpr uint8_t kParagraph = 4;
constexpr uint8_t kAny = kLine | kSpace | kParagraph;

// A macro that starts a new line, and the breaks that are idle at each of its sides.
struct BreakingMacro {
  Macro macro = None;
  uint8_t is = 0;  // the kind of break that it is itself
  uint8_t before = 0;
  uint8_t after = 0;
  uint8_t at_start = 0;
  uint8_t at_end = 0;
};

constexpr BreakingMacro kBreakerRows[] = {
    {.macro = br, .is = kLine, .after = kLine},
    {.macro = sp, .is = kSpace, .before = kLine, .after = kLine},

    {.macro = PP, .is = kParagraph, .at_start = kLine | kSpace},
    {.macro = SH, .at_start = kAny, .at_end = kLine},
    {.macro = SS, .at_start = kAny, .at_end = kLine},

    {.macro = Pp, .is = kParagraph, .before = kLine | kParagraph, .after = kLine | kSpace},
    {.macro = Sh, .before = kLine | kParagraph, .at_start = kAny, .at_end = kLine | kParagraph},
    {.macro = Ss, .before = kLine | kParagraph, .at_start = kAny, .at_end = kLine | kParagraph},
    {.macro = Bd, .before = kLine | kParagraph},
    {.macro = Bl, .before = kLine | kParagraph},
    {.macro = It, .before = kLine | kParagraph},
};
constexpr MacroTable<BreakingMacro> kBreakers(kBreakerRows);

bool is_break_in(const Node* node, uint8_t breaks) {
  return node != nullptr && (kBreakers[node->macro].is & breaks) != 0;
}

bool is_indented_line(const Node* node) {
  return node != nullptr && node->is_text() && node->text.starts_with(' ');
}

}  // namespace

Outline::Outline(roff::Host& page_host, const Macros& macros, IsSuspect is_suspect)
    : host(page_host),
      context(host.context),
      document(host.tree.document()),
      profile(language_profile(context.options)),
      listed_(macros),
      is_suspect_(is_suspect) {
  nodes_.reserve(1024);
  Node* const start = document.root.first_child;
  context.diagnostics.wants(msg::kTabInFill) ? list_from<true>(start) : list_from<false>(start);
  nodes_.push_back(&document.root);
  if (document.base_system != BaseSystem::Other) first.system = 0;
}

// The node and its later siblings.
template <bool WithText>
void Outline::list_from(Node* node) {
  const auto skip_text = [this](Node* text) {
    for (; text != nullptr && text->is_text(); text = text->next) {
      if (WithText && is_suspect_(text->text)) nodes_.push_back(text);
    }
    return text;
  };
  for (; (node = skip_text(node)) != nullptr; node = node->next) {
    if (Node* inner = skip_text(node->first_child)) list_from<WithText>(inner);
    if (listed_.has(node->macro)) {
      nodes_.push_back(node);
    } else if (node->is(NodeKind::TableRow)) {
      tbl::for_each_cell_tree(*node->row,
                              [this](Node& cell) { list_from<WithText>(cell.first_child); });
    }
  }
}

void Outline::drop_idle_breaks(Node& node) {
  if (node.is(br) && is_indented_line(node.next)) return drop(node, Edit::Kind::IdleBeforeIndent);
  // Most breaks follow text, and then there is nothing to look for.
  const bool follows_macro = node.previous != nullptr && !node.previous->is_text();
  Node* previous = follows_macro ? previous_visible(node) : nullptr;
  if (previous == nullptr) return;
  if (is_break_in(&node, kBreakers[previous->macro].after)) {
    drop(node, Edit::Kind::IdleAfter, previous);
  } else if (is_break_in(previous, kBreakers[node.macro].before)) {
    drop(*previous, Edit::Kind::IdleBefore, &node);
  }
}

void Outline::trim_breaks(Node& body) {
  const BreakingMacro& breaker = kBreakers[body.macro];
  if (Node* opening = body.first_child; is_break_in(opening, breaker.at_start)) {
    if (opening->is(NodeKind::Block)) lift_body(*opening);
    drop(*opening, Edit::Kind::IdleAfter, &body);
  }
  if (is_break_in(body.last_child, breaker.at_end)) {
    drop(*body.last_child, Edit::Kind::IdleAtEnd, &body);
  }
}

void Outline::drop(Node& node, Edit::Kind kind, const Node* neighbour) {
  if (context.diagnostics.wants(msg::kSkippedParagraph)) {
    edits_.push_back({place(), kind, &node, neighbour});
  }
  unlink(node);
}

void Outline::settle_font(Node& request) {
  if (request.first_child == nullptr) {
    Node& previous = context.arena.make<Node>();
    previous.kind = NodeKind::Text;
    previous.text = "P";
    append_child(request, previous);
  } else if (!find_font(request.first_child->text)) {
    unlink(request);
  }
}

std::string_view Outline::title_of(const Node& title) const {
  const std::string_view text = text_of(title.first_child);
  if (!text.empty()) return text;
  return title.is(TH) ? profile.missing_man_title : kStandInTitle;
}

void Outline::set_os(std::string_view os) {
  document.meta.os = os;
  if (first.system != kNever) return;
  if (os.find("NetBSD") != std::string_view::npos) document.base_system = BaseSystem::NetBsd;
  if (os.find("OpenBSD") != std::string_view::npos) document.base_system = BaseSystem::OpenBsd;
  if (document.base_system != BaseSystem::Other) first.system = place();
}

Node& Outline::generate(Macro macro, const Node& model) {
  const NodeFlags flags{
      .no_fill = model.flags.no_fill, .synopsis = model.flags.synopsis, .generated = true};
  return context.arena.make<Node>(NodeKind::Element, macro, model.position, model.section, flags);
}

Node& Outline::generate(std::string_view text, const Node& model) {
  Node& node = generate(None, model);
  node.kind = NodeKind::Text;
  node.text = context.arena.copy(text);
  return node;
}

}  // namespace eqd
