// The checks of text, and of the macros within a line.
#include <algorithm>
#include <optional>
#include <string>

#include "core/memory/names.h"
#include "core/text/scan.h"
#include "mdoc/checks/checks.h"
#include "mdoc/normalise/normalise.h"
#include "mdoc/rules.h"

namespace eqd::mdoc {
namespace {

using enum Macro;

// Text

// A declaration may be laid out with tabs.
void has_tab_in_prose(const Node& text, Findings& found) {
  const Node& parent = *text.parent;
  if (text.section == Section::Synopsis && (parent.is(Cd) || parent.is(Fd))) return;
  has_tab_in_filled_text(text, found);
}

// Two dashes between spaces, with a word on either side or both. A program's message may have them.
void has_double_dash(const Node& node, Findings& found) {
  const std::string_view text = node.text;
  const Node& parent = *node.parent;
  if (node.flags.no_fill) return;
  for (size_t at = text.find("--"); at != kNotFound; at = text.find("--", at + 2)) {
    if ((at > 0 && text[at - 1] != ' ') || (at + 2 < text.size() && text[at + 2] != ' ')) continue;
    if (parent.is(It, NodeKind::Head) && list_of(parent).list == ListType::Diag) return;
    const std::string_view before = at > 1 ? text.substr(0, at - 1) : text_of(node.previous);
    const std::string_view after = at + 3 < text.size() ? tail(text, at + 3) : text_of(node.next);
    if ((before.empty() || !is_alpha(before.back())) && !is_alpha(peek(after, 0))) continue;
    return found.add(position_in(node, at));
  }
}

bool is_unmarked(const Node& text) {
  const Node& parent = *text.parent;
  return parent.is(It) || parent.is(Sh, NodeKind::Body) || parent.is(Ss, NodeKind::Body);
}

// A system that has a macro of its own.
struct System {
  std::string_view name;
  std::string_view before_bsd;  // the argument with which .Bx would print it
  std::string_view macro;
};

constexpr System kSystems[] = {
    {"OpenBSD", "Open", "Ox"},
    {"NetBSD", "Net", "Nx"},
    {"FreeBSD", "Free", "Fx"},
    {"DragonFly", "DragonFly", "Dx"},
};

void spells_out_system(const Node& text, Findings& found) {
  if (!is_unmarked(text)) return;
  for (const System& system : kSystems) {
    const size_t at = text.text.find(system.name);
    if (at != kNotFound) found.add(position_in(text, at), {system.macro});
  }
}

void composes_system(const Node& berkeley, Findings& found) {
  for (const System& system : kSystems) {
    if (text_of(berkeley.first_child) == system.before_bsd) found.add(berkeley, {system.macro});
  }
}

void has_unmarked_function(const Node& node, Findings& found) {
  if (!is_unmarked(node)) return;
  const std::string_view text = node.text;
  Position position = node.position;
  size_t counted = 0;
  for (size_t end = text.find("()"); end != kNotFound; end = text.find("()", end + 1)) {
    size_t start = end;
    while (start > 0 && (is_alnum(text[start - 1]) || text[start - 1] == '_')) --start;
    if (start == end || (start > 0 && text[start - 1] != ' ')) continue;
    position = position_after(position, slice(text, std::exchange(counted, start), start));
    found.add(position, {slice(text, start, end + 2)});
  }
}

// Delimiters

// The macro's last word, if it ends in a closing or middle delimiter.
const Node* word_with_delimiter(const Node& node) {
  const Node* word = node.last_child;
  if (word == nullptr || !word->is_text() || word->text.empty()) return nullptr;
  const Delimiter delimiter =
      is_ascii(word->text.back()) ? delimiter_of(word->text.back()) : Delimiter::Closing;
  return delimiter == Delimiter::None || delimiter == Delimiter::Opening ? nullptr : word;
}

void add_delimiter(const Node& word, Findings& found) {
  Position position = position_in(word, word.text.size());
  --position.column;
  found.add(position, {name_of(*word.parent), word.previous == nullptr ? " " : " ... ", word.text});
}

// The text before its last space, if only letters follow that.
std::optional<std::string_view> without_last_word(std::string_view text) {
  const size_t space = text.rfind(' ');
  if (space == kNotFound || !std::ranges::all_of(tail(text, space + 1), is_alpha))
    return std::nullopt;
  text = text.substr(0, space);
  return text.ends_with(',') ? text.substr(0, space - 1) : text;
}

// Whether the text ends in three words, as "x=1 is, we hope" does. A comma may follow a word.
// Of the first of them, only the last letter counts.
bool ends_in_three_words(std::string_view text) {
  const std::optional<std::string_view> two = without_last_word(text);
  const std::optional<std::string_view> one = two ? without_last_word(*two) : std::nullopt;
  if (!one) return false;
  const size_t last = one->find_last_not_of(" ,");
  return last != kNotFound && is_alpha((*one)[last]);
}

// Whether the last character of the word plainly belongs to it.
bool belongs_to_word(std::string_view word, Macro macro) {
  const std::string_view stem = word.substr(0, word.size() - 1);
  if (stem.ends_with("\\&") || stem.ends_with("\\e")) return true;
  if (stem.size() == 1 && !is_alpha(stem[0])) return true;
  const bool holds_prose = macro == Em || macro == Li || macro == Pq || macro == Sy;
  switch (word.back()) {
    case ')': return stem.find('(') != kNotFound;
    case ']': return stem.find('[') != kNotFound;
    case ';': return macro == Vt;
    case '.': return stem.ends_with("..") || (holds_prose && ends_in_three_words(stem));
    case '?': return stem.ends_with('?') || (holds_prose && ends_in_three_words(stem));
    case '!':
    case ':': return holds_prose && ends_in_three_words(stem);
    default: return !is_ascii(word.back());
  }
}

void has_attached_delimiter(const Node& node, Findings& found) {
  const Node* word = word_with_delimiter(node);
  if (word == nullptr || word->text.size() < 2 || belongs_to_word(word->text, node.macro)) return;
  if (!node.is(An) || node.attributes->options.empty()) add_delimiter(*word, found);
}

// Names and references

void lacks_name(const Node& name, Findings& found) {
  const bool is_bare_in_name = name.section == Section::Name && name.first_child == nullptr;
  if (found.place() < found.page.first.name || is_bare_in_name) is_used(name, found);
}

// All that a page says about one manual.
struct Manual {
  const Node* first_use = nullptr;  // the name in an .Xr
  size_t uses = 0;
  bool is_own = false;
};

// Calls `use` for each .Xr, with what the page has said about its manual until then.
template <typename Use>
NameMap<Manual> gather_manuals(const Outline& page, Use use) {
  NameMap<Manual> manuals(page.context.arena);
  const auto manual_named = [&](const Node& name, std::string_view section) -> Manual& {
    return manuals[page.context.arena.join({section, "\n", name.text})];
  };
  const Metadata& meta = page.document.meta;
  for (Place place = 0; place < page.nodes().size(); ++place) {
    const Node& node = *page.nodes()[place];
    const Node* name = node.is(Xr) || node.is(Nm) ? node.first_child : nullptr;
    if (name == nullptr || !name->is_text()) continue;
    if (node.is(Nm) && node.section == Section::Name && meta.has_section) {
      manual_named(*name, meta.section).is_own = true;
    } else if (node.is(Xr) && name->next != nullptr) {
      Manual& manual = manual_named(*name, name->next->text);
      if (manual.uses++ == 0) manual.first_use = name;
      use(place, *name, manual);
    }
  }
  return manuals;
}

void refers_to_itself(const Node& /*root*/, Findings& found) {
  gather_manuals(found.page, [&found](Place place, const Node& name, const Manual& manual) {
    if (manual.is_own) found.for_place(place).add(name, {"Xr ", name.text, " ", name.next->text});
  });
}

void refers_to_missing_manual(const Node& /*root*/, Findings& found) {
  Context& context = found.page.context;
  const ManualIndex* index = context.options.manuals;
  if (index == nullptr) return;
  const NameMap<Manual> manuals = gather_manuals(found.page, [](auto&&...) {});
  for (const auto* entry : manuals.entries()) {
    const auto& [name, uses, is_own] = entry->value;
    if (is_own || !index->find(name->text, name->next->text).empty()) continue;
    const std::string_view times =
        uses == 1 ? "" : context.arena.join({" (", std::to_string(uses), " times)"});
    found.add({name->position.line, name->position.column + 1},
              {"Xr ", name->text, " ", name->next->text, times});
  }
}

void is_unknown(const Node& macro, Findings& found) {
  if (!names_unknown_thing(found.page, macro)) return;
  found.add(*macro.first_child, {name_of(macro), " ", macro.first_child->text});
}

void lacks_term(const Node& tag, Findings& found) {
  if (term_of_tag(tag) == nullptr) is_used(tag, found);
}

void has_unusable_term(const Node& tag, Findings& found) {
  const Node* term = term_of_tag(tag);
  if (term == nullptr || usable_size(term->text) == term->text.size()) return;
  found.add(position_in(*term, usable_size(term->text)), {"Tg ", term->text});
}

// Functions

// A pointer to a function has them around its name.
void has_parenthesis_in_name(const Node& function, Findings& found) {
  const std::string_view name = text_of(function.first_child);
  const size_t at = find_any<'(', ')'>(name);
  if (at == name.size() || (name.starts_with('(') && name.ends_with(')'))) return;
  found.add(position_in(*function.first_child, at), {name});
}

// A function pointer or an initialiser may hold commas.
void has_comma_in_parameter(const Node& function, Findings& found) {
  for (const Node& word : function.children()) {
    const size_t at = find_any<',', '(', '{'>(word.text);
    if (peek(word.text, at) == ',') found.add(position_in(word, at), {word.text});
  }
}

void lacks_std(const Node& macro, Findings& found) {
  if (macro.attributes == nullptr || macro.attributes->options.size() != 1) is_used(macro, found);
}

void lacks_utility(const Node& macro, Findings& found) {
  if (found.place() < found.page.first.name) is_empty(macro, found);
}

// Others

void has_arguments(const Node& macro, Findings& found) {
  const Node* first = macro.first_child;
  if (first != nullptr) found.add(macro, {name_of(macro), " ", first->text});
}

void names_nobody(const Node& author, Findings& found) {
  if (author.attributes->options.empty()) is_empty(author, found);
}

void has_further_modes(const Node& author, Findings& found) {
  const std::span<const OptionUse> modes = author.attributes->options;
  for (size_t i = 1; i < modes.size(); ++i) {
    found.add(modes[i].position, {"An ", modes[i].option->name});
  }
}

void has_name_after_mode(const Node& author, Findings& found) {
  if (!author.attributes->options.empty()) has_more_arguments(author, 0, found);
}

void joins_nothing(const Node& joint, Findings& found) {
  const bool is_joined = joint.next != nullptr && joint.next->flags.closing_delimiter;
  if (joint.flags.starts_line || is_joined) found.add(joint);
}

void has_no_switch(const Node& spacing, Findings& found) {
  const Node* word = spacing.first_child;
  if (word != nullptr && !is_switch(*word)) found.add(*word, {"Sm ", word->text});
}

// What a delimiter should not be attached to.
constexpr Macros kMarkers{Ad, An, Ar, Bsx, Bx, Cm, Dv, Dx, Em, Er, Ev, Fa, Fn, Fx, Ic, In,
                          Lb, Li, Lk, Ms,  Mt, Nm, No, Nx, Ox, Pa, Sy, Ux, Va, Vt, Xr};
constexpr Macros kEnclosures{Aq, Brq, Op, Pq, Ql, Qq, Sq, Vt};

constexpr Check kWordRows[] = {
    {msg::kTabInFill, {None}, on::kText, has_tab_in_prose},
    {msg::kDoubleDash, {None}, on::kText, has_double_dash},
    {msg::kUseOsMacro, {None}, on::kText, spells_out_system},
    {msg::kUnmarkedFunction, {None}, on::kText, has_unmarked_function},

    {msg::kObsoleteMacro, {Db, En, Es, Fr, Hf, Ot}, on::kElement | on::kBlock, is_used},
    {msg::kUselessMacro, {Bt, Tn, Ud}, on::kElement, is_used},
    {msg::kSkippedArguments, {Bt, Lp, Pp, Ud}, on::kElement, has_arguments},
    {msg::kSkippedNoSpace, {Ns}, on::kElement, joins_nothing},
    {msg::kBadBoolean, {Sm}, on::kElement, has_no_switch},
    {msg::kEmptyMacro, {An}, on::kElement, names_nobody},
    {msg::kDuplicateAuthorMode, {An}, on::kElement, has_further_modes},
    {msg::kExcessArguments, {An}, on::kElement, has_name_after_mode},
    {msg::kEmptyMacro, {Tg}, on::kElement, lacks_term},
    {msg::kBadTag, {Tg}, on::kElement, has_unusable_term},
    {msg::kMissingFunction, {Fo}, on::kHead, is_empty},
    {msg::kExcessArguments, {Fo, Tg}, on::kElement | on::kHead, has_more_arguments<1>},
    {msg::kMissingName, {Nm}, on::kElement | on::kHead | on::kBody | on::kBlock, lacks_name},
    {msg::kMissingXrSection, {Xr}, on::kElement, names_no_section},
    {msg::kReferenceToSelf, {None}, on::kPage, refers_to_itself},

    {msg::kTrailingDelimiter, {Ex, Rv, Sx}, on::kElement, ends_in_delimiter},
    {msg::kTrailingDelimiter, {Fo, Nm}, on::kHead, ends_in_delimiter},
    {msg::kMissingStd, {Ex, Rv}, on::kElement, lacks_std},
    {msg::kMissingUtility, {Ex}, on::kElement, lacks_utility},
    {msg::kParenthesisInName, {Fn, Fo}, on::kElement | on::kHead, has_parenthesis_in_name},
    {msg::kCommaInArgument, {Fa, Fn}, on::kElement, has_comma_in_parameter},

    {msg::kAttachedDelimiter, kMarkers, on::kElement, has_attached_delimiter},
    {msg::kAttachedDelimiter, kEnclosures, on::kBody, has_attached_delimiter},
    // The message quotes a long flag with its second dash, and calls .Ot by its new name.
    {msg::kAttachedDelimiter, {Fl, Ft, Ot}, on::kElement, has_attached_delimiter, kAfter},
    {msg::kUseOsMacro, {Bx}, on::kElement, composes_system},
    {msg::kUnknownUnix, {At}, on::kElement, is_unknown},
    {msg::kUnknownLibrary, {Lb}, on::kElement, is_unknown},
    {msg::kUnknownStandard, {St}, on::kElement, is_unknown},
    {msg::kManualNotFound, {None}, on::kPage, refers_to_missing_manual},
};

}  // namespace

constinit const CheckTable kWordChecks(kWordRows);

// A tab, two dashes, a function's parentheses, or the D that each of kSystems has.
bool is_suspect(std::string_view text) { return has_any<'\t', '-', '(', 'D'>(text); }

// A title may end in a remark in brackets. What follows the name of an .Fo is dropped anyway.
void ends_in_delimiter(const Node& node, Findings& found) {
  static constexpr Macros kTitles{Fo, Nd, Sh, Ss};
  const Node* word = word_with_delimiter(node);
  if (word == nullptr || (kTitles.has(node.macro) && word->text.ends_with(')'))) return;
  if (!node.is(Fo) || word->previous == nullptr) add_delimiter(*word, found);
}

}  // namespace eqd::mdoc
