#include "core/text/equation_mark.h"

#include <string>

#include "core/text/ascii.h"

namespace eqd {
namespace {

// The index is in letters, since a table would align a cell on a digit.
constexpr size_t kLetters = 26;

}  // namespace

std::string_view make_equation_mark(Arena& arena, size_t index) {
  std::string name(1, kEquationMark);
  do {
    name.insert(1, 1, static_cast<char>('a' + index % kLetters));
    index /= kLetters;
  } while (index > 0);
  return arena.join({"\\[", name, "]"});
}

const eqn::Equation* marked_equation(const Escape& escape, EquationList equations) {
  if (!escape.argument.starts_with(kEquationMark) || escape.kind != EscapeKind::Glyph) {
    return nullptr;
  }
  size_t index = 0;
  for (const char letter : tail(escape.argument, 1)) {
    index = index * kLetters + static_cast<size_t>(to_lower(letter) - 'a');
  }
  return index < equations.size() ? equations[index] : nullptr;
}

}  // namespace eqd
