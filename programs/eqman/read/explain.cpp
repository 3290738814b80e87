#include "programs/eqman/read/explain.h"

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "programs/eqman/read/entries.h"
#include "programs/eqman/read/look.h"
#include "programs/eqman/read/shell_line.h"

namespace eqd::eqman {
namespace {

using Rest = std::span<const std::string>;

// A page does not say these two things in a way that a program can read.
// Their first operand is another command.
constexpr std::string_view kRunners[] = {"command", "doas",  "env",     "exec",   "ionice",
                                         "nice",    "nohup", "setsid",  "stdbuf", "strace",
                                         "sudo",    "time",  "timeout", "watch",  "xargs"};
// Their first word is a bundle of flags even without a dash.
constexpr std::string_view kDashless[] = {"ar", "jar", "tar"};

bool is_among(std::string_view word, std::span<const std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

// What may stand before a command's name: LANG=C, the 5s of timeout, and the shell's own words.
bool is_preamble(std::string_view word) {
  constexpr std::string_view kReserved[] = {"!",  "{",    "}",  "do",    "done",  "elif", "else",
                                            "fi", "then", "if", "until", "while", "$",    ""};
  const bool is_amount = word.find_first_not_of("0123456789.smhd") == std::string_view::npos &&
                         word.find_first_of("0123456789") == 0;
  return is_amount || word.find('=') != std::string_view::npos || is_among(word, kReserved);
}

class Explainer {
 public:
  Explainer(const Request& request, manuals::Finder& finder, Console& console)
      : finder_(finder), console_(console), look_(request, console, std::nullopt) {
    if (!look_.settings().is_for_terminal()) {
      throw Failure(Status::Usage, "an entry is written only as utf8, ascii or text");
    }
  }

  void explain(Rest words) {
    while (!words.empty()) {
      const std::string word = words.front();
      words = words.subspan(1);
      if (is_preamble(word)) continue;
      std::optional<manuals::Page> page = find(word.substr(word.rfind('/') + 1));
      if (!page) return miss("No manual entry for " + word);
      while (page) page = explain_page(*page, words);
    }
  }

 private:
  // Only a command's page will do: printf(1), and not printf(3).
  std::optional<manuals::Page> find(const std::string& name) {
    for (const std::string_view section : {"1", "8", "6"}) {
      std::optional<manuals::Page> page = finder_.best(name, section);
      if (page && page->name == name) return page;
    }
    return std::nullopt;
  }

  void miss(const std::string& message) {
    console_.say(message);
    console_.note_status(Status::NotFound);
  }

  // Takes the words that this page explains. Returns the page of a subcommand, if one follows.
  std::optional<manuals::Page> explain_page(const manuals::Page& page, Rest& words) {
    std::optional<eqdoc::Formatter> formatter = look_.load(page, console_);
    if (!formatter) {
      words = {};
      return std::nullopt;
    }
    Glossary glossary(std::move(*formatter), look_, console_);
    if (std::exchange(has_written_, true)) console_.write("\n");
    console_.print(page.title(), true);
    console_.print_line(" - " + glossary.description());

    if (!words.empty() && is_among(page.name, kDashless) && !words[0].starts_with('-')) {
      for (const char letter : words[0]) explain_option({'-', letter}, page, glossary);
      words = words.subspan(1);
    }
    bool has_operand = false;
    for (; !words.empty() && words[0] != "--"; words = words.subspan(1)) {
      const std::string& word = words[0];
      if (word.size() > 1 && word[0] == '-') {
        if (explain_option(word, page, glossary) && words.size() > 1) words = words.subspan(1);
      } else if (is_among(page.name, kRunners)) {
        return std::nullopt;
      } else if (auto sub = has_operand ? std::nullopt : find(page.name + "-" + word)) {
        words = words.subspan(1);
        return sub;
      } else {
        explain_operand(word, !std::exchange(has_operand, true), glossary);
      }
    }
    words = is_among(page.name, kRunners) && !words.empty() ? words.subspan(1) : Rest();
    return std::nullopt;
  }

  // Returns whether the next word is its value.
  bool explain_option(const std::string& word, const manuals::Page& page, Glossary& glossary) {
    const Glossary::Reading reading = glossary.read_option(word);
    for (const std::string& term : reading.terms) glossary.write_first(term, console_);
    for (const std::string& each : reading.unknown) {
      miss("No entry for " + each + " in " + page.title());
    }
    return reading.takes_next_word;
  }

  // A subcommand that has no page of its own, as in `systemctl start`, or a setting such as dd's.
  void explain_operand(const std::string& word, bool is_first, Glossary& glossary) {
    if (is_first && glossary.defines_command(word)) return glossary.write_first(word, console_);
    const size_t sign = word.find('=');
    if (sign != std::string::npos) glossary.write_first(word.substr(0, sign + 1), console_);
  }

  manuals::Finder& finder_;
  Console& console_;
  const Look look_;
  bool has_written_ = false;
};

}  // namespace

void explain(const Request& request, manuals::Finder& finder, Console& console) {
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
