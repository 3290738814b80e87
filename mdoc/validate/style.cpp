// Checks on text that only ever report.
#include <algorithm>
#include <optional>

#include "core/text/scan.h"
#include "mdoc/delimiters.h"
#include "mdoc/validate/checks.h"
#include "mdoc/validate/validator.h"

namespace eqd::mdoc {
namespace {

constexpr size_t kNone = std::string_view::npos;

// Gives the positions of ascending indexes into a text, in linear time over all.
class Positions {
 public:
  explicit Positions(const Node& text) : text_(text.text), position_(text.position) {}

  Position at(size_t index) {
    position_ = position_after(position_, slice(text_, index_, index));
    index_ = index;
    return position_;
  }

 private:
  std::string_view text_;
  size_t index_ = 0;
  Position position_;
};

void check_tabs(Validator& validator, const Node& node) {
  const std::string_view text = node.text;
  Positions positions(node);
  for (size_t tab = find_any<'\t'>(text); tab < text.size(); tab = find_any<'\t'>(text, tab + 1)) {
    validator.context.report(msg::kTabInFill, positions.at(tab));
  }
}

std::string_view text_of(const Node* node) { return node == nullptr ? "" : node->text; }

// Two dashes between spaces, with a word on either side or both.
void check_double_dash(Validator& validator, const Node& node) {
  const std::string_view text = node.text;
  for (size_t at = text.find("--"); at != kNone; at = text.find("--", at + 2)) {
    if ((at > 0 && text[at - 1] != ' ') || (at + 2 < text.size() && text[at + 2] != ' ')) continue;
    const std::string_view before = at > 1 ? text.substr(0, at - 1) : text_of(node.previous);
    const std::string_view after = at + 3 < text.size() ? tail(text, at + 3) : text_of(node.next);
    if ((before.empty() || !is_alpha(before.back())) && !is_alpha(peek(after, 0))) continue;
    validator.context.report(msg::kDoubleDash, position_in(node, at));
    return;
  }
}

void check_system_names(Validator& validator, const Node& node) {
  static constexpr std::string_view kSystems[][2] = {
      {"OpenBSD", "Ox"}, {"NetBSD", "Nx"}, {"FreeBSD", "Fx"}, {"DragonFly", "Dx"}};
  for (const auto& [name, macro] : kSystems) {
    const size_t at = node.text.find(name);
    if (at != kNone) validator.context.report(msg::kUseOsMacro, position_in(node, at), {macro});
  }
}

void check_function_names(Validator& validator, const Node& node) {
  const std::string_view text = node.text;
  Positions positions(node);
  for (size_t end = text.find("()"); end != kNone; end = text.find("()", end + 1)) {
    size_t start = end;
    while (start > 0 && (is_alnum(text[start - 1]) || text[start - 1] == '_')) --start;
    if (start == end || (start > 0 && text[start - 1] != ' ')) continue;
    validator.context.report(msg::kUnmarkedFunction, positions.at(start),
                             {slice(text, start, end + 2)});
  }
}

// The macro's last word, if it ends in a closing or middle delimiter.
const Node* word_with_delimiter(const Node& node) {
  const Node* word = node.last_child;
  if (word == nullptr || !word->is_text() || word->text.empty()) return nullptr;
  const Delimiter delimiter =
      is_ascii(word->text.back()) ? delimiter_of(word->text.back()) : Delimiter::Closing;
  return delimiter == Delimiter::None || delimiter == Delimiter::Opening ? nullptr : word;
}

void report_delimiter(Validator& validator, const Message& message, const Node& word) {
  Position position = position_in(word, word.text.size());
  --position.column;
  validator.context.report(
      message, position,
      {name_of(*word.parent), word.previous == nullptr ? " " : " ... ", word.text});
}

// The text before its last space, if only letters follow that.
std::optional<std::string_view> without_last_word(std::string_view text) {
  const size_t space = text.rfind(' ');
  if (space == kNone || !std::ranges::all_of(tail(text, space + 1), is_alpha)) return std::nullopt;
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
  return last != kNone && is_alpha((*one)[last]);
}

// Whether the last character of the word plainly belongs to it.
bool belongs_to_word(std::string_view word, Macro macro) {
  const std::string_view stem = word.substr(0, word.size() - 1);
  if (stem.ends_with("\\&") || stem.ends_with("\\e")) return true;
  if (stem.size() == 1 && !is_alpha(stem[0])) return true;
  const bool holds_prose =
      macro == Macro::Em || macro == Macro::Li || macro == Macro::Pq || macro == Macro::Sy;
  switch (word.back()) {
    case ')': return stem.find('(') != kNone;
    case ']': return stem.find('[') != kNone;
    case ';': return macro == Macro::Vt;
    case '.': return stem.ends_with("..") || (holds_prose && ends_in_three_words(stem));
    case '?': return stem.ends_with('?') || (holds_prose && ends_in_three_words(stem));
    case '!':
    case ':': return holds_prose && ends_in_three_words(stem);
    default: return !is_ascii(word.back());
  }
}

}  // namespace

void check_text(Validator& validator, const Node& text) {
  const Node& parent = *text.parent;
  const bool declares =
      text.section == Section::Synopsis && (parent.is(Macro::Cd) || parent.is(Macro::Fd));
  if (!text.flags.no_fill && !declares) check_tabs(validator, text);
  if (!validator.wants(Level::Style)) return;

  const bool is_message =
      parent.is(Macro::It, NodeKind::Head) && list_of(parent).list == ListType::Diag;
  if (!text.flags.no_fill && !is_message) check_double_dash(validator, text);
  if (parent.is(Macro::It) || parent.is(Macro::Sh, NodeKind::Body) ||
      parent.is(Macro::Ss, NodeKind::Body)) {
    check_system_names(validator, text);
    check_function_names(validator, text);
  }
}

void check_trailing_delimiter(Validator& validator, const Node& node) {
  const Node* word = validator.wants(msg::kTrailingDelimiter) ? word_with_delimiter(node) : nullptr;
  if (word == nullptr) return;
  const bool is_title =
      node.is(Macro::Fo) || node.is(Macro::Nd) || node.is(Macro::Sh) || node.is(Macro::Ss);
  if (is_title && word->text.ends_with(')')) return;
  report_delimiter(validator, msg::kTrailingDelimiter, *word);
}

void check_attached_delimiter(Validator& validator, Node& node) {
  const Node* word = validator.wants(msg::kAttachedDelimiter) ? word_with_delimiter(node) : nullptr;
  if (word == nullptr || word->text.size() < 2 || belongs_to_word(word->text, node.macro)) return;
  report_delimiter(validator, msg::kAttachedDelimiter, *word);
}

}  // namespace eqd::mdoc
