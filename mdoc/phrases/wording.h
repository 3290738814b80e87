#pragma once

#include <cstdint>
#include <string_view>

#include "mdoc/phrases/roles.h"

namespace eqd::mdoc {

// Where "and" goes among the parts of a citation that are of one kind. / is a new input line.
enum class Conjunction : uint8_t {
  BeforeLastAuthor,  // A, / B, / and C
  AfterLastButOne,   // A, / B, and / C   of any kind, even outside .Rs
  AfterInnerParts,   // A, / B, and / C, and / D   of any kind; two get no "and"
};

// What becomes, in a synopsis, of a .Vt that another macro calls.
enum class CalledType : uint8_t { StartsLine, RunsOn, IsDropped };

// Where mandoc's outputs disagree about the words themselves. The defaults are the terminal's.
struct Wording {
  bool spells_out_links = true;       // .Lk gives "text: address", and not the text alone
  bool quotes_articles = true;        // a CitedArticle stands in quotation marks
  bool keeps_commands = true;         // the lines of an .Nm block do not break, as in .Bk
  bool keeps_system_names = true;     // nor does "FreeBSD 4.3"
  bool ends_function_blocks = false;  // .Fc gives a semicolon outside a synopsis too

  bool binds_system_names = false;    // no line breaks before such a name either, or before .Bx
  bool ignores_keep_options = false;  // a .Bk with an unknown option keeps its words too

  bool has_ascii_quotes = false;       // "a" 'b' <c>
  bool fills_empty_enclosures = true;  // an .Eo with nothing in it is a word of no width
  bool marks_empty_names = true;       // an .Nm that has no name to give still has a span
  std::string_view dash = "\\-";       // of a flag

  bool declares_configurations = true;  // in a synopsis, .Cd starts a line
  bool always_says_include = false;     // there, .In starts with the one word "#include <"
  bool lists_all_parameters = false;    // commas part the words of .Fa outside .Fo too
  CalledType called_type = CalledType::StartsLine;

  bool attaches_link_delimiters = true;  // in the text of .Lk, "(" clings left as ")" does
  bool links_cited_addresses = false;    // %U is read as .Lk is
  bool punctuates_stray_parts = true;    // %B and its kin get a comma outside .Rs too
  Conjunction conjunction = Conjunction::BeforeLastAuthor;

  // Whether the span of a role takes the gap before its first word. If the output puts nothing
  // at the start of the span, the word may as well keep its gap.
  bool (*takes_gap)(Role) = [](Role) { return true; };
};

}  // namespace eqd::mdoc
