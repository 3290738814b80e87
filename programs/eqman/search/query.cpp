// Parses the words of -f and -k, and tries them on pages.
#include <algorithm>
#include <utility>

#include "programs/eqman/search/search.h"
#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

using Case = Pattern::Case;
using Extent = Pattern::Extent;

// PCRE2 bounds the time for one text, and this bounds it for all of them.
constexpr int kMostSeconds = 3;

Failure misplaced(std::string_view what) {
  return {Status::Usage, std::string("bad expression: misplaced ").append(what)};
}

}  // namespace

Query::Query(const Invocation& request) {
  const bool is_expression = request.mode == Task::Apropos && !request.is_exact &&
                             request.syntax != PatternSyntax::Wildcard;
  if (is_expression) {
    parse(request);
    return;
  }
  for (const std::string& word : request.operands) {
    add_keyword(word, request);
    if (terms_.size() > 1) steps_.push_back(usual_joint(request));
  }
}

// Moves the waiting operators that bind at least as tightly as `loosest` to the steps.
void Query::end_operands(std::vector<Step>& waiting, Step loosest) {
  for (; !waiting.empty() && waiting.back() >= loosest; waiting.pop_back()) {
    steps_.push_back(waiting.back());
  }
}

void Query::parse(const Invocation& request) {
  std::vector<Step> waiting;  // the operators that lack their right side
  const auto join_by = [&](Step joint) {
    end_operands(waiting, joint);
    waiting.push_back(joint);
  };
  bool follows_term = false;
  Case casing = Case::Match;
  for (const std::string& word : request.operands) {
    if (word == ")") {
      end_operands(waiting, Step::Or);
      if (!follows_term || waiting.empty()) throw misplaced(word);
      waiting.pop_back();
      continue;
    }
    if (is_among(word, {"-a", "-o"})) {
      if (!std::exchange(follows_term, false)) throw misplaced(word);
      join_by(word == "-a" ? Step::And : Step::Or);
      continue;
    }
    if (follows_term) join_by(usual_joint(request));
    follows_term = word != "(" && word != "-i";
    if (word == "(") {
      waiting.push_back(Step::Parenthesis);
    } else if (word == "-i") {
      casing = Case::Ignore;
    } else if (!add_keyed_term(word, std::exchange(casing, Case::Match))) {
      add_keyword(word, request);
    }
  }
  if (!follows_term) throw misplaced(request.operands.back());
  end_operands(waiting, Step::Or);
  if (!waiting.empty()) throw misplaced("(");
}

void Query::add_keyword(std::string_view word, const Invocation& request) {
  const bool is_apropos = request.mode == Task::Apropos;
  const PatternSyntax syntax = request.syntax.value_or(
      is_apropos && !request.is_exact ? PatternSyntax::Regex : PatternSyntax::Literal);
  Term& term = terms_.emplace_back(Term{std::string(word), {word, syntax, Extent::Anywhere}});
  const auto pattern = [&](bool is_whole) {
    if (syntax == PatternSyntax::Regex) return term.anywhere;
    return Pattern(word, syntax, is_whole ? Extent::Whole : Extent::Words);
  };
  term.for_name = pattern(!request.is_as_mandoc);
  if (is_apropos)
    term.for_description = pattern(syntax == PatternSyntax::Wildcard && request.is_exact);
  steps_.push_back(Step::NextTerm);
}

// "Ev=PAGER", "Nm,Nd~^x" or "=.conf". Any other word with such a sign is a keyword.
bool Query::add_keyed_term(std::string_view word, Case casing) {
  const size_t sign = word.find_first_of("=~");
  if (sign == std::string_view::npos) return false;
  std::vector<std::string_view> keys;
  for (const std::string& name : split(word.substr(0, sign), ",")) {
    const std::optional<std::string_view> key = key_named(name);
    if (!key) return false;
    keys.push_back(*key);
  }
  if (keys.empty()) keys = {"Nm", "Nd"};
  const bool is_regex = word[sign] == '~';
  const Pattern pattern(word.substr(sign + 1),
                        is_regex ? PatternSyntax::Regex : PatternSyntax::Literal, Extent::Anywhere,
                        is_regex ? casing : Case::Ignore);
  Term& term = terms_.emplace_back(Term{std::string(word), pattern});
  for (const std::string_view key : keys) {
    if (key == "Nm" || key == "any") term.for_name = pattern;
    if (key == "Nd" || key == "any") term.for_description = pattern;
    if (key == "sec" || key == "any") term.is_for_section = true;
    if (!is_among(key, {"Nm", "Nd", "sec"})) term.stored_keys.push_back(key);
  }
  steps_.push_back(Step::NextTerm);
  return true;
}

bool Query::needs_keys() const {
  return std::ranges::any_of(terms_, [](const Term& term) { return !term.stored_keys.empty(); });
}

void Query::check_time() {
  constexpr size_t kTriesPerCheck = 32;
  if (++tries_ % kTriesPerCheck != 0 || std::clock() - start_ < kMostSeconds * CLOCKS_PER_SEC)
    return;
  throw Failure(Status::Trouble, "bad expression: the search takes more than " +
                                     std::to_string(kMostSeconds) + " seconds");
}

bool Query::matches_a_line(const Pattern& pattern, std::string_view lines) {
  check_time();
  if (!pattern.may_match_a_line(lines)) return false;
  for (; !lines.empty(); check_time()) {
    if (pattern.matches(take_field(lines, '\n'))) return true;
  }
  return false;
}

void Query::look_up_keys(Database& database) {
  start_ = std::clock();
  for (Term& term : terms_) {
    term.texts.clear();
    for (const std::string_view key : term.stored_keys) {
      SqlStatement row =
          database.prepare(key == "any" ? "SELECT text, list FROM keys"
                                        : "SELECT text, list FROM keys WHERE key = ?");
      if (key != "any") row.with(key);
      while (row.next()) {
        if (matches_a_line(term.anywhere, row.text(1))) term.texts.push_back(row.number(0));
      }
    }
    std::ranges::sort(term.texts);
  }
}

bool Query::turn_to(const CatalogEntry& page) {
  check_time();
  bool may_match = false;
  for (Term& term : terms_) {
    term.holds_for_page = std::ranges::binary_search(term.texts, page.text);
    // Most pages match nowhere, which one pass over all their words shows.
    const bool is_in_words =
        (term.for_name || term.for_description) && term.anywhere.may_match_a_line(page.words);
    if (!term.holds_for_page && !term.is_for_section && !is_in_words) continue;
    may_match = true;
    if (!term.holds_for_page && term.for_description) {
      term.holds_for_page = term.for_description->matches(page.description());
    }
  }
  return may_match;
}

bool Query::matches(const Title& title) {
  check_time();
  truths_.clear();
  auto term = terms_.begin();
  for (const Step step : steps_) {
    if (step == Step::NextTerm) {
      const std::optional<Pattern>& for_name = term->for_name;
      const bool holds = term->holds_for_page || (for_name && for_name->matches(title.name)) ||
                         (term->is_for_section && term->anywhere.matches(title.section));
      term->has_matched = term->has_matched || holds;
      truths_.push_back(holds ? 1 : 0);
      ++term;
      continue;
    }
    const uint8_t right = truths_.back();
    truths_.pop_back();
    truths_.back() = step == Step::And ? truths_.back() & right : truths_.back() | right;
  }
  return truths_.back() != 0;
}

Words Query::unmatched() const {
  Words words;
  for (const Term& term : terms_) {
    if (!term.has_matched) words.push_back(term.word);
  }
  return words;
}

}  // namespace eqd::eqman
