#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/settings/context.h"
#include "core/settings/messages.h"
#include "eqn/tree.h"

namespace eqd::msg {

inline constexpr Message kMissingBox{"missing-box", Warning, "missing eqn box, using \"\""};

// Those of the repair equation-checks.
inline constexpr Message kUnequalColumns{"unequal-columns", Warning,
                                         "matrix columns of unequal length"};
inline constexpr Message kMissingBrace{"missing-brace", Warning, "missing brace after eqn keyword"};
inline constexpr Message kNotAColumn{"not-a-column", Warning,
                                     "matrix holds something other than a column"};
inline constexpr Message kUnclosedBrace{"unclosed-brace", Error, "unclosed brace in equation"};
inline constexpr Message kUnclosedQuote{"unclosed-quote", Error, "unclosed quote in equation"};
inline constexpr Message kUnclosedDefinition{"unclosed-definition", Error,
                                             "unclosed definition in equation"};
inline constexpr Message kUnclosedArguments{"unclosed-arguments", Error,
                                            "unclosed argument list in equation"};
inline constexpr Message kUnclosedDelimiter{"unclosed-delimiter", Error,
                                            "unclosed equation delimiter"};
inline constexpr Message kEquationInclude{"equation-include", Unsupported,
                                          "file not included in equation"};

}  // namespace eqd::msg

namespace eqd::eqn {

// One equation's text. It must live as long as the document.
struct EquationSource {
  // The lines between .EQ and .EN, parted by newlines, or what is between two delimiters.
  std::string_view text;
  Position position;           // of .EQ, or of the opening delimiter
  std::string_view arguments;  // what follows .EQ
  bool is_inline = false;
  bool scripts_take_whole_words = false;  // as in eqn, which lowers the comma of `x sub 1,`
};

// Both are '\0' while inline equations are off.
struct Delimiters {
  char open = '\0';
  char close = '\0';
};

struct DocumentState;

// Reads the equations of one document, in order, and keeps their definitions.
class Parser {
 public:
  // Boxes go into `boxes` if it is given, so that the caller can free them early.
  explicit Parser(Context& context, Arena* boxes = nullptr)
      : context_(context), boxes_(boxes == nullptr ? context.arena : *boxes) {}

  // Faulty text is reported, and still gives an equation with all of its content.
  // `stands_alone` is the caller's to change: it starts as the opposite of `is_inline`.
  Equation& parse(const EquationSource& source);

  // For a page's `.so`. Returns false unless it knows the file's definitions without reading it.
  bool include(std::string_view path);

  Delimiters delimiters() const { return delimiters_; }
  // Whether it reads the language of the User's Guide and of GNU eqn, and not mandoc's dialect.
  bool reads_whole_language() const;
  // Whether it reports the faults that checkeq finds.
  bool checks() const;

 private:
  DocumentState& state();

  Context& context_;
  Arena& boxes_;
  DocumentState* state_ = nullptr;  // made for the first equation, since most pages have none
  Delimiters delimiters_;
};

// The index of the first `delimiter` from `at` on that is not in a comment or in the name of an
// escape, or npos.
size_t find_opening(std::string_view text, size_t at, char delimiter);

// The text of an equation within a line, without its delimiters.
struct DelimitedText {
  size_t start;
  size_t end;
};
enum class LineStart : uint8_t { InText, InEquation };

// The equations that end in a line.
std::vector<DelimitedText> find_spans(std::string_view line, char open, char close,
                                      LineStart start);

// The index of the \" or \# that starts a comment in a line of an equation, or npos. Within quotes
// \" is a quote, unless they are never closed.
size_t find_comment(std::string_view line);

}  // namespace eqd::eqn
