#include "programs/eqman/search/query.h"

#include <algorithm>
#include <utility>

#include "programs/eqman/failure.h"
#include "programs/eqman/index/keys.h"
#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

using Case = Pattern::Case;
using Extent = Pattern::Extent;
using Syntax = Pattern::Syntax;

// The operators that wait for their right side, loosest first.
enum class Waiting : uint8_t { Parenthesis, Or, And };

Failure misplaced(std::string_view what) {
  return {Status::Usage, std::string("bad expression: misplaced ").append(what)};
}

bool matches_a_line(const Pattern& pattern, std::string_view lines) {
  if (!pattern.may_be_within(lines)) return false;
  while (!lines.empty()) {
    if (pattern.matches(take_field(lines, '\n'))) return true;
  }
  return false;
}

}  // namespace

Query::Query(const Request& request) {
  const bool is_expression = request.mode == Mode::Apropos && !request.is_exact &&
                             request.syntax != Request::Syntax::Wildcard;
  if (is_expression) {
    parse(request);
    return;
  }
  for (const std::string& word : request.operands) {
    add_keyword(word, request);
    if (terms_.size() > 1) steps_.push_back(request.needs_every_word ? Step::And : Step::Or);
  }
}

// Puts the operators between terms into the steps, by their precedence.
class Query::Joints {
 public:
  explicit Joints(std::vector<Step>& steps) : steps_(steps) {}

  void join(Waiting joint) {
    reduce(joint);
    waiting_.push_back(joint);
  }
  void open() { waiting_.push_back(Waiting::Parenthesis); }
  void close() {
    reduce(Waiting::Or);
    if (waiting_.empty()) throw misplaced(")");
    waiting_.pop_back();
  }
  void finish() {
    reduce(Waiting::Or);
    if (!waiting_.empty()) throw misplaced("(");
  }

 private:
  void reduce(Waiting loosest) {
    for (; !waiting_.empty() && waiting_.back() >= loosest; waiting_.pop_back()) {
      steps_.push_back(waiting_.back() == Waiting::And ? Step::And : Step::Or);
    }
  }

  std::vector<Step>& steps_;
  std::vector<Waiting> waiting_;
};

void Query::parse(const Request& request) {
  const Waiting unspoken = request.needs_every_word ? Waiting::And : Waiting::Or;
  Joints joints(steps_);
  bool follows_term = false;
  Case casing = Case::Match;
  for (const std::string& word : request.operands) {
    if (word == "-a" || word == "-o" || word == ")") {
      if (!std::exchange(follows_term, word == ")")) throw misplaced(word);
      if (word == "-a") joints.join(Waiting::And);
      if (word == "-o") joints.join(Waiting::Or);
      if (word == ")") joints.close();
      continue;
    }
    if (follows_term) joints.join(unspoken);
    follows_term = word != "(" && word != "-i";
    if (word == "(") {
      joints.open();
    } else if (word == "-i") {
      casing = Case::Ignore;
    } else if (!add_keyed_term(word, std::exchange(casing, Case::Match))) {
      add_keyword(word, request);
    }
  }
  if (!follows_term) throw misplaced(request.operands.back());
  joints.finish();
}

void Query::add_keyword(std::string_view word, const Request& request) {
  const bool is_apropos = request.mode == Mode::Apropos;
  Syntax syntax = is_apropos && !request.is_exact ? Syntax::Regex : Syntax::Literal;
  if (request.syntax == Request::Syntax::Regex) syntax = Syntax::Regex;
  if (request.syntax == Request::Syntax::Wildcard) syntax = Syntax::Wildcard;
  const Extent of_name = request.is_as_mandoc ? Extent::Words : Extent::Whole;
  const bool is_whole = syntax == Syntax::Wildcard && request.is_exact;
  const Extent of_description = is_whole ? Extent::Whole : Extent::Words;
  const bool is_regex = syntax == Syntax::Regex;
  Term& term = terms_.emplace_back();
  term.word = word;
  term.for_name.emplace(word, syntax, is_regex ? Extent::Anywhere : of_name);
  if (is_apropos) {
    term.for_description.emplace(word, syntax, is_regex ? Extent::Anywhere : of_description);
  }
  steps_.push_back(Step::NextTerm);
}

// "Ev=PAGER", "Nm,Nd~^x" or "=.conf". Any other word with such a sign is a keyword.
bool Query::add_keyed_term(std::string_view word, Case casing) {
  const size_t sign = word.find_first_of("=~");
  if (sign == std::string_view::npos) return false;
  Term term;
  term.word = word;
  std::vector<std::string_view> keys;
  for (const std::string& name : split(word.substr(0, sign), ",")) {
    const std::optional<std::string_view> key = key_named(name);
    if (!key) return false;
    keys.push_back(*key);
    if (key != "Nm" && key != "Nd" && key != "sec") term.stored_keys.push_back(*key);
  }
  if (keys.empty()) keys = {"Nm", "Nd"};
  const auto has_key = [&](std::string_view key) {
    return std::ranges::any_of(keys, [&](auto each) { return each == key || each == "any"; });
  };
  term.is_for_section = has_key("sec");
  const auto pattern = [&, value = word.substr(sign + 1)] {
    return word[sign] == '=' ? Pattern(value, Syntax::Literal, Extent::Anywhere)
                             : Pattern(value, Syntax::Regex, Extent::Anywhere, casing);
  };
  if (has_key("Nm")) term.for_name = pattern();
  if (has_key("Nd")) term.for_description = pattern();
  term.for_values = pattern();
  terms_.push_back(std::move(term));
  steps_.push_back(Step::NextTerm);
  return true;
}

bool Query::needs_keys() const {
  return std::ranges::any_of(terms_, [](const Term& term) { return !term.stored_keys.empty(); });
}

void Query::look_up_keys(Database& database) {
  for (Term& term : terms_) {
    term.texts.clear();
    for (const std::string_view key : term.stored_keys) {
      Statement row = database.prepare(key == "any" ? "SELECT text, list FROM keys"
                                                    : "SELECT text, list FROM keys WHERE key = ?");
      if (key != "any") row.with(key);
      while (term.for_values && row.next()) {
        if (matches_a_line(*term.for_values, row.text(1))) term.texts.push_back(row.number(0));
      }
    }
    std::ranges::sort(term.texts);
  }
}

// A term's patterns differ only in how much they must match, so any one will tell.
bool Query::has_clue(const Term& term, std::string_view words) {
  if (term.for_name) return term.for_name->may_be_within(words);
  const bool is_in_catalog = term.for_description || term.is_for_section;
  return is_in_catalog && term.for_values && term.for_values->may_be_within(words);
}

bool Query::turn_to(const CatalogEntry& page) {
  bool may_match = false;
  for (Term& term : terms_) {
    term.holds_for_page = std::ranges::binary_search(term.texts, page.text);
    if (!term.holds_for_page && !has_clue(term, page.words)) continue;
    may_match = true;
    if (!term.holds_for_page && term.for_description) {
      term.holds_for_page = term.for_description->matches(page.description());
    }
  }
  return may_match;
}

bool Query::matches(Subject subject) {
  truths_.clear();
  auto term = terms_.begin();
  for (const Step step : steps_) {
    if (step == Step::NextTerm) {
      const std::optional<Pattern>& for_values = term->for_values;
      const std::optional<Pattern>& for_name = term->for_name;
      const bool holds =
          term->holds_for_page || (for_name && for_name->matches(subject.name)) ||
          (for_values && term->is_for_section && for_values->matches(subject.section));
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

std::vector<std::string> Query::unmatched() const {
  std::vector<std::string> words;
  for (const Term& term : terms_) {
    if (!term.has_matched) words.push_back(term.word);
  }
  return words;
}

}  // namespace eqd::eqman
