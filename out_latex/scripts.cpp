// Fractions, scripts, limits and accents.

#include <utility>

#include "core/text/unicode.h"
#include "eqn/characters.h"
#include "out_latex/formula.h"
#include "out_latex/signs.h"

namespace eqd::latex {
namespace {

using eqn::Accent;
using eqn::Box;
using eqn::Form;
using eqn::Kind;

// The commands for a mark over one letter, and over anything wider.
struct AccentCommand {
  Accent accent;
  std::string_view narrow;
  std::string_view wide = narrow;
};
constexpr AccentCommand kAccents[] = {
    {Accent::Dot, "\\dot"},
    {Accent::DotDot, "\\ddot"},
    {Accent::Hat, "\\hat", "\\widehat"},
    {Accent::Tilde, "\\tilde", "\\widetilde"},
    {Accent::Vec, "\\vec", "\\overrightarrow"},
    {Accent::Dyad, "\\overleftrightarrow"},
    {Accent::Bar, "\\bar", "\\overline"},
    {Accent::Under, "\\underline"},
    {Accent::UnderTilde, "\\underset{\\sim}"},
};

// What is inside boxes that leave no trace in LaTeX.
const Box& bare(const Box& box) {
  const Box* inner = &box;
  while (inner->is(Kind::Font) || inner->is(Kind::Size) || is_lift(*inner) ||
         (inner->is(Kind::Row) && inner->count == 1)) {
    inner = inner->body;
  }
  return *inner;
}

// Whether TeX takes it for a script with no braces: x_i, x^2, x_\alpha.
bool is_one_token(const Box& box) {
  if (!box.is(Kind::Atom) || !is_one_character(box)) return false;
  const char32_t character = decode_utf8(box.characters).code_point;
  if (character == U'∞' || (character >= '0' && character <= '9')) return box.font == Font::Roman;
  const bool is_letter =
      character < 0x80 ? is_alpha(box.characters[0]) : character >= U'α' && character <= U'ω';
  return is_letter && box.font == Font::Italic;
}

// Whether a script after it would have nothing to stand on, or would be a second one.
bool needs_braces(const Box& base) {
  if (base.is(Kind::Atom)) return base.characters.empty() || ends_raised(base.characters);
  if (base.is(Kind::Row)) return !is_bracketed(base) || base.tall;
  if (base.is(Kind::Accented)) return is_primed(base);
  if (base.is(Kind::Fenced)) return !base.tall && !is_bracketed(base);
  return !base.is(Kind::Root) && !is_table(base);
}

}  // namespace

// As in eqn, and unlike TeX, `over` does not shrink within a displayed fraction.
void Formula::fraction(const Box& box, Style style) {
  tex_ << (box.small ? "\\tfrac" : style.display && style.in_fraction ? "\\dfrac" : "\\frac");
  style.display = style.display && !box.small;
  style.in_fraction = true;
  argument(*box.upper, style);
  argument(*box.lower, style);
}

// TeX wants the subscript first, and then primes and superscript together: x_i'^2.
void Formula::scripts(const Box& box, Style style) {
  const Box& body = bare(*box.body);
  int count = is_primed(body) ? body.amount : prime_count(body);
  if (is_primed(body)) {
    base(*body.body, style);
  } else if (count == 0) {
    base(body, style);
  } else if (style.before != Before::Nucleus || (box.lower != nullptr && box.upper != nullptr)) {
    tex_ << "{}";
  }
  const int raised = box.upper == nullptr ? 0 : prime_count(*box.upper);
  if (box.upper == nullptr) primes(std::exchange(count, 0));
  script("_", box.lower);
  primes(count + raised);
  if (raised == 0) script("^", box.upper);
}

void Formula::base(const Box& box, Style style) {
  const Box& body = bare(box);
  needs_braces(body) ? argument(body, style) : write(body, style);
}

void Formula::script(std::string_view sign, const Box* box) {
  if (box == nullptr) return;
  tex_ << sign;
  const Box& content = bare(*box);
  is_one_token(content) ? write(content, Style::script()) : argument(content, Style::script());
}

void Formula::primes(int count) {
  for (int i = 0; i < count; ++i) tex_ << "'";
}

// TeX knows where the limits of its own operators go.
void Formula::limits(const Box& box, Style style) {
  const Box& body = bare(*box.body);
  const bool is_operator = body.is(Kind::Atom) && body.type == eqn::Type::Operator &&
                           (body.form == Form::Large || takes_limits(body.characters));
  if (!is_operator) return stacked(box, style);
  write(body, style);
  script("_", box.lower);
  script("^", box.upper);
}

void Formula::stacked(const Box& box, Style style) {
  const bool has_both = box.lower != nullptr && box.upper != nullptr;
  tex_ << (box.lower == nullptr ? "\\overset" : "\\underset");
  argument(box.lower == nullptr ? *box.upper : *box.lower, Style::script());
  if (has_both) {
    tex_ << "{\\overset";
    argument(*box.upper, Style::script());
  }
  argument(*box.body, style);
  if (has_both) tex_ << "}";
}

void Formula::accented(const Box& box, Style style) {
  if (is_primed(box)) {
    base(*box.body, style);
    return primes(box.amount);
  }
  if (box.lower != nullptr || box.upper != nullptr) return stacked(box, style);
  for (const auto& [accent, narrow, wide] : kAccents) {
    if (accent == box.accent) tex_ << (is_one_character(*box.body) ? narrow : wide);
  }
  argument(*box.body, style);
}

}  // namespace eqd::latex
