#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "eqman/request.h"
#include "eqman/search/pattern.h"

namespace eqd::eqman {

// One name of a page, as a query sees it.
struct Subject {
  std::string_view name;
  std::string_view section;
};

// The words of -f or -k: man-db's keywords, or mandoc's expression.
class Query {
 public:
  // Throws Failure.
  explicit Query(const Request& request);

  // Whether turn_to() must be given the page's keys.
  bool needs_keys() const { return needs_keys_; }
  // Tries each term on what all of a page's names have in common.
  void turn_to(std::string_view description, std::string_view keys);
  // Whether the page in hand is found under that name.
  bool matches(Subject subject);
  // The words that nothing has matched so far.
  std::vector<std::string> unmatched() const;

 private:
  struct Term {
    std::string word;
    std::optional<Pattern> for_name;
    std::optional<Pattern> for_description;
    std::optional<Pattern> for_values;   // of the section, and of the keys
    std::vector<std::string_view> keys;  // "sec" and "any" are among them
    bool holds_for_page = false;
    bool has_matched = false;
  };
  // The expression in postfix order, so that no depth of parentheses needs a deep stack.
  enum class Step : uint8_t { NextTerm, And, Or };

  void parse(const Request& request);
  void add_keyword(std::string_view word, const Request& request);
  bool add_keyed_term(std::string_view word, Pattern::Case casing);
  static bool holds_for_keys(const Term& term, std::string_view keys);
  static bool has_key(const Term& term, std::string_view key);

  std::vector<Term> terms_;
  std::vector<Step> steps_;
  std::vector<uint8_t> truths_;
  bool needs_keys_ = false;
};

}  // namespace eqd::eqman
