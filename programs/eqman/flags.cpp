#include "programs/eqman/flags.h"

#include <algorithm>
#include <span>

#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

using Syntax = Request::Syntax;

template <auto kMember, auto kValue>
void set(Request& request, std::string_view /*value*/) {
  request.*kMember = kValue;
}

template <auto kMember>
void store(Request& request, std::string_view value) {
  request.*kMember = std::string(value);
}

template <auto kMember>
void add(Request& request, std::string_view value) {
  (request.*kMember).emplace_back(value);
}

void grant(Request& request, std::string_view folder) {
  request.options.add_include_folder(std::string(folder));
}

void ignore(Request& /*request*/, std::string_view /*value*/) {}

constexpr Flag kCommon[] = {
    {"f", "whatis", "", set<&Request::mode, Mode::Whatis>, "say what each name is"},
    {"k", "apropos", "", set<&Request::mode, Mode::Apropos>,
     "search names and descriptions, or keys as in Ev=PAGER"},
    {"K", "global-apropos", "", set<&Request::mode, Mode::FullText>, "search all text, best first"},
    {"", "explain", "", set<&Request::mode, Mode::Explain>,
     "print the entry of each option of a command line"},
    {"", "entry", "TERM", add<&Request::terms>, "print only the entry of a term"},
    {"u", "update", "", set<&Request::mode, Mode::Update>, "build or refresh the whole index"},
    {"", "complete", "", set<&Request::mode, Mode::Complete>,
     "list the names or options that complete the last word"},
    {"a", "all", "", set<&Request::wants_all, true>, "give every page that fits"},
    {"w", "where path location", "", set<&Request::wants_paths, true>, "print paths, not pages"},
    {"l", "local-file", "", set<&Request::names_files, true>, "take the names as files"},
    {"sS", "sections section", "LIST", store<&Request::sections>, "search these, in this order"},
    {"e", "extension", "TEXT", store<&Request::extension>, "only sections such as 3TEXT"},
    {"M", "manpath", "PATH", store<&Request::manpath>, "search these trees"},
    {"", "also", "PATH", store<&Request::extra_manpath>, "search these trees first"},
    {"", "include", "FOLDER", grant, "let .so look there, and read any file in it"},
    {"C", "config-file", "FILE", store<&Request::config_file>, "read this and not ~/.manpath"},
    {"L", "locale", "LOCALE", store<&Request::locale>, "prefer pages in this language"},
    {"I", "match-case", "", set<&Request::matches_case, true>, "match the case of names"},
    {"i", "ignore-case", "", set<&Request::matches_case, false>, ""},
    {"", "no-subpages", "", set<&Request::joins_subcommands, false>,
     "do not take `git commit` for git-commit"},
    {"", "regex", "", set<&Request::syntax, Syntax::Regex>, "with -f: take regular expressions"},
    {"", "wildcard", "", set<&Request::syntax, Syntax::Wildcard>, "with -f or -k: take wildcards"},
    {"", "exact", "", set<&Request::is_exact, true>, "with -k: take whole names and words"},
    {"", "and", "", set<&Request::needs_every_word, true>, "with -k: every word must match"},
    {"", "long", "", set<&Request::is_long, true>, "with -f or -k: do not cut long lines"},
    {"", "as-mandoc", "", set<&Request::is_as_mandoc, true>,
     "with -f or -k: match, print and exit as mandoc does"},
    {"P", "pager", "COMMAND", store<&Request::pager>, "use this pager"},
    {"T", "troff-device", "OUTPUT", store<&Request::format>, "write one of eqdoc's outputs"},
    {"t", "troff", "", [](Request& r, std::string_view) { r.format = "ps"; }, ""},
    {"7", "ascii", "", [](Request& r, std::string_view) { r.format = "ascii"; }, ""},
    {"O", "", "OPTIONS", add<&Request::output_options>, "set eqdoc's output options"},
    {"q", "quiet", "", set<&Request::is_quiet, true>, "with --update: print nothing"},
    {"", "nh no-hyphenation nj no-justification", "", ignore, ""},
    {"h?", "help usage", "", set<&Request::mode, Mode::Help>, "print this"},
    {"V", "version", "", set<&Request::mode, Mode::Version>, "print the version"},
};

// man-db's apropos and whatis give some letters another meaning.
constexpr Flag kSearching[] = {
    {"r", "", "", set<&Request::syntax, Syntax::Regex>, "the same as --regex"},
    {"w", "", "", set<&Request::syntax, Syntax::Wildcard>, "the same as --wildcard"},
    {"e", "", "", set<&Request::is_exact, true>, "the same as --exact"},
    {"a", "", "", set<&Request::needs_every_word, true>, "the same as --and"},
    {"l", "", "", set<&Request::is_long, true>, "the same as --long"},
};

std::string spelling_of(const Flag& flag, std::span<const Flag> earlier) {
  std::vector<std::string> spellings;
  const auto hides = [&](const Flag& other) { return other.letters == flag.letters; };
  if (!flag.letters.empty() && std::ranges::none_of(earlier, hides)) {
    spellings.push_back({'-', flag.letters[0]});
  }
  if (std::string_view names = flag.names; !names.empty()) {
    spellings.push_back(std::string("--").append(take_field(names, ' ')));
  }
  return join(spellings, ", ").append(" ").append(flag.value);
}

}  // namespace

std::vector<Flag> flags_of(std::string_view name) {
  std::vector<Flag> flags;
  if (name == "apropos" || name == "whatis") flags = {std::begin(kSearching), std::end(kSearching)};
  flags.insert(flags.end(), std::begin(kCommon), std::end(kCommon));
  return flags;
}

std::string help_text(std::string_view name) {
  constexpr size_t kHelpColumn = 28;
  std::string text = R"(usage: eqman [FLAGS] [SECTION] NAME... [-OPTION...]
       eqman [FLAGS] -f NAME... | -k EXPRESSION... | -K WORD...
       eqman [FLAGS] --explain 'COMMAND LINE'

  eqman 3 printf              read a page; also printf.3, git commit, ./page.1
  eqman ls --color            print one option's entry

)";
  const std::vector<Flag> flags = flags_of(name);
  for (size_t i = 0; i < flags.size(); ++i) {
    if (flags[i].help.empty()) continue;
    std::string spelling = spelling_of(flags[i], std::span(flags).first(i));
    spelling.resize(std::max(spelling.size() + 1, kHelpColumn), ' ');
    text.append("  ").append(spelling).append(flags[i].help).append("\n");
  }
  return text + "\nFlags go before the first name. See eqman(1).\n";
}

}  // namespace eqd::eqman
