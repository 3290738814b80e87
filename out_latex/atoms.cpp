// Letters, numbers, signs and text, and what TeX calls them.

#include <algorithm>
#include <span>
#include <string>

#include "core/text/unicode.h"
#include "eqn/characters.h"
#include "out_latex/tex.h"

namespace eqd::latex {
namespace {

// What a person types for a character.
struct TexName {
  char32_t character;
  std::string_view tex;
};

// Each table is in the order of code points. Greek capitals that look Latin have no command.
// clang-format off
constexpr TexName kSigns[] = {
    {U'#', "\\#"}, {U'$', "\\$"}, {U'%', "\\%"}, {U'&', "\\&"}, {U'\\', "\\backslash"},
    {U'_', "\\_"}, {U'{', "\\{"}, {U'}', "\\}"}, {0x00A0, "~"}, {U'¬', "\\neg"},
    {U'°', "{}^{\\circ}"}, {U'±', "\\pm"}, {U'²', "{}^{2}"}, {U'³', "{}^{3}"}, {U'µ', "\\mu"},
    {U'·', "\\cdot"}, {U'¹', "{}^{1}"}, {U'¼', "\\tfrac{1}{4}"}, {U'½', "\\tfrac{1}{2}"},
    {U'¾', "\\tfrac{3}{4}"}, {U'×', "\\times"}, {U'ð', "\\eth"}, {U'÷', "\\div"}, {U'ı', "\\imath"},
    {U'ȷ', "\\jmath"}, {U'Α', "\\mathrm{A}"}, {U'Β', "\\mathrm{B}"}, {U'Γ', "\\Gamma"},
    {U'Δ', "\\Delta"}, {U'Ε', "\\mathrm{E}"}, {U'Ζ', "\\mathrm{Z}"}, {U'Η', "\\mathrm{H}"},
    {U'Θ', "\\Theta"}, {U'Ι', "\\mathrm{I}"}, {U'Κ', "\\mathrm{K}"}, {U'Λ', "\\Lambda"},
    {U'Μ', "\\mathrm{M}"}, {U'Ν', "\\mathrm{N}"}, {U'Ξ', "\\Xi"}, {U'Ο', "\\mathrm{O}"},
    {U'Π', "\\Pi"}, {U'Ρ', "\\mathrm{P}"}, {U'Σ', "\\Sigma"}, {U'Τ', "\\mathrm{T}"},
    {U'Υ', "\\Upsilon"}, {U'Φ', "\\Phi"}, {U'Χ', "\\mathrm{X}"}, {U'Ψ', "\\Psi"}, {U'Ω', "\\Omega"},
    {U'α', "\\alpha"}, {U'β', "\\beta"}, {U'γ', "\\gamma"}, {U'δ', "\\delta"},
    {U'ε', "\\varepsilon"}, {U'ζ', "\\zeta"}, {U'η', "\\eta"}, {U'θ', "\\theta"}, {U'ι', "\\iota"},
    {U'κ', "\\kappa"}, {U'λ', "\\lambda"}, {U'μ', "\\mu"}, {U'ν', "\\nu"}, {U'ξ', "\\xi"},
    {U'ο', "o"}, {U'π', "\\pi"}, {U'ρ', "\\rho"}, {U'ς', "\\varsigma"}, {U'σ', "\\sigma"},
    {U'τ', "\\tau"}, {U'υ', "\\upsilon"}, {U'φ', "\\varphi"}, {U'χ', "\\chi"}, {U'ψ', "\\psi"},
    {U'ω', "\\omega"}, {U'ϑ', "\\vartheta"}, {U'ϒ', "\\Upsilon"}, {U'ϕ', "\\phi"},
    {U'ϖ', "\\varpi"}, {U'ϰ', "\\varkappa"}, {U'ϱ', "\\varrho"}, {U'ϵ', "\\epsilon"},
    {0x2010, "\\text{-}"}, {U'‖', "\\|"}, {U'†', "\\dagger"}, {U'‡', "\\ddagger"},
    {U'•', "\\bullet"}, {U'…', "\\ldots"}, {U'′', "{}'"}, {U'″', "{}''"}, {U'‴', "{}'''"},
    {U'‾', "\\overline{\\phantom{x}}"}, {U'⁄', "/"}, {U'ℂ', "\\mathbb{C}"}, {U'ℏ', "\\hbar"},
    {U'ℑ', "\\Im"}, {U'ℒ', "\\mathcal{L}"}, {U'ℓ', "\\ell"}, {U'ℕ', "\\mathbb{N}"}, {U'℘', "\\wp"},
    {U'ℚ', "\\mathbb{Q}"}, {U'ℜ', "\\Re"}, {U'ℝ', "\\mathbb{R}"}, {U'ℤ', "\\mathbb{Z}"},
    {0x2126, "\\Omega"}, {U'ℵ', "\\aleph"}, {U'ℶ', "\\beth"}, {U'⅛', "\\tfrac{1}{8}"},
    {U'⅜', "\\tfrac{3}{8}"}, {U'⅝', "\\tfrac{5}{8}"}, {U'⅞', "\\tfrac{7}{8}"},
    {U'←', "\\leftarrow"}, {U'↑', "\\uparrow"}, {U'→', "\\to"}, {U'↓', "\\downarrow"},
    {U'↔', "\\leftrightarrow"}, {U'↕', "\\updownarrow"}, {U'↖', "\\nwarrow"}, {U'↗', "\\nearrow"},
    {U'↘', "\\searrow"}, {U'↙', "\\swarrow"}, {U'↚', "\\nleftarrow"}, {U'↛', "\\nrightarrow"},
    {U'↦', "\\mapsto"}, {U'↩', "\\hookleftarrow"}, {U'↪', "\\hookrightarrow"},
    {U'↮', "\\nleftrightarrow"}, {U'⇀', "\\rightharpoonup"}, {U'⇄', "\\rightleftarrows"},
    {U'⇌', "\\rightleftharpoons"}, {U'⇍', "\\nLeftarrow"}, {U'⇎', "\\nLeftrightarrow"},
    {U'⇏', "\\nRightarrow"}, {U'⇐', "\\Leftarrow"}, {U'⇑', "\\Uparrow"}, {U'⇒', "\\Rightarrow"},
    {U'⇓', "\\Downarrow"}, {U'⇔', "\\Leftrightarrow"}, {U'⇕', "\\Updownarrow"}, {U'∀', "\\forall"},
    {U'∁', "\\complement"}, {U'∂', "\\partial"}, {U'∃', "\\exists"}, {U'∄', "\\nexists"},
    {U'∅', "\\emptyset"}, {U'∆', "\\Delta"}, {U'∇', "\\nabla"}, {U'∈', "\\in"}, {U'∉', "\\notin"},
    {U'∋', "\\ni"}, {U'∌', "\\not\\ni"}, {U'∎', "\\blacksquare"}, {U'∏', "\\prod"},
    {U'∐', "\\coprod"}, {U'∑', "\\sum"}, {U'−', "-"}, {U'∓', "\\mp"}, {U'∕', "/"},
    {U'∖', "\\setminus"}, {U'∗', "*"}, {U'∘', "\\circ"}, {U'∙', "\\bullet"}, {U'√', "\\surd"},
    {U'∝', "\\propto"}, {U'∞', "\\infty"}, {U'∠', "\\angle"}, {U'∡', "\\measuredangle"},
    {U'∣', "\\mid"}, {U'∤', "\\nmid"}, {U'∥', "\\parallel"}, {U'∦', "\\nparallel"},
    {U'∧', "\\wedge"}, {U'∨', "\\vee"}, {U'∩', "\\cap"}, {U'∪', "\\cup"}, {U'∫', "\\int"},
    {U'∬', "\\iint"}, {U'∭', "\\iiint"}, {U'∮', "\\oint"}, {U'∴', "\\therefore"},
    {U'∵', "\\because"}, {U'∼', "\\sim"}, {U'≀', "\\wr"}, {U'≁', "\\nsim"}, {U'≂', "\\eqsim"},
    {U'≃', "\\simeq"}, {U'≄', "\\not\\simeq"}, {U'≅', "\\cong"}, {U'≇', "\\ncong"},
    {U'≈', "\\approx"}, {U'≉', "\\not\\approx"}, {U'≍', "\\asymp"}, {U'≐', "\\doteq"}, {U'≔', ":="},
    {U'≜', "\\triangleq"}, {U'≠', "\\ne"}, {U'≡', "\\equiv"}, {U'≢', "\\not\\equiv"},
    {U'≤', "\\le"}, {U'≥', "\\ge"}, {U'≦', "\\leqq"}, {U'≧', "\\geqq"}, {U'≪', "\\ll"},
    {U'≫', "\\gg"}, {U'≮', "\\nless"}, {U'≯', "\\ngtr"}, {U'≰', "\\nleq"}, {U'≱', "\\ngeq"},
    {U'≲', "\\lesssim"}, {U'≳', "\\gtrsim"}, {U'≶', "\\lessgtr"}, {U'≷', "\\gtrless"},
    {U'≺', "\\prec"}, {U'≻', "\\succ"}, {U'⊂', "\\subset"}, {U'⊃', "\\supset"},
    {U'⊄', "\\not\\subset"}, {U'⊅', "\\not\\supset"}, {U'⊆', "\\subseteq"}, {U'⊇', "\\supseteq"},
    {U'⊈', "\\nsubseteq"}, {U'⊉', "\\nsupseteq"}, {U'⊊', "\\subsetneq"}, {U'⊋', "\\supsetneq"},
    {U'⊎', "\\uplus"}, {U'⊏', "\\sqsubset"}, {U'⊐', "\\sqsupset"}, {U'⊑', "\\sqsubseteq"},
    {U'⊒', "\\sqsupseteq"}, {U'⊓', "\\sqcap"}, {U'⊔', "\\sqcup"}, {U'⊕', "\\oplus"},
    {U'⊖', "\\ominus"}, {U'⊗', "\\otimes"}, {U'⊘', "\\oslash"}, {U'⊙', "\\odot"},
    {U'⊛', "\\circledast"}, {U'⊞', "\\boxplus"}, {U'⊟', "\\boxminus"}, {U'⊠', "\\boxtimes"},
    {U'⊢', "\\vdash"}, {U'⊣', "\\dashv"}, {U'⊤', "\\top"}, {U'⊥', "\\perp"}, {U'⊨', "\\models"},
    {U'⊲', "\\vartriangleleft"}, {U'⊳', "\\vartriangleright"}, {U'⋀', "\\bigwedge"},
    {U'⋁', "\\bigvee"}, {U'⋂', "\\bigcap"}, {U'⋃', "\\bigcup"}, {U'⋄', "\\diamond"},
    {U'⋅', "\\cdot"}, {U'⋆', "\\star"}, {U'⋈', "\\bowtie"}, {U'⋮', "\\vdots"}, {U'⋯', "\\cdots"},
    {U'⋱', "\\ddots"}, {U'⌈', "\\lceil"}, {U'⌉', "\\rceil"}, {U'⌊', "\\lfloor"}, {U'⌋', "\\rfloor"},
    {0x2329, "\\langle"}, {0x232A, "\\rangle"}, {U'⎪', "\\vert"}, {U'│', "\\vert"},
    {U'■', "\\blacksquare"}, {U'□', "\\square"}, {U'△', "\\triangle"}, {U'◊', "\\lozenge"},
    {U'○', "\\bigcirc"}, {U'★', "\\bigstar"}, {U'♠', "\\spadesuit"}, {U'♡', "\\heartsuit"},
    {U'♢', "\\diamondsuit"}, {U'♣', "\\clubsuit"}, {U'♭', "\\flat"}, {U'♮', "\\natural"},
    {U'♯', "\\sharp"}, {U'✓', "\\checkmark"}, {U'⟨', "\\langle"}, {U'⟩', "\\rangle"},
    {U'⟵', "\\longleftarrow"}, {U'⟶', "\\longrightarrow"}, {U'⟷', "\\longleftrightarrow"},
    {U'⟸', "\\Longleftarrow"}, {U'⟹', "\\Longrightarrow"}, {U'⟺', "\\Longleftrightarrow"},
    {U'⟼', "\\longmapsto"}, {U'⨀', "\\bigodot"}, {U'⨁', "\\bigoplus"}, {U'⨂', "\\bigotimes"},
    {U'⨄', "\\biguplus"}, {U'⨆', "\\bigsqcup"}, {U'⩽', "\\leqslant"}, {U'⩾', "\\geqslant"},
    {U'⪯', "\\preceq"}, {U'⪰', "\\succeq"},
};
// The few whose usual spelling means something to Markdown.
constexpr TexName kMarkdownSigns[] = {
    {U'$', "\\text{\\textdollar}"}, {U'*', "\\ast"}, {U'|', "\\vert"}, {U'‖', "\\Vert"},
    {U'∗', "\\ast"},
};
// The commands that put a combining mark on their argument.
constexpr TexName kMarks[] = {
    {0x300, "\\grave"}, {0x301, "\\acute"}, {0x302, "\\hat"}, {0x303, "\\tilde"}, {0x304, "\\bar"},
    {0x305, "\\overline"}, {0x306, "\\breve"}, {0x307, "\\dot"}, {0x308, "\\ddot"},
    {0x30A, "\\mathring"}, {0x30C, "\\check"}, {0x332, "\\underline"}, {0x338, "\\not"},
    {0x20D6, "\\overleftarrow"}, {0x20D7, "\\vec"}, {0x20E1, "\\overleftrightarrow"},
};
// clang-format on
static_assert(std::ranges::is_sorted(kSigns, {}, &TexName::character));

constexpr std::u32string_view kNamedDelimiters = U"{}\\⌈⌉⌊⌋⟨⟩\u2329\u232A↑↓↕⇑⇓⇕";
constexpr std::string_view kFunctions[] = {"sin",  "cos",  "tan",  "sec", "csc", "sinh",
                                           "cosh", "tanh", "coth", "log", "ln",  "exp"};

std::string_view find_in(std::span<const TexName> table, char32_t character) {
  const auto row = std::ranges::lower_bound(table, character, {}, &TexName::character);
  return row != table.end() && row->character == character ? row->tex : "";
}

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

// KaTeX stops at an accent with no base, a line separator or a private character.
bool goes_by_number(char32_t c) {
  const bool is_accent = (c >= 0x300 && c <= 0x36F) || (c >= 0x20D0 && c <= 0x20FF);
  return is_accent || c == 0x2028 || c == 0x2029 || (c >= 0xE000 && c <= 0xF8FF);
}

bool is_lone_additive(const Box* box) {
  return box != nullptr && box->type == Type::Ordinary && box->form == Form::Symbol &&
         (box->characters == "+" || box->characters == "−");
}

// Whether a cluster is written in text mode: TeX's text fonts lack Greek and most signs.
bool belongs_in_words(std::string_view cluster) {
  const auto [character, size] = decode_utf8(cluster);
  const bool has_accent =
      size < cluster.size() && goes_by_number(decode_utf8(tail(cluster, size)).code_point);
  if (has_accent || goes_by_number(character)) return false;
  if (character < 0x80) return !is_one_of(cluster[0], "<>|\\*{}_$");
  const bool is_sign = character <= 0xBF || (character >= 0x2020 && character <= 0x2BFF);
  return !is_sign && find_in(kSigns, character).empty();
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
  return "{\\char" + std::to_string(static_cast<uint32_t>(code_point)) + "}";
}

class AtomWriter {
 public:
  explicit AtomWriter(Tex& tex) : tex_(tex) {}

  void atom(const Box& box, MathStyle style) {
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
      eqn::for_each_cluster(characters, [&](std::string_view next) { cluster(next, box.font); });
    }
  }

  void text(std::string_view characters, Font font) {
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
      eqn::for_each_cluster(stretch, [&](std::string_view next) {
        // Braces keep TeX from spacing a sign that the page has quoted.
        const Type type = eqn::classify(decode_utf8(next).code_point).type;
        const bool is_spaced = type == Type::Binary || type == Type::Relation || next == "-";
        tex_ << (is_spaced ? "{" : "");
        cluster(next, font);
        tex_ << (is_spaced ? "}" : "");
      });
    }
  }

 private:
  // Primes and degrees, which TeX raises itself. Returns false, and writes nothing, for any other.
  bool raised_sign(const Box& box, MathStyle style) {
    const bool is_raised_already =
        style.before == Before::Nothing && style.tier == eqn::Tier::Script;
    const int count = prime_count(box);
    if (count == 0 && box.characters != "°") return false;
    if (!is_raised_already && style.before != Before::Nucleus) tex_ << "{}";
    if (count == 0) tex_ << (is_raised_already ? "\\circ" : "^\\circ");
    for (int i = 0; i < count; ++i) tex_ << (is_raised_already ? "\\prime" : "'");
    return true;
  }

  void function(const Box& box) {
    if (is_conjunction(box)) return words(box.characters, box.font);
    const std::string name(box.characters);
    tex_ << (is_tex_function(name) ? "\\" + name : "\\operatorname{" + name + "}");
  }

  void name(std::string_view letters, Font font) {
    if (font == Font::Italic && eqn::is_product(letters)) {
      tex_ << letters;
    } else {
      tex_ << commands_for(font).math << letters << "}";
    }
  }

  // A comma in braces has no space after it.
  void number(const Box& box) {
    const bool has_font = box.font != Font::Roman && box.font != Font::Italic;
    if (has_font) tex_ << commands_for(box.font).math;
    eqn::for_each_cluster(box.characters, [&](std::string_view next) {
      next == "," ? void(tex_ << "{,}") : cluster(next, Font::Roman);
    });
    if (has_font) tex_ << "}";
  }

  // The last mark is the outermost: \hat{\bar{x}}.
  void cluster(std::string_view characters, Font font) {
    const auto [first, first_size] = decode_utf8(characters);
    std::string_view rest = tail(characters, first_size);
    std::string opening;
    size_t marks = 0;
    for (; !rest.empty() && marks < kMostMarks; ++marks) {
      const auto [mark, size] = decode_utf8(rest);
      const std::string_view command = find_in(kMarks, mark);
      if (command.empty()) break;
      opening = std::string(command).append("{").append(opening);
      rest.remove_prefix(size);
    }
    const bool is_negation = opening == "\\not{";
    tex_ << (is_negation ? "\\not" : opening);
    character(first, font);
    if (!is_negation) tex_ << std::string(marks, '}');
    for_each_character(rest, [&](char32_t other) { character(other, font); });
  }

  void character(char32_t code_point, Font font) {
    std::string itself;
    append_utf8(code_point, itself);
    if (is_alpha(itself[0])) return name(itself, font);
    if (goes_by_number(code_point)) {
      tex_ << "\\text" << character_command(code_point);
      return;
    }
    std::string_view sign =
        tex_.embedding() == Embedding::Markdown ? find_in(kMarkdownSigns, code_point) : "";
    if (sign.empty()) sign = find_in(kSigns, code_point);
    const bool is_typed = is_digit(itself[0]) || is_one_of(itself[0], "+-=<>()[],.;:!?/|*@");
    if (sign.empty() && (is_typed || is_mathematical(code_point))) sign = itself;
    const Form form = eqn::classify(code_point).form;
    if (sign.empty()) return words(itself, form == Form::Letters ? font : Font::Roman);
    const bool is_large = form == Form::Large;
    is_bold(font) && !is_large ? tex_ << "\\boldsymbol{" << sign << "}" : tex_ << sign;
  }

  // Text mode, for what belongs_in_words(). TeX's special characters are spelled, and no two make a
  // ligature.
  void words(std::string_view characters, Font font) {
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

  Tex& tex_;
};

}  // namespace

std::string_view find_delimiter(std::string_view bracket, bool is_opening) {
  const auto [character, size] = decode_utf8(bracket);
  if (size < bracket.size()) return "";
  if (character == '|' || character == U'⎪') return is_opening ? "\\lvert" : "\\rvert";
  if (character == U'‖') return is_opening ? "\\lVert" : "\\rVert";
  if (bracket.find_first_of("()[]/") == 0) return bracket;
  return kNamedDelimiters.find(character) == std::u32string_view::npos ? ""
                                                                       : find_in(kSigns, character);
}

bool ends_raised(std::string_view characters) {
  constexpr std::string_view kRaised[] = {"′", "″", "‴", "°", "¹", "²", "³"};
  return std::ranges::any_of(kRaised, [&](auto sign) { return characters.ends_with(sign); });
}

bool takes_limits(std::string_view name) {
  return name == "lim" || name == "max" || name == "min" || name == "det";
}

bool is_tex_function(std::string_view name) {
  return takes_limits(name) || std::ranges::find(kFunctions, name) != std::end(kFunctions);
}

void write_atom(const Box& atom, MathStyle style, Tex& tex) { AtomWriter(tex).atom(atom, style); }

void write_text(std::string_view characters, Tex& tex) {
  AtomWriter(tex).text(characters, Font::Roman);
}

}  // namespace eqd::latex
