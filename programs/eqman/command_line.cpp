// eqman's flags, and its help. They are man-db's, as far as that has them.

#include <algorithm>

#include "core/text/nearest.h"
#include "programs/eqman/request.h"
#include "programs/support/environment.h"

namespace eqd::eqman {
namespace {

// The parser and the help are both made from these rows.
struct Flag {
  std::string_view letters;  // each is a short flag
  std::string_view names;    // the long ones, parted by blanks
  std::string_view value;    // its name in the help; empty if it takes none
  void (*apply)(Invocation&, std::string_view value);
  std::string_view help;  // empty for a flag that is only there for man-db's users
};

template <auto kMember, auto kValue>
void set(Invocation& request, std::string_view /*value*/) {
  request.*kMember = kValue;
}

template <auto kMember>
void store(Invocation& request, std::string_view value) {
  request.*kMember = std::string(value);
}

template <auto kMember>
void add(Invocation& request, std::string_view value) {
  (request.*kMember).emplace_back(value);
}

void grant(Invocation& request, std::string_view folder) {
  request.options.add_include_folder(std::string(folder));
}

void ignore(Invocation& /*request*/, std::string_view /*value*/) {}

constexpr Flag kCommon[] = {
    {"f", "whatis", "", set<&Invocation::mode, Task::Whatis>, "say what each name is"},
    {"k", "apropos", "", set<&Invocation::mode, Task::Apropos>,
     "search names and descriptions, or keys as in Ev=PAGER"},
    {"K", "global-apropos", "", set<&Invocation::mode, Task::FullText>,
     "search all text, best first"},
    {"", "explain", "", set<&Invocation::mode, Task::Explain>,
     "print the entry of each option of a command line"},
    {"", "entry", "TERM", add<&Invocation::terms>, "print only the entry of a term"},
    {"u", "update", "", set<&Invocation::mode, Task::Update>, "build or refresh the whole index"},
    {"", "complete", "", set<&Invocation::mode, Task::Complete>,
     "list the names or options that complete the last word"},
    {"a", "all", "", set<&Invocation::wants_all, true>, "give every page that fits"},
    {"w", "where path location", "", set<&Invocation::wants_paths, true>, "print paths, not pages"},
    {"l", "local-file", "", set<&Invocation::names_files, true>, "take the names as files"},
    {"sS", "sections section", "LIST", store<&Invocation::sections>, "search these, in this order"},
    {"e", "extension", "TEXT", store<&Invocation::extension>, "only sections such as 3TEXT"},
    {"M", "manpath", "PATH", store<&Invocation::manpath>, "search these trees"},
    {"", "also", "PATH", store<&Invocation::extra_manpath>, "search these trees first"},
    {"", "include", "FOLDER", grant, "let .so look there, and read any file in it"},
    {"C", "config-file", "FILE", store<&Invocation::config_file>, "read this and not ~/.manpath"},
    {"L", "locale", "LOCALE", store<&Invocation::locale>, "prefer pages in this language"},
    {"I", "match-case", "", set<&Invocation::matches_case, true>, "match the case of names"},
    {"i", "ignore-case", "", set<&Invocation::matches_case, false>, ""},
    {"", "no-subpages", "", set<&Invocation::joins_subcommands, false>,
     "do not take `git commit` for git-commit"},
    {"", "regex", "", set<&Invocation::syntax, PatternSyntax::Regex>,
     "with -f: take regular expressions"},
    {"", "wildcard", "", set<&Invocation::syntax, PatternSyntax::Wildcard>,
     "with -f or -k: take wildcards"},
    {"", "exact", "", set<&Invocation::is_exact, true>, "with -k: take whole names and words"},
    {"", "and", "", set<&Invocation::needs_every_word, true>, "with -k: every word must match"},
    {"", "long", "", set<&Invocation::is_long, true>, "with -f or -k: do not cut long lines"},
    {"", "as-mandoc", "", set<&Invocation::is_as_mandoc, true>,
     "with -f or -k: match, print and exit as mandoc does"},
    {"P", "pager", "COMMAND", store<&Invocation::pager>, "use this pager"},
    {"T", "troff-device", "OUTPUT", store<&Invocation::format>, "write one of eqdoc's outputs"},
    {"t", "troff", "", [](Invocation& r, std::string_view) { r.format = "ps"; }, ""},
    {"7", "ascii", "", [](Invocation& r, std::string_view) { r.format = "ascii"; }, ""},
    {"O", "", "OPTIONS", add<&Invocation::output_options>, "set eqdoc's output options"},
    {"q", "quiet", "", set<&Invocation::is_quiet, true>, "with --update: print nothing"},
    {"", "nh no-hyphenation nj no-justification", "", ignore, ""},
    {"h?", "help usage", "", set<&Invocation::mode, Task::Help>, "print this"},
    {"V", "version", "", set<&Invocation::mode, Task::Version>, "print the version"},
};

// man-db's apropos and whatis give some letters another meaning.
constexpr Flag kSearching[] = {
    {"r", "", "", set<&Invocation::syntax, PatternSyntax::Regex>, "the same as --regex"},
    {"w", "", "", set<&Invocation::syntax, PatternSyntax::Wildcard>, "the same as --wildcard"},
    {"e", "", "", set<&Invocation::is_exact, true>, "the same as --exact"},
    {"a", "", "", set<&Invocation::needs_every_word, true>, "the same as --and"},
    {"l", "", "", set<&Invocation::is_long, true>, "the same as --long"},
};

std::string spelling_of(const Flag& flag, std::span<const Flag> earlier) {
  Words spellings;
  const auto hides = [&](const Flag& other) { return other.letters == flag.letters; };
  if (!flag.letters.empty() && std::ranges::none_of(earlier, hides)) {
    spellings.push_back({'-', flag.letters[0]});
  }
  if (std::string_view names = flag.names; !names.empty()) {
    spellings.push_back(std::string("--").append(take_field(names, ' ')));
  }
  return join(spellings, ", ").append(" ").append(flag.value);
}

// The flags of the program that `name` stands for, such as "apropos". An earlier row hides a later.
std::vector<Flag> flags_of(std::string_view name) {
  std::vector<Flag> flags;
  if (name == "apropos" || name == "whatis") flags = {std::begin(kSearching), std::end(kSearching)};
  flags.insert(flags.end(), std::begin(kCommon), std::end(kCommon));
  return flags;
}

// getopt cannot serve: what a word with a dash is depends on what has come before it.
class FlagParser {
 public:
  explicit FlagParser(Invocation& request) : request_(request), flags_(flags_of(request.program)) {}

  void parse(std::span<const std::string> words) {
    bool has_ended_flags = false;
    for (rest_ = words; !rest_.empty();) {
      const std::string& word = take();
      if (word == "--" && !has_ended_flags) {
        has_ended_flags = true;
      } else if (is_term(word, has_ended_flags)) {
        request_.terms.push_back(word);
      } else if (has_ended_flags || is_operand(word)) {
        request_.operands.push_back(word);
      } else if (word.starts_with("--")) {
        take_long(std::string_view(word).substr(2));
      } else {
        take_short(std::string_view(word).substr(1));
      }
    }
  }

 private:
  const std::string& take() {
    const std::string& word = rest_.front();
    rest_ = rest_.subspan(1);
    return word;
  }

  static bool has_dash(std::string_view word) { return word.size() > 1 && word[0] == '-'; }

  // In `eqman ls -a`, the -a is that of ls. Under the name man, it is man's, as in man-db.
  bool is_term(std::string_view word, bool has_ended_flags) const {
    if (request_.mode != Task::Read || request_.operands.empty() || !has_dash(word)) return false;
    if (has_ended_flags || request_.program != "man") return true;
    return word[1] == '-' ? find_long(word.substr(2, word.find('=') - 2)) == nullptr
                          : find_short(word[1]) == nullptr;
  }

  bool is_operand(std::string_view word) const {
    if (!has_dash(word)) return true;
    const bool has_begun = !request_.operands.empty();
    if (request_.mode == Task::Explain || request_.mode == Task::Complete) return has_begun;
    if (request_.mode != Task::Apropos || rest_.empty()) return false;
    return word == "-i" || (has_begun && (word == "-a" || word == "-o"));
  }

  const Flag* find_short(char letter) const {
    const auto found = std::ranges::find_if(
        flags_, [&](const Flag& flag) { return flag.letters.find(letter) != flag.letters.npos; });
    return found == flags_.end() ? nullptr : &*found;
  }

  const Flag* find_long(std::string_view name) const {
    for (const Flag& flag : flags_) {
      if (contains(split(flag.names, " "), name)) return &flag;
    }
    return nullptr;
  }

  std::string nearest_long(std::string_view name) const {
    std::vector<std::string_view> valid;
    for (const Flag& flag : flags_) {
      for (std::string_view names = flag.names; !names.empty();) {
        valid.push_back(take_field(names, ' '));
      }
    }
    return std::string(nearest(name, valid));
  }

  std::string_view take_value(const std::string& flag) {
    if (rest_.empty()) throw Failure(Status::Usage, flag + " needs a value");
    return take();
  }

  void take_long(std::string_view word) {
    const bool has_value = word.find('=') != std::string_view::npos;
    const std::string_view name = take_field(word, '=');
    const std::string spelling = std::string("--").append(name);
    const Flag* flag = find_long(name);
    if (flag == nullptr) {
      throw Failure(Status::Usage,
                    "unknown flag " + spelling + "; did you mean --" + nearest_long(name) + "?");
    }
    if (has_value && flag->value.empty())
      throw Failure(Status::Usage, spelling + " takes no value");
    flag->apply(request_, has_value || flag->value.empty() ? word : take_value(spelling));
  }

  void take_short(std::string_view letters) {
    while (!letters.empty()) {
      const std::string spelling = {'-', letters[0]};
      const Flag* flag = find_short(letters[0]);
      letters.remove_prefix(1);
      if (flag == nullptr)
        throw Failure(Status::Usage, "unknown flag " + spelling + "; see --help");
      if (!flag->value.empty()) {
        return flag->apply(request_, letters.empty() ? take_value(spelling) : letters);
      }
      flag->apply(request_, "");
    }
  }

  Invocation& request_;
  const std::vector<Flag> flags_;
  std::span<const std::string> rest_;
};

Task mode_under(std::string_view name) {
  if (name == "apropos") return Task::Apropos;
  if (name == "whatis") return Task::Whatis;
  return name == "makewhatis" ? Task::Update : Task::Read;
}

}  // namespace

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

void parse_command_line(std::span<char* const> arguments, Invocation& request) {
  if (arguments.empty()) return;
  const std::string_view path = arguments[0];
  request.program = path.substr(path.rfind('/') + 1);
  request.mode = mode_under(request.program);
  request.is_quiet = request.mode == Task::Update;
  if (request.program == "man") {
    FlagParser(request).parse(split_shell_words(environment("MANOPT"), "MANOPT"));
  }
  FlagParser(request).parse(Words(arguments.begin() + 1, arguments.end()));
  // `man -k -a x y` hands its -a to apropos.
  if (request.mode == Task::Apropos && request.wants_all && !request.is_as_mandoc) {
    request.wants_all = false;
    request.needs_every_word = true;
  }
}

}  // namespace eqd::eqman
