#include "eqn/ligatures.h"

#include "core/text/ascii.h"

namespace eqd::eqn {
namespace {

constexpr Word kLongLigatures[] = {
    {"...", Keyword::Symbol, Known::NotToMandoc, kLowDots},
    {"<=>", Keyword::Symbol, Known::NotToMandoc, "\\(hA"},
    {"<==>", Keyword::Symbol, Known::NotToMandoc, "\\(hA"},
    {"==>", Keyword::Symbol, Known::NotToMandoc, "\\(rA"},
    {"<->", Keyword::Symbol, Known::NotToMandoc, "\\(<>"},
};

char before(std::string_view word, size_t at) { return at == 0 ? '\0' : word[at - 1]; }

// A neighbour that could belong to the sign makes it something else, as in <<= and +--+.
bool stands_clear(std::string_view word, size_t at, std::string_view name) {
  if (name == "...") return true;
  const char first = before(word, at);
  const char last = peek(word, at + name.size());
  if (name == "+-") return !is_one_of(first, "+-") && !is_one_of(last, "+->");
  return !is_one_of(first, name == "->" ? "<>=-" : "<>=") && !is_one_of(last, "<>=");
}

size_t digits_size(std::string_view word, size_t at) {
  size_t size = 0;
  while (is_digit(peek(word, at + size))) ++size;
  return size;
}

}  // namespace

// `<-` is left out: in x<-1 it is no arrow.
const Word* find_ligature(std::string_view word, size_t at) {
  const std::string_view rest = tail(word, at);
  if (rest.size() < 2 || !is_one_of(rest[0], "<>=!+-.")) return nullptr;
  for (const Word& ligature : kLongLigatures) {
    if (rest.starts_with(ligature.name) && stands_clear(word, at, ligature.name)) return &ligature;
  }
  const std::string_view name = rest.substr(0, 2);
  return name != "<-" && stands_clear(word, at, name) ? find_word(name, Dialect::Whole) : nullptr;
}

bool is_in_sign_pattern(std::string_view word, size_t at) {
  const auto is_sign = [&](size_t index) { return is_one_of(peek(word, index), "+-"); };
  if (!is_sign(at)) return false;
  const bool follows = at > 0 && is_sign(at - 1);
  return follows ? is_sign(at + 1) || (at > 1 && is_sign(at - 2))
                 : is_sign(at + 1) && is_sign(at + 2);
}

// (128,255) is a pair, and 1,2,345 a list.
size_t grouped_digits_size(std::string_view word, size_t at) {
  const size_t first = digits_size(word, at);
  const bool continues_list = before(word, at) == ',' && is_digit(before(word, at - 1));
  if (first == 0 || first > 3 || word[at] == '0' || continues_list) return 0;
  size_t end = at + first;
  while (peek(word, end) == ',' && digits_size(word, end + 1) == 3) end += 4;
  if (end == at + first || (peek(word, end) == ',' && is_digit(peek(word, end + 1)))) return 0;
  const size_t start = before(word, at) == '-' ? at - 1 : at;
  const bool is_bracketed =
      is_one_of(before(word, start), "([") && is_one_of(peek(word, end), ")]");
  const bool has_padding = slice(word, at, end).find(",0") != std::string_view::npos;
  return is_bracketed && !has_padding ? 0 : end - at;
}

}  // namespace eqd::eqn
