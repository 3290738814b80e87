// Spells words, wildcards and POSIX's expressions in the syntax of PCRE2, which runs them.
#include "programs/eqman/search/search.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <array>
#include <new>
#include <utility>

#include "core/text/unicode.h"

namespace eqd::eqman {
namespace {

// From one place in a text. A first look at many lines gives up sooner, since it may have
// thousands of places to try.
constexpr uint32_t kMostSteps = 1'000'000;
constexpr uint32_t kMostStepsOfFirstLook = 1000;
// In the catalog, a tab ends a name.
constexpr std::string_view kEnd = R"((?![^\t\n]))";

Failure bad_expression(std::string_view source, std::string_view reason) {
  return {Status::Trouble,
          std::string("bad expression ").append(source).append(": ").append(reason)};
}

std::string reason_for(int error) {
  std::array<PCRE2_UCHAR, 128> text{};
  pcre2_get_error_message(error, text.data(), text.size());
  return reinterpret_cast<const char*>(text.data());
}

std::string as_literal(std::string_view text) {
  std::string regex;
  for (const char c : text) regex.append(is_graphic(c) && !is_alnum(c) ? "\\" : "").push_back(c);
  return regex;
}

// Takes the bracket expression that `text` starts with; nothing if it is not closed. In POSIX, a
// backslash in it is itself, and so is the x of [.x.] and [=x=].
std::optional<std::string> take_brackets(std::string_view& text, std::string_view negations) {
  const size_t first = is_one_of(peek(text, 1), negations) ? 2 : 1;
  std::string set = first == 2 ? "[^" : "[";
  for (size_t at = first; at < text.size(); ++at) {
    if (text[at] == ']' && at > first) {
      text.remove_prefix(at + 1);
      return set + ']';
    }
    if (text[at] != '[' || !is_one_of(peek(text, at + 1), ":.=")) {
      set += text[at] == '-' ? "-" : as_literal(text.substr(at, 1));
      continue;
    }
    const size_t end = text.find(std::string{text[at + 1], ']'}, at + 2);
    if (end == std::string_view::npos) break;
    set += text[at + 1] == ':' ? std::string(slice(text, at, end + 2))
                               : as_literal(slice(text, at + 2, end));
    at = end + 1;
  }
  return std::nullopt;
}

std::string_view take_bytes(std::string_view& text, size_t size) {
  return std::exchange(text, tail(text, size)).substr(0, size);
}

std::string from_wildcard(std::string_view text) {
  std::string regex;
  while (!text.empty()) {
    if (const auto set = text[0] == '[' ? take_brackets(text, "^!") : std::nullopt) {
      regex += *set;
    } else if (text[0] == '*' || text[0] == '?') {
      regex += take_bytes(text, 1) == "*" ? ".*" : ".";
    } else {
      if (text[0] == '\\' && text.size() > 1) text.remove_prefix(1);
      regex += as_literal(take_bytes(text, 1));
    }
  }
  return regex;
}

// The length of the *, +, ? or {2,5} that `text` starts with, or 0.
size_t repetition_length(std::string_view text) {
  if (text[0] != '{') return is_one_of(text[0], "*+?") ? 1 : 0;
  const size_t end = text.find_first_not_of("0123456789,", 1);
  return end > 1 && peek(text, end) == '}' ? end + 1 : 0;
}

// Takes a character, an escape or a bracket expression.
std::string take_atom(std::string_view& text, std::string_view source) {
  if (text[0] == '[') {
    if (const std::optional<std::string> set = take_brackets(text, "^")) return *set;
    throw bad_expression(source, "a [ is not closed");
  }
  const bool is_escape = text[0] == '\\';
  if (is_escape && text.size() == 1) throw bad_expression(source, "it ends in a backslash");
  if (is_escape) text.remove_prefix(1);
  const std::string_view character = take_bytes(text, decode_utf8(text).size);
  const char c = character[0];
  if (c == (is_escape ? '`' : '^')) return "^";
  if (c == (is_escape ? '\'' : '$')) return std::string(kEnd);
  if (!is_escape) return c == '.' || c == '|' ? std::string(character) : as_literal(character);
  if (c == '<' || c == '>') return c == '<' ? R"(\b(?=\w))" : R"(\b(?<=\w))";
  if (c >= '1' && c <= '9') throw bad_expression(source, "it has a back-reference");
  return is_one_of(c, "bBsSwW") ? std::string{'\\', c} : as_literal(character);
}

std::string from_posix(std::string_view source) {
  std::string regex;
  std::vector<size_t> groups;  // where each open one starts
  size_t piece = 0;            // where what a repetition would apply to starts
  bool is_repeated = false;
  for (std::string_view text = source; !text.empty();) {
    const size_t repetition = repetition_length(text);
    if (repetition > 0) {
      // To POSIX, a+? repeats a+. To PCRE2 it is another kind of +.
      if (is_repeated) regex.insert(piece, "(?:").append(")");
      const std::string_view count = take_bytes(text, repetition);
      regex.append(count.substr(0, 1))
          .append(count.starts_with("{,") ? "0" : "")
          .append(count.substr(1));
    } else if (text[0] == '(') {
      groups.push_back(regex.size());
      regex.append(take_bytes(text, 1)).append("?:");
    } else if (text[0] == ')' && !groups.empty()) {
      piece = groups.back();
      groups.pop_back();
      regex += take_bytes(text, 1);
    } else {
      piece = regex.size();
      regex += take_atom(text, source);
    }
    is_repeated = repetition > 0;
  }
  return regex;
}

// Returns what pcre2_match() does.
int run_match(const pcre2_code* code, std::string_view text, uint32_t most_steps,
              Pattern::Place& place) {
  struct Matcher {
    std::shared_ptr<pcre2_match_data> data{pcre2_match_data_create(1, nullptr),
                                           pcre2_match_data_free};
    std::shared_ptr<pcre2_match_context> limits{pcre2_match_context_create(nullptr),
                                                pcre2_match_context_free};
  };
  thread_local const Matcher kMatcher;
  if (!kMatcher.data || !kMatcher.limits) throw std::bad_alloc();
  pcre2_set_match_limit(kMatcher.limits.get(), most_steps);
  const auto match = [&](uint32_t options) {
    return pcre2_match(code, reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data()),
                       text.size(), 0, options, kMatcher.data.get(), kMatcher.limits.get());
  };
  int result = match(0);
  if (result == PCRE2_ERROR_JIT_STACKLIMIT) result = match(PCRE2_NO_JIT);
  const size_t* ends = pcre2_get_ovector_pointer(kMatcher.data.get());
  place = {ends[0], ends[1]};
  return result;
}

}  // namespace

Pattern::Pattern(std::string_view source, PatternSyntax syntax, Extent extent, Case casing)
    : source_(source) {
  std::string regex = syntax == PatternSyntax::Regex      ? from_posix(source)
                      : syntax == PatternSyntax::Wildcard ? from_wildcard(source)
                                                          : as_literal(source);
  if (extent == Extent::Whole) regex = "^(?:" + regex + ")" + std::string(kEnd);
  if (extent == Extent::Words) regex = R"((?<!\w)(?:)" + regex + R"()(?!\w))";
  if (extent != Extent::Anywhere && source.empty()) regex = "(*FAIL)";
  // To POSIX, a class of one case takes both where case is ignored.
  for (const char* name : {"[:upper:]", "[:lower:]"}) {
    for (size_t at = 0; casing == Case::Ignore && (at = regex.find(name, at)) != regex.npos;) {
      regex.replace(at + 2, 5, "alpha");
    }
  }
  int error = 0;
  size_t offset = 0;
  const auto compile = [&](uint32_t options) {
    options |= PCRE2_MULTILINE | (casing == Case::Ignore ? PCRE2_CASELESS : 0);
    code_.reset(pcre2_compile(reinterpret_cast<PCRE2_SPTR>(regex.data()), regex.size(), options,
                              &error, &offset, nullptr),
                pcre2_code_free);
  };
  // Neither a file's name nor the user's word need be UTF-8. A word that is not is taken as bytes.
  compile(PCRE2_UTF | PCRE2_UCP | PCRE2_MATCH_INVALID_UTF);
  if (!code_ && error < 0) compile(0);
  if (!code_) throw bad_expression(source, reason_for(error));
  pcre2_jit_compile(code_.get(), PCRE2_JIT_COMPLETE);  // where that fails, it is interpreted
}

std::optional<Pattern::Place> Pattern::find(std::string_view text) const {
  Place place;
  const int result = run_match(code_.get(), text, kMostSteps, place);
  if (result < PCRE2_ERROR_NOMATCH) throw bad_expression(source_, reason_for(result));
  return result == PCRE2_ERROR_NOMATCH ? std::nullopt : std::optional(place);
}

bool Pattern::may_match_a_line(std::string_view lines) const {
  Place place;
  return run_match(code_.get(), lines, kMostStepsOfFirstLook, place) != PCRE2_ERROR_NOMATCH;
}

}  // namespace eqd::eqman
