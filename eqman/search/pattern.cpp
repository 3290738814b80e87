#include "eqman/search/pattern.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <vector>

#include "eqman/failure.h"
#include "manuals/words.h"

namespace eqd::eqman {
namespace {

constexpr std::string_view kOperators = "\\^$.[]|()*+?{}";
constexpr size_t kNone = std::string_view::npos;
constexpr size_t kMostAtoms = 1000;

bool is_word_character(char c) {
  const char letter = manuals::lower(c);
  return (letter >= 'a' && letter <= 'z') || (c >= '0' && c <= '9') || c == '_' || (c & 0x80) != 0;
}

// The length of the bracket expression that `text` starts with, or 1 if it is not closed.
size_t bracket_length(std::string_view text) {
  size_t at = text.starts_with("[^") || text.starts_with("[!") ? 2 : 1;
  for (const size_t first = at; at < text.size(); ++at) {
    if (text[at] == ']' && at > first) return at + 1;
    if (text.substr(at, 2) == "[:") at = std::min(text.find(":]", at + 2), text.size()) + 1;
  }
  return 1;
}

std::string as_regex(std::string_view source, Pattern::Syntax syntax) {
  if (syntax == Pattern::Syntax::Regex) return std::string(source);
  const bool is_wild = syntax == Pattern::Syntax::Wildcard;
  std::string regex;
  for (size_t at = 0; at < source.size(); ++at) {
    const size_t set = is_wild && source[at] == '[' ? bracket_length(source.substr(at)) : 1;
    if (set > 1) {
      regex.append("[").append(source[at + 1] == '!' ? "^" : source.substr(at + 1, 1));
      regex.append(source.substr(at + 2, set - 2));
      at += set - 1;
    } else if (is_wild && (source[at] == '*' || source[at] == '?')) {
      regex += source[at] == '*' ? ".*" : ".";
    } else {
      if (is_wild && source[at] == '\\' && at + 1 < source.size()) ++at;
      if (kOperators.find(source[at]) != kNone) regex += '\\';
      regex += source[at];
    }
  }
  return regex;
}

// The largest count of the bound that `text` starts with, as "{2,5}".
size_t largest_count(std::string_view text) {
  size_t largest = 1;
  for (const std::string& digits : manuals::split(text.substr(1, text.find('}') - 1), ",")) {
    size_t count = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), count);
    largest = std::max(largest, std::min(count, kMostAtoms) + 1);
  }
  return largest;
}

// regcomp writes a repeated group out, so ((a{99}){99}){99} would fill the memory, and a
// back-reference can take exponential time. This counts the atoms as they would be written out.
bool is_affordable(std::string_view regex) {
  std::vector<size_t> starts;  // the count at each open parenthesis
  size_t atoms = 0;
  size_t last = 0;  // in the piece that a repetition would apply to
  for (size_t at = 0; at < regex.size() && atoms <= kMostAtoms; ++at) {
    const char c = regex[at];
    if (c == '+' || c == '{' || c == '*' || c == '?') {
      const size_t copies = c == '{' ? largest_count(regex.substr(at)) : 2;
      if (c == '{') at = std::min(regex.find('}', at), regex.size());
      atoms += last * (copies - 1) + 1;
      last *= copies;
    } else if (c == ')' && !starts.empty()) {
      last = atoms - starts.back();
      starts.pop_back();
    } else {
      if (c == '(') starts.push_back(atoms);
      if (c == '[') at += bracket_length(regex.substr(at)) - 1;
      if (c == '\\' && regex.substr(++at, 1).find_first_of("123456789") == 0) return false;
      ++atoms;
      last = 1;
    }
  }
  return atoms <= kMostAtoms;
}

}  // namespace

void Pattern::Free::operator()(regex_t* regex) const {
  regfree(regex);
  std::default_delete<regex_t>()(regex);
}

Pattern::Pattern(std::string_view source, Syntax syntax, Extent extent, Case casing)
    : extent_(extent), case_(casing) {
  const bool is_ascii = std::ranges::none_of(source, [](char c) { return (c & 0x80) != 0; });
  const bool is_plain = syntax == Syntax::Literal || source.find_first_of(kOperators) == kNone;
  if (is_plain && (is_ascii || casing == Case::Match)) {
    literal_ = source;
    return;
  }
  const auto refuse = [&](std::string_view reason) {
    return Failure(Status::Trouble,
                   std::string("bad expression ").append(source).append(": ").append(reason));
  };
  std::string regex = as_regex(source, syntax);
  if (!is_affordable(regex)) throw refuse("it is too large, or has a back-reference");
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
  regmatch_t match{};
  if (regexec(regex_.get(), std::string(text).c_str(), 1, &match, 0) != 0) return std::nullopt;
  return Place{.start = static_cast<size_t>(match.rm_so), .end = static_cast<size_t>(match.rm_eo)};
}

bool Pattern::fits(std::string_view text, Place place) const {
  if (extent_ == Extent::Anywhere) return true;
  const bool runs_back = place.start > 0 && is_word_character(text[place.start - 1]);
  return !runs_back && (place.end == text.size() || !is_word_character(text[place.end]));
}

std::optional<Pattern::Place> Pattern::find_literal(std::string_view text) const {
  if (extent_ == Extent::Whole && text.size() != literal_.size()) return std::nullopt;
  if (literal_.empty()) return Place();
  const int first = literal_[0] | 0x20;  // the bit that parts the cases
  for (size_t at = 0; at + literal_.size() <= text.size(); ++at) {
    if ((text[at] | 0x20) != first) continue;
    const std::string_view piece = text.substr(at, literal_.size());
    const bool is_same =
        case_ == Case::Match ? piece == literal_ : manuals::same_ignoring_case(piece, literal_);
    const Place place{.start = at, .end = at + literal_.size()};
    if (is_same && fits(text, place)) return place;
  }
  return std::nullopt;
}

}  // namespace eqd::eqman
