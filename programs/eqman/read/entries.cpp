// Prints single entries of a page: for `eqman ls --color`, and for each option of a command line.
#include <algorithm>
#include <set>
#include <utility>

#include "api/internals.h"
#include "programs/eqman/read/read.h"
#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

// Lays out a tag and its paragraphs as man does.
void add_plain_entry(std::string_view text, Words& lines) {
  constexpr size_t kTagIndent = 7;
  const size_t columns = page_columns();
  for (size_t indent = kTagIndent; !text.empty(); indent = 2 * kTagIndent) {
    const std::string paragraph = without_controls(take_field(text, '\n'));
    bool is_first = true;
    for (const std::string& word : split(paragraph, " \t")) {
      if (std::exchange(is_first, false) || lines.back().size() + word.size() + 3 > columns) {
        lines.emplace_back(indent - 1, ' ');
      }
      lines.back().append(" ").append(word);
    }
  }
}

PageFormat for_entries(const Invocation& request, const Console& console) {
  PageFormat format(request, console, nullptr);
  if (format.settings().is_for_terminal()) return format;
  throw Failure(Status::Usage, "an entry is written only as utf8, ascii or text");
}

// The terms of one page, with the lines of its output that say what each is.
class Glossary {
 public:
  // What a word of a command line, such as -xzf, turns out to be.
  struct OptionWord {
    Words terms;
    Words unknown;
    bool takes_next_word = false;
  };

  Glossary(eqdoc::Formatter page, Console& console) : page_(std::move(page)) {
    for (std::string_view text = page_.render_with_entries(entries_); !text.empty();) {
      lines_.emplace_back(take_field(text, '\n'));
    }
    terms_ = page_.terms();
    add_unplaced_terms();
    report_faults(page_, console);
  }

  std::string description() const { return page_.summary().description; }

  bool defines(std::string_view term) const {
    return std::ranges::find(entries_, term, &eqdoc::Entry::term) != entries_.end();
  }

  bool defines_command(std::string_view word) const {
    return std::ranges::any_of(terms_, [&](const eqdoc::Term& term) {
      const bool may_be =
          term.kind == eqdoc::TermKind::Command || term.kind == eqdoc::TermKind::Other;
      return may_be && term.name == word;
    });
  }

  OptionWord read_option(std::string_view word) {
    OptionWord found;
    const std::string_view name = word.substr(0, word.find('='));
    for (const std::string_view spelling : {word, name}) {
      const std::optional<std::string> term = long_option(spelling);
      if (!term) continue;
      found.terms = {*term};
      found.takes_next_word = name == word && takes_value(*term);
      return found;
    }
    if (word.starts_with("--") || !word.starts_with('-')) {
      found.unknown.emplace_back(name);
      return found;
    }
    return read_bundle(word);
  }

  Words near_terms(std::string_view word) const {
    std::vector<std::string_view> names;
    names.reserve(terms_.size());
    for (const eqdoc::Term& term : terms_) names.push_back(term.name);
    return word.size() > 2 ? near_names(word, names) : Words();
  }

  // Each writes the entries that have not been written yet, with a blank line between two.
  void write_first(std::string_view term, Console& console) {
    const auto entry = std::ranges::find(entries_, term, &eqdoc::Entry::term);
    if (entry != entries_.end()) write(*entry, console);
  }

  void write_all(std::string_view term, Console& console) {
    for (const eqdoc::Entry& entry : entries_) {
      if (entry.term == term) write(entry, console);
    }
  }

 private:
  // Some terms have no entry among the terminal's lines. Their text is added after the page.
  void add_unplaced_terms() {
    std::set<std::string> placed;
    for (const eqdoc::Entry& entry : entries_) placed.insert(entry.term);
    size_t first_line = 0;
    std::string last_text;
    for (size_t i = 0; i < terms_.size(); ++i) {
      if (!placed.emplace(terms_[i].name).second) continue;
      if (std::string text = page_.text_of_term(i); first_line == 0 || text != last_text) {
        first_line = lines_.size() + 1;
        add_plain_entry(text, lines_);
        last_text = std::move(text);
      }
      entries_.push_back({.term = std::string(terms_[i].name),
                          .line = first_line,
                          .first_line = first_line,
                          .last_line = lines_.size()});
    }
  }

  // A bundle ends at the first flag that takes a value, which is then the rest of the word.
  OptionWord read_bundle(std::string_view word) {
    OptionWord found;
    for (size_t at = 1; at < word.size(); ++at) {
      const std::string flag = {'-', word[at]};
      if (!defines(flag)) {
        const bool is_value = at > 1 && word.find_first_of("0123456789=", at) == at;
        if (is_value) break;
        // An unknown -name is one option, but the 9 of -9k is only the first of a bundle.
        const bool is_one_option = at == 1 && word.find_first_of("0123456789") != 1;
        found.unknown.push_back(is_one_option ? std::string(word) : flag);
        if (is_one_option) break;
        continue;
      }
      found.terms.push_back(flag);
      if (takes_value(flag)) {
        found.takes_next_word = at + 1 == word.size();
        break;
      }
    }
    return found;
  }

  // A long option may be shortened while only one fits, as for getopt_long. A page may describe
  // --no-x under --x, or the other way round.
  std::optional<std::string> long_option(std::string_view name) const {
    if (defines(name)) return std::string(name);
    if (!name.starts_with("--")) return std::nullopt;
    std::set<std::string_view> longer;
    for (const eqdoc::Entry& entry : entries_) {
      if (entry.term.starts_with(name)) longer.insert(entry.term);
    }
    if (longer.size() == 1) return std::string(*longer.begin());
    const std::string opposite = name.starts_with("--no-")
                                     ? std::string("--").append(name.substr(5))
                                     : std::string("--no-").append(name.substr(2));
    return defines(opposite) ? std::optional(opposite) : std::nullopt;
  }

  bool takes_value(std::string_view option) {
    const auto term = std::ranges::find(terms_, option, &eqdoc::Term::name);
    return term != terms_.end() &&
           eqdoc::Internals::takes_value(page_, static_cast<size_t>(term - terms_.begin()));
  }

  void write(const eqdoc::Entry& entry, Console& console) {
    if (!written_.insert(entry.first_line).second) return;
    if (written_.size() > 1) console.write("\n");
    size_t end = std::min(entry.last_line, lines_.size());
    while (end > entry.first_line && lines_[end - 1].empty()) --end;
    for (size_t line = std::max<size_t>(entry.first_line, 1); line <= end; ++line) {
      console.write(lines_[line - 1]);
      console.write("\n");
    }
  }

  eqdoc::Formatter page_;
  std::vector<eqdoc::Term> terms_;
  std::vector<eqdoc::Entry> entries_;
  Words lines_;
  std::set<size_t> written_;  // by their first lines
};

using Rest = std::span<const std::string>;

// The first operand of these is another command. Their pages do not say so in a way that a program
// can read.
bool runs_a_command(std::string_view name) {
  return is_among(name, {"command", "doas", "env", "exec", "ionice", "nice", "nohup", "setsid",
                         "stdbuf", "strace", "sudo", "time", "timeout", "watch", "xargs"});
}

// What may stand before a command's name: LANG=C, the 5s of timeout, and the shell's own words.
bool is_preamble(std::string_view word) {
  const bool is_amount = word.find_first_not_of("0123456789.smhd") == std::string_view::npos &&
                         word.find_first_of("0123456789") == 0;
  return is_amount || word.find('=') != std::string_view::npos ||
         is_among(word, {"!", "{", "}", "do", "done", "elif", "else", "fi", "then", "if", "until",
                         "while", "$", ""});
}

class Explainer {
 public:
  Explainer(const Invocation& request, manuals::Finder& finder, Console& console)
      : finder_(finder), console_(console), format_(for_entries(request, console)) {}

  void explain(Rest words) {
    while (!words.empty()) {
      const std::string word = words.front();
      words = words.subspan(1);
      if (is_preamble(word)) continue;
      std::optional<manuals::PageFile> page = find(word.substr(word.rfind('/') + 1));
      if (!page) return console_.miss("No manual entry for " + word);
      while (page) page = explain_page(*page, words);
    }
  }

 private:
  // Only a command's page will do: printf(1), and not printf(3).
  std::optional<manuals::PageFile> find(const std::string& name) {
    for (const std::string_view section : {"1", "8", "6"}) {
      std::optional<manuals::PageFile> page = finder_.best(name, section);
      if (page && page->name == name) return page;
    }
    return std::nullopt;
  }

  // Takes the words that this page explains. Returns the page of a subcommand, if one follows.
  std::optional<manuals::PageFile> explain_page(const manuals::PageFile& page, Rest& words) {
    std::optional<eqdoc::Formatter> formatter = format_.load(page, console_);
    if (!formatter) {
      words = {};
      return std::nullopt;
    }
    Glossary glossary(std::move(*formatter), console_);
    if (std::exchange(has_written_, true)) console_.write("\n");
    console_.print(page.title(), true);
    console_.print_line(" - " + glossary.description());

    // The first word of these is a bundle of flags even without a dash.
    if (!words.empty() && is_among(page.name, {"ar", "jar", "tar"}) && !words[0].starts_with('-')) {
      for (const char letter : words[0]) explain_option({'-', letter}, page, glossary);
      words = words.subspan(1);
    }
    bool has_operand = false;
    for (; !words.empty() && words[0] != "--"; words = words.subspan(1)) {
      const std::string& word = words[0];
      if (word.size() > 1 && word[0] == '-') {
        if (explain_option(word, page, glossary) && words.size() > 1) words = words.subspan(1);
      } else if (runs_a_command(page.name)) {
        return std::nullopt;
      } else if (auto sub = has_operand ? std::nullopt : find(page.name + "-" + word)) {
        words = words.subspan(1);
        return sub;
      } else {
        explain_operand(word, !std::exchange(has_operand, true), glossary);
      }
    }
    words = runs_a_command(page.name) && !words.empty() ? words.subspan(1) : Rest();
    return std::nullopt;
  }

  // Returns whether the next word is its value.
  bool explain_option(const std::string& word, const manuals::PageFile& page, Glossary& glossary) {
    const Glossary::OptionWord found = glossary.read_option(word);
    for (const std::string& term : found.terms) glossary.write_first(term, console_);
    for (const std::string& each : found.unknown) {
      console_.miss("No entry for " + each + " in " + page.title());
    }
    return found.takes_next_word;
  }

  // A subcommand that has no page of its own, as in `systemctl start`, or a setting such as dd's.
  void explain_operand(const std::string& word, bool is_first, Glossary& glossary) {
    if (is_first && glossary.defines_command(word)) return glossary.write_first(word, console_);
    const size_t sign = word.find('=');
    if (sign != std::string::npos) glossary.write_first(word.substr(0, sign + 1), console_);
  }

  manuals::Finder& finder_;
  Console& console_;
  const PageFormat format_;
  bool has_written_ = false;
};

Words without_redirections(Words words) {
  Words kept;
  for (size_t i = 0; i < words.size(); ++i) {
    const size_t sign = words[i].find_first_not_of("0123456789");
    if (sign == std::string::npos || !is_one_of(words[i][sign], "<>")) {
      kept.push_back(std::move(words[i]));
    } else if (is_one_of(words[i].back(), "<>")) {
      ++i;  // the file is the next word
    }
  }
  return kept;
}

// The simple commands of a shell's line.
std::vector<Words> commands_in(std::string_view line) {
  std::vector<Words> commands = split_shell_commands(line, "|&;()`\n", "the command line");
  for (Words& command : commands) command = without_redirections(std::move(command));
  std::erase(commands, Words());
  return commands;
}

}  // namespace

void show_entries(const manuals::PageFile& page, const Invocation& request, Console& console) {
  const PageFormat format = for_entries(request, console);
  std::optional<eqdoc::Formatter> formatter = format.load(page, console);
  if (!formatter) return;
  Glossary glossary(std::move(*formatter), console);
  for (const std::string& word : request.terms) {
    // A setting is defined with its sign, as in "Restart=".
    const Glossary::OptionWord found =
        glossary.read_option(glossary.defines(word + "=") ? word + "=" : word);
    for (const std::string& term : found.terms) glossary.write_all(term, console);
    for (const std::string& unknown : found.unknown) {
      console.miss("No entry for " + unknown + " in " + page.title(), glossary.near_terms(unknown));
    }
  }
}

void explain(const Invocation& request, manuals::Finder& finder, Console& console) {
  const std::vector<Words> commands = request.operands.size() == 1
                                          ? commands_in(request.operands[0])
                                          : std::vector<Words>(1, request.operands);
  if (commands.empty() || commands[0].empty()) {
    throw Failure(Status::Usage, "what command line do you want explained?");
  }
  Explainer explainer(request, finder, console);
  for (const Words& command : commands) explainer.explain(command);
}

}  // namespace eqd::eqman
