#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "model/text/phrase.h"
#include "model/text/words.h"

// How options are spelled. Whatever asks if some text is an option asks here.
namespace eqd::model {

// Whether a word starts as an option does: -a, --all, --[no-]tags, -?, +x.
constexpr bool starts_option(std::string_view word) {
  if (word.starts_with("[-+]") || word.starts_with("[+-]")) return is_alpha(peek(word, 4));
  if (word.starts_with('+')) return is_alpha(peek(word, 1)) || peek(word, 1) == '[';
  size_t at = dash_at(word, 0);
  if (at == 0) return false;
  at += dash_at(word, at);
  return is_alnum(peek(word, at)) || is_one_of(peek(word, at), "[(<?#@_");
}

// The bytes of the option's name that starts with the hyphen at `index` of running text, as in
// "use --dry-run or (-n)". It is 0 for a hyphen inside a word, and for a dash.
size_t option_name_size(std::string_view text, size_t index);

// How many bytes at the start of a line spell options and their arguments: all of
// "-o file, --output=<file>", the first word of "-a is the default", and none of other text.
size_t option_syntax_size(const Phrase& line);

// Whether each line is all such syntax.
bool is_option_syntax(const Phrase& phrase);

// Stands in the text of a tag before each argument, and wherever a name's font ends.
inline constexpr char kCut = '\x01';

struct DefinedOptions {
  std::vector<std::string> names;
  bool take_value = false;
};

// The options that a tag defines: "-a, --[no-]all[=WHEN]" gives -a, --all and --no-all. A digit
// may be a name only among other options, since "-1" is most often a number.
DefinedOptions options_in(std::string_view tag, bool is_among_options);

}  // namespace eqd::model
