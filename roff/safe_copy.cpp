#include "roff/reader.h"

#include <algorithm>
#include <set>
#include <string>

#include "core/includes.h"
#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "roff/messages.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

constexpr std::string_view kIncludes[] = {"so", "soquiet", "mso", "msoquiet"};
// They run what follows on their line.
constexpr std::string_view kRunning[] = {"if", "ie", "while", "el", "nop", "do"};

bool is_control_character(char c) { return c == '.' || c == '\''; }

std::string_view name_at(std::string_view line, size_t at) {
  line = tail(line, at);
  return line.substr(0, line.find_first_of(" \t\\"));
}

std::string_view arguments_at(std::string_view line, size_t at) {
  line = tail(line, at);
  return trim_blanks(line.substr(0, line.find("\\\"")));
}

bool reaches_outside(std::string_view name) {
  return std::ranges::count(kIncludes, name) > 0 ||
         std::ranges::count(insecure_requests(), name) > 0;
}

// What follows the backslashes at `at`, or a newline if they end the line; NUL if there are none.
char escape_at(std::string_view line, size_t at) {
  if (peek(line, at) != '\\') return '\0';
  at = line.find_first_not_of('\\', at);
  return at == kNotFound ? '\n' : line[at];
}

// Whether a string or an argument is put in there.
bool starts_value(std::string_view line, size_t at) {
  return is_one_of(escape_at(line, at), "*$E");
}

// Whether text that follows a control character may be, or may be continued to, such a name.
bool may_reach_outside(std::string_view text) {
  text = tail(text, skip_blanks(text, 0));
  const std::string_view name = text.substr(0, text.find_first_of(" \t\\\""));
  const auto starts_so = [&](std::string_view each) { return each.starts_with(name); };
  if (name.empty()) return starts_value(text, 0);
  return std::ranges::any_of(kIncludes, starts_so) || std::ranges::any_of(kRunning, starts_so) ||
         std::ranges::any_of(insecure_requests(), starts_so);
}

// Past a character or an escape. In a macro, the escape has several backslashes.
size_t skip_token(std::string_view line, size_t at) {
  if (line[at] != '\\') return at + 1;
  return scan_escape(line, std::min(line.find_first_not_of('\\', at), line.size()) - 1).end;
}

// Past 'one'other', whatever the delimiter is.
size_t skip_comparison(std::string_view line, size_t at) {
  const char delimiter = peek(line, at);
  for (int left = 3; left > 0 && at < line.size(); at = skip_token(line, at)) {
    if (line[at] == delimiter) --left;
  }
  return at;
}

// Past a name or a number. A block or a request may follow with no blank between.
size_t skip_expression(std::string_view line, size_t at) {
  for (int depth = 0; at < line.size() && escape_at(line, at) != '{'; at = skip_token(line, at)) {
    const bool starts_request = is_control_character(line[at]) && is_alpha(peek(line, at + 1));
    if (depth <= 0 && (is_blank(line[at]) || starts_request)) break;
    if (line[at] == '(') ++depth;
    if (line[at] == ')') --depth;
  }
  return at;
}

// Where the body of a conditional request starts.
size_t skip_condition(std::string_view line, size_t at) {
  while (peek(line, at) == '!') ++at;
  const char first = peek(line, at);
  if (is_one_of(first, "ntoev")) return at + 1;
  if (is_one_of(first, "cdrmFS")) return skip_expression(line, skip_blanks(line, at + 1));
  const bool is_number = is_digit(first) || is_one_of(first, "\\(+-.|");
  return is_number ? skip_expression(line, at) : skip_comparison(line, at);
}

// Past each \{ and \!, after which a request may start.
size_t skip_openings(std::string_view line, size_t at) {
  while (is_one_of(escape_at(line, at), "!{"))
    at = skip_blanks(line, line.find_first_of("!{", at) + 1);
  return at;
}

// Finds the requests that a page spells out, and notes whether it could assemble others.
class RequestFinder {
 public:
  explicit RequestFinder(const Document& document)
      : included_(document.included_names.begin(), document.included_names.end()) {}

  // Where the line calls a request that may not be passed on, or kNotFound. What eqdoc has
  // refused there may have come from a string.
  size_t find_refused(std::string_view line, bool was_refused) {
    for (size_t at = 0;;) {
      const size_t start = at = skip_openings(line, at);
      if (escape_at(line, at) == '.') at = line.find('.', at);
      if (starts_value(line, at)) note_leading_value(tail(line, at));
      if (!is_control_character(peek(line, at))) return was_refused ? start : kNotFound;
      at = skip_blanks(line, at + 1);
      while (name_at(line, at) == "do") at = skip_blanks(line, at + 2);
      const std::string_view name = name_at(line, at);
      builds_names_ |= is_one_of(escape_at(line, at + name.size()), "*$EnVgfsFHmMRS\n");
      at = skip_blanks(line, at + name.size());
      if (std::ranges::count(kRunning, name) == 0) {
        return is_refused(name, arguments_at(line, at), was_refused) ? start : kNotFound;
      }
      if (name != "el" && name != "nop") at = skip_blanks(line, skip_condition(line, at));
    }
  }

  bool may_assemble_request() const {
    const bool has_parts = stores_request_ || (stores_control_character_ && joins_values_);
    return builds_names_ || (starts_line_with_value_ && has_parts);
  }

 private:
  bool is_refused(std::string_view name, std::string_view arguments, bool was_refused) {
    // www.tmac is harmless, even where eqdoc does without it.
    if (name == "mso" && arguments == "www.tmac") return false;
    if (was_refused) return true;
    if (name.starts_with("so") && reaches_outside(name)) {
      const bool is_manual =
          names_manual(arguments) && arguments.find_first_of("\\ \t") == kNotFound;
      return !is_manual && !included_.contains(arguments);
    }
    if (reaches_outside(name)) return true;
    if (name == "PS") return arguments.starts_with('<');
    if (is_among(name, {"als", "rn"})) {
      const std::string_view first = name_at(arguments, 0);
      const std::string_view second = name_at(arguments, skip_blanks(arguments, first.size()));
      builds_names_ |= arguments.find('\\') != kNotFound || find_request(first) != nullptr ||
                       find_request(second) != nullptr;
      return reaches_outside(first) || reaches_outside(second);
    }
    builds_names_ |= is_among(name, {"cc", "c2", "ec"}) && !arguments.empty();
    // In troff's compatibility mode, a name ends after two letters.
    builds_names_ |= reaches_outside(name.substr(0, 2)) || (name == "cp" && arguments == "1");
    stores_request_ |= name == "substring";
    note_values(name, arguments);
    return false;
  }

  void note_leading_value(std::string_view text) {
    starts_line_with_value_ = true;
    // The names of strings and arguments are delimited as those of fonts are.
    const std::string as_font = "\\f" + std::string(tail(text, text.find_first_not_of("\\E") + 1));
    const std::string_view rest = tail(as_font, scan_escape(as_font, 0).end);
    joins_values_ |= may_reach_outside(rest);
    // The value may be empty.
    stores_request_ |= is_control_character(peek(rest, 0)) && may_reach_outside(tail(rest, 1));
  }

  // Notes the words of a string, or of the arguments of one of the page's own macros.
  void note_values(std::string_view name, std::string_view arguments) {
    const bool is_string = is_among(name, {"ds", "ds1", "as", "as1"});
    const bool is_own =
        find_request(name) == nullptr && find_macro(name, MacroSet::Unknown) == Macro::None;
    if (name.empty() || (!is_string && !is_own)) return;
    const bool has_values =
        arguments.find("\\*") != kNotFound || arguments.find("\\$") != kNotFound;
    joins_values_ |= is_string && (has_values || name.starts_with("as"));
    for (size_t at = is_string ? 1 : 0; at < arguments.size(); ++at) {
      // Any place may be the first, if what comes before it is an empty value.
      if (at > 0 && !has_values && !is_one_of(arguments[at - 1], " \t\"")) continue;
      stores_control_character_ |= is_control_character(arguments[at]);
      stores_request_ |=
          is_control_character(arguments[at]) && may_reach_outside(arguments.substr(at + 1, 32));
    }
  }

  std::set<std::string_view> included_;
  bool builds_names_ = false;              // as in .\*x, .als or .cc
  bool starts_line_with_value_ = false;    // which would run a stored request
  bool stores_request_ = false;            // or the start of one
  bool stores_control_character_ = false;  // which takes a second value to make one
  bool joins_values_ = false;
};

// Puts something that prints nothing into each word by which eqn or pic would read a file or run
// a command, and into each \V, which reads the environment.
void append_defused(std::string_view line, bool is_embedded, Buffer& out) {
  for (size_t at = 0; at < line.size(); ++at) {
    const bool starts_word = is_embedded && (at == 0 || !is_alnum(line[at - 1]));
    for (const std::string_view word : {"include", "copy", "sh"}) {
      if (starts_word && tail(line, at).starts_with(word) &&
          !is_alnum(peek(line, at + word.size())))
        out.append("\\&");
    }
    out.append(line[at]);
    const std::string_view done = line.substr(0, at + 1);
    const bool follows_escape = done.ends_with("\\V") || done.ends_with("\\EV");
    if (follows_escape && is_one_of(peek(line, at + 1), "[(")) out.append("\\&");
  }
}

// The braces of conditions stay, so that their blocks end where they did.
void append_braces(std::string_view request, Buffer& out) {
  out.append('.');
  for (size_t at = 0; (at = request.find("\\}", at)) != kNotFound; at += 2) out.append("\\}");
}

// man(1) looks for the preprocessors in the first line, so that stays first.
void append_guarded(std::string_view text, Buffer& out) {
  const size_t first_size = tail(text, 1).starts_with("\\\"") ? text.find('\n') + 1 : 0;
  out.append(text.substr(0, first_size));
  out.append(".rm");
  for (const auto names : {std::span<const std::string_view>(kIncludes), insecure_requests()}) {
    for (const std::string_view name : names) out.append(" " + std::string(name));
  }
  out.append('\n');
  out.append(tail(text, first_size));
}

}  // namespace

void append_safe_copy(Context& context, const Document& document, std::string_view text,
                      Buffer& out) {
  // Only a page in man(7) keeps the numbers of its lines.
  std::set<uint32_t> refused_lines(document.refused_lines.begin(), document.refused_lines.end());
  if (document.macro_set == MacroSet::Mdoc) refused_lines.clear();
  const bool has_delimiters = !document.equations.empty() && text.find("delim") != kNotFound;
  RequestFinder finder(document);
  Buffer safe;
  bool is_embedded = false;
  for (uint32_t number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    const size_t refused = finder.find_refused(line, refused_lines.contains(number));
    if (line.starts_with(".EN") || line.starts_with(".PE")) is_embedded = false;
    const bool may_name_file = has_delimiters && line.find_first_of("\"/", 3) != kNotFound;
    append_defused(line.substr(0, refused), is_embedded || may_name_file, safe);
    if (refused != kNotFound) append_braces(tail(line, refused), safe);
    if (line.starts_with(".EQ") || line.starts_with(".PS")) is_embedded = true;
    safe.append(text.substr(line.size(), 1));
    text = tail(text, line.size() + 1);
  }
  if (!finder.may_assemble_request()) return out.append(safe.view());
  if (!document.included_names.empty()) {
    context.diagnostics.report_always(msg::kIncludeWithheld, {}, {document.included_names[0]});
  }
  append_guarded(safe.view(), out);
}

}  // namespace eqd::roff
