#include "programs/eqman/search/pattern.h"

#include <algorithm>
#include <array>
#include <utility>

#include "programs/eqman/failure.h"
#include "programs/eqman/search/regex_text.h"
#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

constexpr size_t kNone = std::string_view::npos;

bool is_word_character(char c) {
  const char letter = to_lower(c);
  return (letter >= 'a' && letter <= 'z') || (c >= '0' && c <= '9') || c == '_' || (c & 0x80) != 0;
}

// The place of the first `piece` from `from` on, whatever its case. memchr finds the character at
// `pivot`, which is meant to be its rarest.
size_t find_ignoring_case(std::string_view text, std::string_view piece, size_t pivot,
                          size_t from) {
  const char small = to_lower(piece[pivot]);
  const char capital = small >= 'a' && small <= 'z' ? static_cast<char>(small - 32) : small;
  size_t next_small = text.find(small, from + pivot);
  size_t next_capital = capital == small ? kNone : text.find(capital, from + pivot);
  for (size_t at = 0; (at = std::min(next_small, next_capital)) != kNone;) {
    if (equals_ignoring_case(text.substr(at - pivot, piece.size()), piece)) return at - pivot;
    (at == next_small ? next_small : next_capital) = text.find(text[at], at + 1);
  }
  return kNone;
}

size_t rarest_place(std::string_view piece) {
  constexpr std::string_view kCommonestFirst = " et_siraocnlpdmfgubhvykxwzqj";
  const auto rarity = [&](char c) { return kCommonestFirst.find(to_lower(c)); };
  return static_cast<size_t>(std::ranges::max_element(piece, {}, rarity) - piece.begin());
}

}  // namespace

void Pattern::Free::operator()(regex_t* regex) const {
  regfree(regex);
  std::default_delete<regex_t>()(regex);
}

Pattern::Pattern(std::string_view source, Syntax syntax, Extent extent, Case casing)
    : extent_(extent), case_(casing) {
  const bool is_ascii = std::ranges::none_of(source, [](char c) { return (c & 0x80) != 0; });
  const bool is_plain = syntax == Syntax::Literal || !has_operators(source);
  if (is_plain && (is_ascii || casing == Case::Match)) {
    if (!source.empty())
      clues_.push_back({.text = std::string(source), .pivot = rarest_place(source)});
    return;
  }
  const auto refuse = [&](std::string_view reason) {
    return Failure(Status::Trouble,
                   std::string("bad expression ").append(source).append(": ").append(reason));
  };
  std::string regex(source);
  if (syntax == Syntax::Literal) regex = regex_for_text(source);
  if (syntax == Syntax::Wildcard) regex = regex_for_wildcard(source);
  if (!is_affordable(regex)) throw refuse("it is too large, or has a back-reference");
  for (std::string& clue : clues_of(regex)) {
    const size_t pivot = rarest_place(clue);
    clues_.push_back({.text = std::move(clue), .pivot = pivot});
  }
  if (extent == Extent::Whole) regex = "^(" + regex + ")$";
  if (extent == Extent::Words) regex = "(^|[^[:alnum:]_])(" + regex + ")($|[^[:alnum:]_])";
  auto compiled = std::make_unique<regex_t>();
  // Only literal words are ever asked where they match.
  const int flags = REG_EXTENDED | (casing == Case::Ignore ? REG_ICASE : 0) |
                    (syntax == Syntax::Literal ? 0 : REG_NOSUB);
  if (const int error = regcomp(compiled.get(), regex.c_str(), flags); error != 0) {
    std::array<char, 128> reason{};
    regerror(error, compiled.get(), reason.data(), reason.size());
    throw refuse(reason.data());
  }
  regex_.reset(compiled.release());
}

std::optional<Pattern::Place> Pattern::find(std::string_view text) const {
  if (regex_ == nullptr) return find_literal(text);
  if (!may_be_within(text)) return std::nullopt;
  regmatch_t match{};
  if (regexec(regex_.get(), std::string(text).c_str(), 1, &match, 0) != 0) return std::nullopt;
  return Place{.start = static_cast<size_t>(match.rm_so), .end = static_cast<size_t>(match.rm_eo)};
}

bool Pattern::fits(std::string_view text, Place place) const {
  if (extent_ == Extent::Anywhere) return true;
  const bool runs_back = place.start > 0 && is_word_character(text[place.start - 1]);
  return !runs_back && (place.end == text.size() || !is_word_character(text[place.end]));
}

bool Pattern::may_be_within(std::string_view text) const {
  return clues_.empty() || std::ranges::any_of(clues_, [&](const Clue& clue) {
           return find_ignoring_case(text, clue.text, clue.pivot, 0) != kNone;
         });
}

std::optional<Pattern::Place> Pattern::find_literal(std::string_view text) const {
  if (clues_.empty()) return extent_ == Extent::Anywhere ? std::optional(Place()) : std::nullopt;
  const auto& [literal, pivot] = clues_[0];
  if (extent_ == Extent::Whole && text.size() != literal.size()) return std::nullopt;
  for (size_t at = 0; (at = find_ignoring_case(text, literal, pivot, at)) != kNone; ++at) {
    const Place place{.start = at, .end = at + literal.size()};
    const bool is_same = case_ == Case::Ignore || text.substr(at).starts_with(literal);
    if (is_same && fits(text, place)) return place;
  }
  return std::nullopt;
}

}  // namespace eqd::eqman
