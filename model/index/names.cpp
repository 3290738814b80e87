// The names other than options that a line defines. Their kind follows from their spelling, and
// else from the heading.
#include "model/index/names.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>

#include "core/text/references.h"

namespace eqd::model {
namespace {

// The name in "const char *name(".
std::string_view declared_in(std::string_view line) {
  size_t end = 0;
  while (is_in_identifier(peek(line, end)) || is_one_of(peek(line, end), " *\x01")) ++end;
  if (peek(line, end) != '(' || peek(line, end + 1) == '*') return {};
  if (end > 0 && line[end - 1] == ' ') --end;
  size_t begin = end;
  while (begin > 0 && is_in_identifier(line[begin - 1])) --begin;
  const std::string_view name = slice(line, begin, end);
  const bool is_keyword =
      is_any_of(name, {"if", "for", "while", "return", "sizeof", "void", "int", "syscall"});
  return is_identifier(name) && !is_keyword ? name : "";
}

// The name in "$size = $file->size(...)" and "@words = split(...)".
std::string_view called_in(std::string_view line) {
  if (!is_one_of(peek(line, 0), "$@%(") && !line.starts_with("my ") &&
      !contains(line.substr(0, end_of_word(line, 0)), "->"))
    return {};
  const size_t equals = line.find(" = ");
  const bool assigns =
      equals != kNowhere && (line[0] == '(' || line.starts_with("my ") || equals < line.find('('));
  std::string_view call = assigns ? tail(line, equals + 3) : line;
  const size_t arrow = call.substr(0, call.find('(')).rfind("->");
  if (arrow != kNowhere) call = tail(call, arrow + 2);
  const auto size =
      static_cast<size_t>(std::ranges::find_if_not(call, is_in_identifier) - call.begin());
  return arrow != kNowhere || (assigns && peek(call, size) == '(') ? call.substr(0, size) : "";
}

constexpr size_t kLongestName = 100;

void append_marked(Inlines line, std::string& out) {
  for (const Inline& each : line) {
    const bool is_span = each.kind == InlineKind::Span;
    const bool is_argument =
        is_span && (each.role == Role::Argument || each.role == Role::Emphasis);
    const bool follows_flag = &each != line.begin() && (&each)[-1].kind == InlineKind::Span &&
                              (&each)[-1].role == Role::Flag && is_alnum(out.back());
    if ((is_argument && !out.empty()) || (follows_flag && is_alnum(peek(each.text, 0))))
      out += kCut;
    if (each.kind == InlineKind::Break) out += '\n';
    if (each.kind != InlineKind::Text) {
      append_marked(each.content, out);
      continue;
    }
    for (size_t at = 0; at < each.text.size();) {
      const size_t dash = dash_at(each.text, at);
      const size_t space = space_at(each.text, at);
      out += dash > 0 ? '-' : space > 0 ? ' ' : each.text[at];
      at += std::max<size_t>({dash, space, 1});
    }
  }
}

std::string without_cuts(std::string_view text) {
  std::string kept(text);
  std::erase(kept, kCut);
  return kept;
}

// The span that a line starts with, if any.
struct Lead {
  std::optional<Role> role{};
  size_t size = 0;  // in marked text
};

Lead lead_of(Inlines line) {
  for (; !line.empty(); line = line.front().content) {
    const Inline& first = line.front();
    if (first.kind == InlineKind::Span && first.role != Role::Small)
      return {first.role, marked_text(first.content).size()};
  }
  return {};
}

// Where a name ends. Dots may part it from placeholders: branch.<name>.remote.
size_t end_of_name(std::string_view text) {
  size_t at = is_one_of(peek(text, 0), "$.%@") ? 1 : 0;
  if (!is_alpha(peek(text, at)) && peek(text, at) != '_') return 0;
  for (;; ++at) {
    const char c = peek(text, at);
    const bool follows_dot = at > 0 && (text[at - 1] == '.' || text[at - 1] == kCut);
    if (c == '<' && follows_dot && text.substr(at, kLongestName).find('>') != kNowhere) {
      at = text.find('>', at);
    } else if (c == ':' && peek(text, at + 1) == ':') {
      ++at;
    } else if (!is_in_identifier(c) && !is_one_of(c, "-.") &&
               !(follows_dot && (c == '*' || c == kCut))) {
      break;
    }
  }
  while (is_one_of(text[at - 1], ".-\x01")) --at;
  return at;
}

// Whether what follows a name is its arguments, and not more words of a title.
bool are_arguments(std::string_view rest) {
  if (rest.empty() || rest == ":") return true;
  if (rest[0] != ' ')
    return is_one_of(rest[0], "=([<\x01") || (rest[0] == ':' && !is_one_of(rest[1], "/ "));
  rest = tail(rest, 1);
  const std::string_view word = slice(rest, 0, end_of_word(rest, 0));
  return is_one_of(peek(rest, 0), "=([<{?\"-.\x01") ||
         is_capital_name(word.substr(0, word.find(',')));
}

TermKind kind_of_capitals(std::string_view name, std::optional<Role> role,
                          const NameContext& around) {
  if (around.topic == Topic::Environment || role == Role::Variable) return TermKind::Environment;
  if (around.topic == Topic::Settings && around.manual_section == '5') return TermKind::Setting;
  const bool is_program = is_one_of(around.manual_section, "168");
  if (is_program && role != Role::Constant && !contains(name, "_")) return TermKind::Other;
  return is_program && contains(name, "_") && around.topic == Topic::Settings
             ? TermKind::Environment
             : TermKind::Constant;
}

std::optional<TermKind> kind_by_topic(const NameContext& around) {
  if (around.is_nested) return std::nullopt;
  switch (around.topic) {
    case Topic::Environment: return TermKind::Environment;
    case Topic::Commands: return TermKind::Command;
    case Topic::Functions: return TermKind::Function;
    case Topic::Settings: return TermKind::Setting;
    case Topic::Files: return TermKind::File;
    case Topic::Values: return TermKind::Other;
    default: return around.manual_section == '5' ? std::optional(TermKind::Setting) : std::nullopt;
  }
}

// NOTE:, GETTING HELP and Examples are titles. `rest` follows the name.
bool is_title(std::string_view name, std::string_view rest, std::optional<Role> role,
              const NameContext& around) {
  if (role && customary_font(*role).is_code) return false;
  if (is_capital_name(name)) {
    return !contains(name, "_") &&
           (rest == ":" || (!role && rest.starts_with(' ') && is_upper(peek(rest, 1))));
  }
  if (!is_upper(name[0]) || !std::ranges::all_of(tail(name, 1), is_lower) ||
      is_one_of(peek(rest, 0), "=("))
    return false;
  // The settings of some files are spelled so.
  return !role || rest.ends_with(':') || (role == Role::Strong && around.manual_section != '5');
}

std::optional<Name> with_kind(const std::string& name, std::string_view rest,
                              std::optional<Role> role, const NameContext& around) {
  const bool is_environment = around.topic == Topic::Environment;
  if (name[0] == '$' && is_capital_name(tail(name, 1)))
    return Name{name.substr(1), TermKind::Environment};
  if (name[0] == '$' && contains(rest, "->")) return std::nullopt;
  const bool is_call = rest.starts_with('(') && leading_section(rest).empty();
  if (is_call || role == Role::Function) return Name{name, TermKind::Function};
  // A list of commands may give each as a reference to its manual.
  if (rest.starts_with('(') && around.topic != Topic::Commands) return std::nullopt;
  if (is_capital_name(name) && (role != Role::Argument || contains(name, "_") || is_environment)) {
    return Name{name, kind_of_capitals(name, role, around)};
  }
  if (rest.starts_with('=') && !is_environment) return Name{name + '=', TermKind::Setting};
  if (around.topic != Topic::Files && contains(tail(name, 1), ".") && name.size() > 4)
    return Name{name, TermKind::Setting};
  return Name{name, kind_by_topic(around).value_or(TermKind::Other)};
}

// One of the parts that commas divide a tag into.
std::optional<Name> name_in(std::string_view part, const Lead& lead, const NameContext& around) {
  if (part.starts_with('/') || part.starts_with("~/") || lead.role == Role::Path) {
    const bool is_one_word = end_of_word(part, 0) == part.size() && part.size() > 1;
    return is_one_word ? std::optional(Name{without_cuts(part), TermKind::File}) : std::nullopt;
  }
  const size_t end = end_of_name(part);
  const std::string_view rest = tail(part, end);
  // Where its font ends, a name ends too.
  const bool stands_out = end == lead.size && lead.role != Role::Argument &&
                          rest.starts_with(' ') && count_words(rest) < 8;
  if (end == 0 || !(stands_out || are_arguments(rest))) return std::nullopt;
  const std::string name = without_cuts(slice(part, 0, end));
  return is_title(name, rest, lead.role, around) ? std::nullopt
                                                 : with_kind(name, rest, lead.role, around);
}

size_t separator_at(std::string_view line, size_t at) {
  for (const std::string_view each : {", ", " | ", " or "}) {
    if (tail(line, at).starts_with(each)) return each.size();
  }
  return 0;
}

size_t end_of_part(std::string_view line) {
  int depth = 0;
  for (size_t at = 0; at < line.size(); ++at) {
    depth += is_one_of(line[at], "([<{") ? 1 : is_one_of(line[at], ")]>}") ? -1 : 0;
    if (depth <= 0 && separator_at(line, at) > 0) return at;
  }
  return line.size();
}

}  // namespace

void find_functions(std::string_view lines, std::vector<Name>& names) {
  int depth = 0;
  while (!lines.empty()) {
    const std::string_view line = lines.substr(0, lines.find('\n'));
    std::string_view text = trim_space(line);
    if (text.starts_with("[[") && contains(text, "]]")) text = tail(text, text.find("]]") + 2);
    const std::string_view name = depth > 0 || contains(text, "typedef") ? "" : declared_in(text);
    if (!name.empty()) names.push_back({std::string(name), TermKind::Function});
    for (const char c : line)
      depth = std::max(depth + (is_one_of(c, "({") ? 1 : is_one_of(c, ")}") ? -1 : 0), 0);
    lines = tail(lines, line.size() + 1);
  }
}

std::string marked_text(Inlines line) {
  std::string text;
  append_marked(line, text);
  return text;
}

void find_other_names(std::string_view line, Inlines inlines, const NameContext& around,
                      std::vector<Name>& names) {
  const Lead lead = lead_of(inlines);
  // "git commit" in git's list of commands.
  const size_t program = around.program.size();
  if (program > 0 && line.starts_with(around.program) && peek(line, program) == ' ') {
    if (around.topic != Topic::Commands) return;
    line = tail(line, program + 1);
  }
  if (const std::string_view called = called_in(line); !called.empty()) {
    names.push_back({std::string(called), TermKind::Function});
    return;
  }
  const std::string_view declared = declared_in(line);
  if (!declared.empty() && !line.starts_with(declared) &&
      contains(line, std::string(declared) + '(') && is_one_of(around.manual_section, "2379")) {
    names.push_back({std::string(declared), TermKind::Function});
    return;
  }
  Name first;
  for (bool is_first = true; !line.empty(); is_first = false) {
    const size_t end = end_of_part(line);
    std::string_view part = trim_space(slice(line, 0, end));
    if (lead.role == Role::Argument && part.starts_with(kCut)) part.remove_prefix(1);
    if (part.ends_with(',')) part.remove_suffix(1);
    std::optional<Name> name = name_in(part, lead, around);
    if (!name && is_first) return;
    if (is_first) first = *name;
    // In "kill SIGNAL, LIST", the comma parts arguments.
    const bool is_alike = name && is_capital_name(name->text) == is_capital_name(first.text);
    if (is_alike && name->text.size() <= kLongestName) names.push_back(std::move(*name));
    line = tail(line, end + separator_at(line, end));
  }
}

}  // namespace eqd::model
