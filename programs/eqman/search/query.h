#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "programs/eqman/index/catalog.h"
#include "programs/eqman/index/database.h"
#include "programs/eqman/request.h"
#include "programs/eqman/search/pattern.h"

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

  // Whether it asks about more than names, descriptions and sections.
  bool needs_keys() const;
  // Finds the pages that have the keys' values. It comes before any turn_to().
  void look_up_keys(Database& database);
  // Tries each term on what all of a page's names have in common. False if no name can match.
  bool turn_to(const CatalogEntry& page);
  // Whether the page in hand is found under that name.
  bool matches(Subject subject);
  // The words that nothing has matched so far.
  std::vector<std::string> unmatched() const;

 private:
  struct Term {
    std::string word;
    std::optional<Pattern> for_name;
    std::optional<Pattern> for_description;
    std::optional<Pattern> for_values;          // of the section, and of the keys
    std::vector<std::string_view> stored_keys;  // "any" may be among them
    std::vector<int64_t> texts;                 // of the pages in which those match, sorted
    bool is_for_section = false;
    bool holds_for_page = false;
    bool has_matched = false;
  };
  // The expression in postfix order, so that no depth of parentheses needs a deep stack.
  enum class Step : uint8_t { NextTerm, And, Or };
  class Joints;

  void parse(const Request& request);
  void add_keyword(std::string_view word, const Request& request);
  bool add_keyed_term(std::string_view word, Pattern::Case casing);
  static bool has_clue(const Term& term, std::string_view words);

  std::vector<Term> terms_;
  std::vector<Step> steps_;
  std::vector<uint8_t> truths_;
};

}  // namespace eqd::eqman
