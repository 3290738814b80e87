#include "programs/eqman/read/entries.h"

#include <algorithm>

#include "api/diagnostic.h"
#include "programs/eqman/read/near_names.h"
#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

constexpr size_t kNone = std::string_view::npos;

// Whether a tag shows a value that must be given: "-f, --file=ARCHIVE" and "-m <msg>" do, and
// "--color[=WHEN]" and "-a, --all" do not.
bool shows_value(std::string_view tag) {
  std::string required;
  size_t depth = 0;
  for (const char c : tag) {
    if (c == '[') ++depth;
    if (depth == 0) required += c;
    if (c == ']' && depth > 0) --depth;
  }
  return std::ranges::any_of(split(required, " \t,|"), [](const std::string& word) {
    const bool is_option = word.starts_with('-') || word.starts_with('+');
    return is_option ? word.find_first_of("=<") != kNone : word != "or";
  });
}

// Lays out a tag and its paragraphs as man does.
void add_plain_entry(std::string_view text, std::vector<std::string>& lines) {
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

}  // namespace

Glossary::Glossary(eqdoc::Formatter page, const Look& look, Console& console)
    : page_(std::move(page)) {
  std::string room;
  for (auto text = look.finish(page_.render_with_entries(entries_), room); !text.empty();) {
    lines_.emplace_back(take_field(text, '\n'));
  }
  terms_ = page_.terms();
  add_unplaced_terms();
  report_faults(page_, console);
}

// A term that the terminal's output cannot place still has its words. They follow the page's lines.
void Glossary::add_unplaced_terms() {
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

bool Glossary::defines(std::string_view term) const {
  return std::ranges::find(entries_, term, &eqdoc::Entry::term) != entries_.end();
}

bool Glossary::defines_command(std::string_view word) const {
  return std::ranges::any_of(terms_, [&](const eqdoc::Term& term) {
    const bool may_be =
        term.kind == eqdoc::TermKind::Command || term.kind == eqdoc::TermKind::Other;
    return may_be && term.name == word;
  });
}

bool Glossary::takes_value(std::string_view option) {
  const auto term = std::ranges::find(terms_, option, &eqdoc::Term::name);
  if (term == terms_.end()) return false;
  const std::string entry = page_.text_of_term(static_cast<size_t>(term - terms_.begin()));
  for (std::string_view lines = entry; lines.starts_with('-');) {
    const std::string_view tag = take_field(lines, '\n');
    if (tag.find(option) != kNone) return shows_value(tag);
  }
  return false;
}

// As getopt_long reads it, a start that only one option has will do. --no-x may be told under --x.
std::optional<std::string> Glossary::long_option(std::string_view name) const {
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

Glossary::Reading Glossary::read_option(std::string_view word) {
  Reading reading;
  const std::string_view name = word.substr(0, word.find('='));
  for (const std::string_view spelling : {word, name}) {
    const std::optional<std::string> term = long_option(spelling);
    if (!term) continue;
    reading.terms = {*term};
    reading.takes_next_word = name == word && takes_value(*term);
    return reading;
  }
  if (word.starts_with("--") || !word.starts_with('-')) {
    reading.unknown.emplace_back(name);
    return reading;
  }
  return read_bundle(word);
}

// A bundle ends at the first flag that takes a value, which is then the rest of the word.
Glossary::Reading Glossary::read_bundle(std::string_view word) {
  Reading reading;
  for (size_t at = 1; at < word.size(); ++at) {
    const std::string flag = {'-', word[at]};
    if (!defines(flag)) {
      const bool is_value = at > 1 && word.find_first_of("0123456789=", at) == at;
      if (is_value) break;
      // An unknown -name is one option, but the 9 of -9k is only the first of a bundle.
      const bool is_one_option = at == 1 && word.find_first_of("0123456789") != 1;
      reading.unknown.push_back(is_one_option ? std::string(word) : flag);
      if (is_one_option) break;
      continue;
    }
    reading.terms.push_back(flag);
    if (takes_value(flag)) {
      reading.takes_next_word = at + 1 == word.size();
      break;
    }
  }
  return reading;
}

std::vector<std::string> Glossary::near_terms(std::string_view word) const {
  std::vector<std::string_view> names;
  names.reserve(terms_.size());
  for (const eqdoc::Term& term : terms_) names.push_back(term.name);
  return word.size() > 2 ? near_names(word, names) : std::vector<std::string>();
}

void Glossary::write(const eqdoc::Entry& entry, Console& console) {
  if (!written_.insert(entry.first_line).second) return;
  if (written_.size() > 1) console.write("\n");
  size_t end = std::min(entry.last_line, lines_.size());
  while (end > entry.first_line && lines_[end - 1].empty()) --end;
  for (size_t line = std::max<size_t>(entry.first_line, 1); line <= end; ++line) {
    console.write(lines_[line - 1]);
    console.write("\n");
  }
}

void Glossary::write_first(std::string_view term, Console& console) {
  const auto entry = std::ranges::find(entries_, term, &eqdoc::Entry::term);
  if (entry != entries_.end()) write(*entry, console);
}

void Glossary::write_all(std::string_view term, Console& console) {
  for (const eqdoc::Entry& entry : entries_) {
    if (entry.term == term) write(entry, console);
  }
}

void show_entries(const manuals::Page& page, const Request& request, Console& console) {
  const Look look(request, console, std::nullopt);
  if (!look.settings().is_for_terminal()) {
    throw Failure(Status::Usage, "an entry is written only as utf8, ascii or text");
  }
  std::optional<eqdoc::Formatter> formatter = look.load(page, console);
  if (!formatter) return;
  Glossary glossary(std::move(*formatter), look, console);
  for (const std::string& word : request.terms) {
    // A setting is defined with its sign, as in "Restart=".
    const Glossary::Reading reading =
        glossary.read_option(glossary.defines(word + "=") ? word + "=" : word);
    for (const std::string& term : reading.terms) glossary.write_all(term, console);
    for (const std::string& unknown : reading.unknown) {
      console.say("No entry for " + unknown + " in " + page.title());
      console.note_status(Status::NotFound);
      const std::vector<std::string> near = glossary.near_terms(unknown);
      if (!near.empty()) console.say("Did you mean " + join(near, " or ") + "?");
    }
  }
}

}  // namespace eqd::eqman
