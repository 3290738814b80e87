// Conditional requests and loops. A condition is parsed into a value, which is then judged:
//
//   condition = ["!"] test
//   test      = "n" | "o" | "e" | "t" | "v"  |  "c" character  |  "d" name  |  "r" name
//             | expression  |  delimiter text delimiter text delimiter

#include <optional>
#include <utility>
#include <variant>

#include "core/text/escape_syntax.h"
#include "core/text/glyphs.h"
#include "core/text/unicode.h"
#include "roff/expansion/definitions.h"
#include "roff/expansion/expander.h"
#include "roff/expansion/expression.h"
#include "roff/interpreter.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

struct CharacterTest {
  std::string_view character;  // or an escape
};
struct DefinitionTest {
  std::string_view name;
};
struct RegisterTest {
  std::string_view name;
};
struct Comparison {
  std::string_view left;
  std::string_view right;
};
// A bool for those that need no look at the page: the device, the page's parity and a number.
using Test = std::variant<bool, CharacterTest, DefinitionTest, RegisterTest, Comparison>;

struct Condition {
  bool is_negated = false;
  std::optional<Test> test;  // none if it is malformed, which is false even with a "!"
};

// The letters of tests. eqdoc is nroff, and its only page is odd.
constexpr std::string_view kTrueLetters = "no";
constexpr std::string_view kFalseLetters = "etv";
constexpr std::string_view kOperandLetters = "cdr";

// --- Parsing. Each function moves the cursor past what it reads.

std::optional<Test> parse_character(Line& line) {
  if (line.at_end()) return std::nullopt;
  const std::string_view rest = line.rest();
  const size_t size = rest[0] == '\\' ? scan_escape(rest, 0).end : decode_utf8(rest).size;
  line.at += size;
  return CharacterTest{rest.substr(0, size)};
}

// An escape or a tab that ends the name starts the body.
std::string_view parse_name(State& state, Line& line) {
  const ScannedName name = read_name(state, line, line.position());
  if (name.ended_by == '\\' || name.ended_by == '\t') line.at = name.end;
  return name.text;
}

// `find` gives the place of the delimiter from an index on, or one past the line.
std::optional<Comparison> parse_comparison(Line& line, auto find) {
  const size_t middle = find(line.at + 1);
  const size_t end = middle < line.text.size() ? find(middle + 1) : middle;
  if (end >= line.text.size()) return std::nullopt;
  const size_t start = std::exchange(line.at, end + 1) + 1;
  return Comparison{slice(line.text, start, middle), slice(line.text, middle + 1, end)};
}

std::optional<Test> parse_test(State& state, Line& line) {
  if (line.at_end()) return std::nullopt;
  const size_t start = line.at;
  const char first = line.next();
  if (is_one_of(first, kTrueLetters)) return ++line.at, true;
  if (is_one_of(first, kFalseLetters)) return ++line.at, false;
  if (is_one_of(first, kOperandLetters)) {
    line.at = skip_spaces(line.text, start + 1);
    if (first == 'c') return parse_character(line);
    const std::string_view name = parse_name(state, line);
    return first == 'd' ? Test(DefinitionTest{name}) : RegisterTest{name};
  }
  if (const auto number = evaluate(state.context(), line, Units::Scaled)) return *number > 0;
  if (line.at != start) return std::nullopt;
  const auto find = [&](size_t from) { return line.text.find(first, from); };
  if (const auto comparison = parse_comparison(line, find)) return *comparison;
  line.at = line.text.size();
  return false;
}

Condition parse_condition(State& state, Line& line) {
  const bool is_negated = line.next() == '!';
  if (is_negated) ++line.at;
  return {is_negated, parse_test(state, line)};
}

// --- The same in a line that is not expanded yet, where only the condition is to be.

size_t past_token(std::string_view text, size_t at) {
  return text[at] == '\\' ? scan_escape_syntax(text, at, InnerEscapes::Unexpanded).end : at + 1;
}

// A number or a name runs to the first space outside parentheses, or to a brace.
size_t end_of_word(std::string_view text, size_t at) {
  for (size_t depth = 0; at < text.size(); at = past_token(text, at)) {
    if ((text[at] == ' ' && depth == 0) || tail(text, at).starts_with("\\{")) break;
    if (text[at] == '(') ++depth;
    if (text[at] == ')' && depth > 0) --depth;
  }
  return at;
}

// `part` lies in the line.
std::string_view expanded(State& state, const Line& line, std::string_view part) {
  const auto start = static_cast<size_t>(part.data() - line.text.data());
  Line copy{line.text.substr(0, start + part.size()), start, line.number};
  return part.find('\\') == std::string_view::npos || expand(state, copy) ? copy.rest() : "";
}

Condition parse_unexpanded_condition(State& state, Line& line) {
  const bool is_negated = line.next() == '!';
  Line test{line.text, line.at + (is_negated ? 1 : 0), line.number};
  const char first = test.next();
  if (is_one_of(first, kTrueLetters) || is_one_of(first, kFalseLetters))
    return parse_condition(state, line);
  if (is_one_of(first, kOperandLetters)) {
    test.at = skip_spaces(test.text, test.at + 1);
  } else if (is_ascii(first) && !is_digit(first) && !is_one_of(first, "\\(+-.| ")) {
    const auto find = [&](size_t at) {
      while (at < test.text.size() && test.text[at] != first) at = past_token(test.text, at);
      return at;
    };
    // Each side is expanded by itself, so that no value is taken for the delimiter.
    if (const auto sides = parse_comparison(test, find)) {
      line.at = test.at;
      const std::string_view right = expanded(state, line, sides->right);
      return {is_negated, Comparison{expanded(state, line, sides->left), right}};
    }
  }
  // Only a comparison whose delimiter comes out of an escape reaches past the word.
  const size_t end = end_of_word(test.text, test.at);
  const std::string_view word = expanded(state, line, slice(line.text, line.at, end));
  if (word.data() != line.rest().data())
    line.text = state.arena().join({line.text.substr(0, line.at), word, tail(line.text, end)});
  return parse_condition(state, line);
}

// --- Judging

struct Judge {
  bool operator()(bool constant) const { return constant; }
  bool operator()(const Comparison& sides) const { return sides.left == sides.right; }
  bool operator()(const CharacterTest& test) const {
    if (test.character[0] != '\\') return test.character != "\t";
    const Escape escape = scan_escape(test.character, 0);
    if (escape.kind == EscapeKind::Glyph) return find_glyph(escape.argument) != nullptr;
    return escape.code_point != kNoCodePoint;
  }
  bool operator()(const DefinitionTest& test) const {
    if (test.name.empty()) return false;
    return state.definitions().find(test.name) != nullptr || state.definitions().value(test.name) ||
           is_standard_macro(state, test.name);
  }
  bool operator()(const RegisterTest& test) const {
    if (test.name.empty()) return false;
    return state.registers().is_defined(test.name) || built_in_register(state, test.name);
  }

  State& state;
};

bool is_true(State& state, const Condition& condition) {
  return condition.test && std::visit(Judge{state}, *condition.test) != condition.is_negated;
}

// A request with nothing after its condition governs an empty line, and then the next one.
Then begin_body(State& state, Call& call, bool holds) {
  const Opening opening{call.name, call.position};
  if (!call.line.at_end() || opening.is_loop())
    return state.scopes().open_body(opening, holds, call.line) ? Then::RestOfLine : Then::NextLine;
  if (holds) interpret(state, call.line, Expansion::Done);
  state.scopes().open_body_on_next_line(opening, holds);
  return Then::NextLine;
}

}  // namespace

// .if, .ie and .while
Then run_if(State& state, Call& call) {
  const std::string_view source = call.line.rest();
  const Condition condition = state.scopes().reads_conditions_raw()
                                  ? parse_unexpanded_condition(state, call.line)
                                  : parse_condition(state, call.line);
  const bool holds = state.equations().choose_branch(call.name, source, is_true(state, condition));
  if (call.name == "ie") state.scopes().await_else(!holds);
  return begin_body(state, call, holds);
}

Then run_else(State& state, Call& call) {
  return begin_body(state, call, state.scopes().take_else());
}

// .break and .continue
Then run_break(State& state, Call& call) {
  const bool continues = call.name == "continue";
  if (continues && !state.scopes().nests_loops()) return report_unsupported(state, call);
  state.scopes().leave_loop_body(continues);
  return Then::NextLine;
}

}  // namespace eqd::roff
