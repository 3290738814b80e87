#pragma once

#include <cstddef>
#include <cstdint>
#include <ctime>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "programs/eqman/index/index.h"
#include "programs/eqman/request.h"
#include "programs/manuals/finder.h"

struct pcre2_real_code_8;

// Searching the index: -f, -k and -K.
namespace eqd::eqman {

// What a user's word is to match. Any thread may use it. A Syntax::Regex is a POSIX extended
// expression, with GNU's \<, \>, \b, \w and \s.
class Pattern {
 public:
  // How much of a text has to match.
  enum class Extent : uint8_t { Anywhere, Words, Whole };
  enum class Case : uint8_t { Ignore, Match };

  struct Place {
    size_t start = 0;
    size_t end = 0;
  };

  // These throw Failure for an expression that is wrong, or that takes too many steps on a text.
  Pattern(std::string_view source, PatternSyntax syntax, Extent extent, Case casing = Case::Ignore);
  std::optional<Place> find(std::string_view text) const;
  bool matches(std::string_view text) const { return find(text).has_value(); }

  // False if no line of the text can match, nor the part of any line before a tab.
  bool may_match_a_line(std::string_view lines) const;

 private:
  std::string source_;
  std::shared_ptr<pcre2_real_code_8> code_;
};

// The words of -f or -k: man-db's keywords, or mandoc's expression.
class Query {
 public:
  // It and the searching functions throw Failure.
  explicit Query(const Invocation& request);

  // Whether it asks about more than names, descriptions and sections.
  bool needs_keys() const;
  // Finds the pages that have the keys' values. It comes before any turn_to().
  void look_up_keys(Database& database);
  // Tries each term on what all of a page's names have in common. False if no name can match.
  bool turn_to(const CatalogEntry& page);
  // Whether the current page is found under that name.
  bool matches(const Title& title);
  // The words that nothing has matched so far.
  Words unmatched() const;

 private:
  struct Term {
    std::string word;
    Pattern anywhere;  // as sections and the values of keys are matched
    std::optional<Pattern> for_name{};
    std::optional<Pattern> for_description{};
    std::vector<std::string_view> stored_keys{};  // "any" may be among them
    std::vector<int64_t> texts{};                 // of the pages in which those match, sorted
    bool is_for_section = false;
    bool holds_for_page = false;
    bool has_matched = false;
  };
  // The expression in postfix order, so that no depth of parentheses needs a deep stack.
  // The operators are in the order of their precedence.
  enum class Step : uint8_t { NextTerm, Parenthesis, Or, And };

  static Step usual_joint(const Invocation& request) {
    return request.needs_every_word ? Step::And : Step::Or;
  }
  void end_operands(std::vector<Step>& waiting, Step loosest);
  void parse(const Invocation& request);
  void add_keyword(std::string_view word, const Invocation& request);
  bool add_keyed_term(std::string_view word, Pattern::Case casing);
  void check_time();
  bool matches_a_line(const Pattern& pattern, std::string_view lines);

  std::vector<Term> terms_;
  std::vector<Step> steps_;
  std::vector<uint8_t> truths_;
  std::clock_t start_ = 0;
  size_t tries_ = 0;
};

// -f and -k. They search every section, unless -s names some.
void list_matches(const Invocation& request, const manuals::Finder& finder, Console& console);

// The best page whose NAME section has a name that no file has, if an index is there to say so.
std::optional<manuals::PageFile> find_by_other_name(const manuals::Finder& finder,
                                                    std::string_view name,
                                                    std::string_view section);

// Whether -s, as a list, lets in a section: 3 takes 3perl, but 3p does not.
bool is_section_wanted(const Words& wanted, std::string_view section);

// -K: lists the pages that have every operand, best first, each with an excerpt.
void search_full_text(const Invocation& request, const manuals::Finder& finder, Console& console);

}  // namespace eqd::eqman
