// Letters, numbers, signs and text.

#include <algorithm>
#include <string>

#include "core/text/unicode.h"
#include "eqn/characters.h"
#include "out_latex/formula.h"
#include "out_latex/signs.h"

namespace eqd::latex {
namespace {

using eqn::Box;
using eqn::Form;

// The commands for a font, in mathematics and in text. Text may need two.
struct FontCommands {
  std::string_view math;
  std::string_view text;
  std::string_view text_end = "}";
};

FontCommands commands_for(Font font) {
  switch (font) {
    case Font::Italic: return {"\\mathit{", "\\textit{"};
    case Font::Bold: return {"\\mathbf{", "\\textbf{"};
    case Font::BoldItalic: return {"\\boldsymbol{", "\\textbf{\\textit{", "}}"};
    case Font::Mono:
    case Font::MonoBold:
    case Font::MonoItalic: return {"\\mathtt{", "\\texttt{"};
    default: return {"\\mathrm{", "\\text{"};
  }
}

// More marks than this on one character stand after it, so that braces do not nest without bound.
constexpr size_t kMostMarks = 4;

// Unicode's blocks of signs. One that TeX has no name for stands as itself, in mathematics.
bool is_mathematical(char32_t character) {
  const bool is_script = character >= 0x2070 && character <= 0x209F;
  return character >= 0x2030 && character <= 0x2BFF && !is_script;
}

// KaTeX stops at a mark with no base, a line separator or a private character.
bool goes_by_number(char32_t c) {
  return eqn::is_combining(c) || c == 0x2028 || c == 0x2029 || (c >= 0xE000 && c <= 0xF8FF);
}

bool is_lone_additive(const Box* box) {
  return box != nullptr && box->type == eqn::Type::Ordinary && box->form == Form::Symbol &&
         (box->characters == "+" || box->characters == "−");
}

// Whether a cluster is written in text mode: TeX's text fonts lack Greek and most signs.
bool belongs_in_words(std::string_view cluster) {
  const auto [character, size] = decode_utf8(cluster);
  if (size < cluster.size() || goes_by_number(character)) return false;
  if (character < 0x80) return !is_one_of(cluster[0], "<>|\\*{}_$");
  const bool is_sign = character <= 0xBF || (character >= 0x2020 && character <= 0x2BFF);
  return !is_sign && find_sign(character).empty();
}

bool is_word_character(char c) { return is_alpha(c) || c == ' ' || !is_ascii(c); }

// The size of the longest start of `characters` that is all words, or all signs.
size_t stretch_size(std::string_view characters, bool of_words) {
  size_t size = 0;
  while (size < characters.size()) {
    const std::string_view next = eqn::first_cluster(tail(characters, size));
    if (belongs_in_words(next) != of_words) break;
    size += next.size();
  }
  return size;
}

std::string character_command(char32_t code_point) {
  return std::string("{\\char")
      .append(std::to_string(static_cast<uint32_t>(code_point)))
      .append("}");
}

}  // namespace

// Primes and degrees, which TeX raises itself. Returns false, and writes nothing, for any other.
bool Formula::raised_sign(const Box& box, Style style) {
  const bool is_raised_already = style.before == Before::Nothing && style.tier == eqn::Tier::Script;
  const int count = prime_count(box);
  if (count == 0 && box.characters != "°") return false;
  if (!is_raised_already && style.before != Before::Nucleus) tex_ << "{}";
  if (count == 0) tex_ << (is_raised_already ? "\\circ" : "^\\circ");
  for (int i = 0; i < count; ++i) tex_ << (is_raised_already ? "\\prime" : "'");
  return true;
}

void Formula::atom(const Box& box, Style style) {
  const std::string_view characters = box.characters;
  if (characters.empty() || raised_sign(box, style)) return;
  if (characters == "½" && style.tier == eqn::Tier::Script) {
    tex_ << "\\frac{1}{2}";
  } else if (box.form == Form::Function) {
    function(box);
  } else if (std::ranges::all_of(characters, is_alpha)) {
    name(characters, box.font);
  } else if (box.form == Form::Number) {
    number(box);
  } else if (box.form == Form::Quoted || box.form == Form::Letters ||
             (is_lone_additive(&box) && is_lone_additive(box.next))) {
    text(characters, box.font);
  } else {
    signs(characters, box.font);
  }
}

void Formula::function(const Box& box) {
  if (is_conjunction(box)) return words(box.characters, box.font);
  if (!is_tex_function(box.characters)) {
    tex_ << "\\operatorname{" << box.characters << "}";
    return;
  }
  tex_ << std::string("\\").append(box.characters);
}

void Formula::name(std::string_view letters, Font font) {
  if (font == Font::Italic && letters.size() <= eqn::kLongestProduct) {
    tex_ << letters;
  } else {
    tex_ << commands_for(font).math << letters << "}";
  }
}

// A comma in braces has no space after it.
void Formula::number(const Box& box) {
  const bool has_font = box.font != Font::Roman && box.font != Font::Italic;
  if (has_font) tex_ << commands_for(box.font).math;
  for (std::string_view rest = box.characters; !rest.empty();) {
    const std::string_view next = eqn::first_cluster(rest);
    next == "," ? void(tex_ << "{,}") : cluster(next, Font::Roman);
    rest.remove_prefix(next.size());
  }
  if (has_font) tex_ << "}";
}

void Formula::text(std::string_view characters, Font font) {
  while (!characters.empty()) {
    const std::string_view start = characters.substr(0, stretch_size(characters, true));
    const bool has_words = std::ranges::any_of(start, is_word_character);
    const std::string_view stretch =
        start.empty() ? characters.substr(0, stretch_size(characters, false)) : start;
    characters.remove_prefix(stretch.size());
    if (has_words) {
      // Signs stay upright, even in quotes.
      const bool has_letter =
          std::ranges::any_of(start, [](char c) { return is_alpha(c) || !is_ascii(c); });
      words(stretch, font == Font::Italic && !has_letter ? Font::Roman : font);
      continue;
    }
    for (std::string_view rest = stretch; !rest.empty();) {
      // Braces keep TeX from spacing a sign that the page has quoted.
      const std::string_view next = eqn::first_cluster(rest);
      const eqn::Type type = eqn::classify(decode_utf8(next).code_point).type;
      const bool is_spaced =
          type == eqn::Type::Binary || type == eqn::Type::Relation || next == "-";
      tex_ << (is_spaced ? "{" : "");
      cluster(next, font);
      tex_ << (is_spaced ? "}" : "");
      rest.remove_prefix(next.size());
    }
  }
}

void Formula::signs(std::string_view characters, Font font) {
  while (!characters.empty()) {
    const std::string_view next = eqn::first_cluster(characters);
    cluster(next, font);
    characters.remove_prefix(next.size());
  }
}

// The last mark is the outermost: \hat{\bar{x}}.
void Formula::cluster(std::string_view characters, Font font) {
  const auto [first, first_size] = decode_utf8(characters);
  std::string_view rest = tail(characters, first_size);
  std::string opening;
  size_t marks = 0;
  for (; !rest.empty() && marks < kMostMarks; ++marks) {
    const auto [mark, size] = decode_utf8(rest);
    const std::string_view command = find_mark(mark);
    if (command.empty()) break;
    opening = std::string(command).append("{").append(opening);
    rest.remove_prefix(size);
  }
  const bool is_negation = opening == "\\not{";
  tex_ << (is_negation ? "\\not" : opening);
  character(first, font);
  if (!is_negation) tex_ << std::string(marks, '}');
  for (; !rest.empty(); rest.remove_prefix(decode_utf8(rest).size)) {
    character(decode_utf8(rest).code_point, font);
  }
}

void Formula::character(char32_t code_point, Font font) {
  char bytes[4];
  const std::string_view itself(bytes, encode_utf8(code_point, bytes));
  if (is_alpha(itself[0])) return name(itself, font);
  if (goes_by_number(code_point)) {
    tex_ << "\\text" << character_command(code_point);
    return;
  }
  std::string_view sign = tex_.host() == Host::Markdown ? find_markdown_sign(code_point) : "";
  if (sign.empty()) sign = find_sign(code_point);
  const bool is_typed = is_digit(itself[0]) || is_one_of(itself[0], "+-=<>()[],.;:!?/|*@");
  if (sign.empty() && (is_typed || is_mathematical(code_point))) sign = itself;
  const Form form = eqn::classify(code_point).form;
  if (sign.empty()) return words(itself, form == Form::Letters ? font : Font::Roman);
  const bool is_large = form == Form::Large;
  is_bold(font) && !is_large ? tex_ << "\\boldsymbol{" << sign << "}" : tex_ << sign;
}

// Text mode, for what belongs_in_words(). TeX's special characters are spelled, and no two make a
// ligature.
void Formula::words(std::string_view characters, Font font) {
  const FontCommands commands = commands_for(font);
  std::string spelled(commands.text);
  char previous = '\0';
  for (const char c : characters) {
    if (c == previous && is_one_of(c, "-',")) spelled += "{}";
    switch (c) {
      case '^': spelled += "\\textasciicircum{}"; break;
      case '~': spelled += "\\textasciitilde{}"; break;
      case '`': spelled += character_command('`'); break;
      case ' ': spelled += previous == ' ' ? "~" : " "; break;
      default:
        if (is_one_of(c, "#%&")) spelled += '\\';
        spelled += c;
    }
    previous = c;
  }
  tex_ << spelled << commands.text_end;
}

}  // namespace eqd::latex
