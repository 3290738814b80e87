#include "out_latex/signs.h"

#include <algorithm>
#include <span>

#include "core/text/unicode.h"

namespace eqd::latex {
namespace {

// What a person types for a character.
struct Spelling {
  char32_t character;
  std::string_view tex;
};

// Each table is in the order of code points. Greek capitals that look Latin have no command.
// clang-format off
constexpr Spelling kSigns[] = {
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
constexpr Spelling kMarkdownSigns[] = {
    {U'$', "\\text{\\textdollar}"}, {U'*', "\\ast"}, {U'|', "\\vert"}, {U'‖', "\\Vert"},
    {U'∗', "\\ast"},
};
constexpr Spelling kMarks[] = {
    {0x300, "\\grave"}, {0x301, "\\acute"}, {0x302, "\\hat"}, {0x303, "\\tilde"}, {0x304, "\\bar"},
    {0x305, "\\overline"}, {0x306, "\\breve"}, {0x307, "\\dot"}, {0x308, "\\ddot"},
    {0x30A, "\\mathring"}, {0x30C, "\\check"}, {0x332, "\\underline"}, {0x338, "\\not"},
    {0x20D6, "\\overleftarrow"}, {0x20D7, "\\vec"}, {0x20E1, "\\overleftrightarrow"},
};
// clang-format on
static_assert(std::ranges::is_sorted(kSigns, {}, &Spelling::character));

constexpr std::u32string_view kNamedDelimiters = U"{}\\⌈⌉⌊⌋⟨⟩\u2329\u232A↑↓↕⇑⇓⇕";
constexpr std::string_view kFunctions[] = {"sin",  "cos",  "tan",  "sec", "csc", "sinh",
                                           "cosh", "tanh", "coth", "log", "ln",  "exp"};

std::string_view find_in(std::span<const Spelling> table, char32_t character) {
  const auto row = std::ranges::lower_bound(table, character, {}, &Spelling::character);
  return row != table.end() && row->character == character ? row->tex : "";
}

}  // namespace

std::string_view find_sign(char32_t character) { return find_in(kSigns, character); }

std::string_view find_markdown_sign(char32_t character) {
  return find_in(kMarkdownSigns, character);
}

std::string_view find_mark(char32_t mark) { return find_in(kMarks, mark); }

std::string_view find_delimiter(std::string_view bracket, bool is_opening) {
  const auto [character, size] = decode_utf8(bracket);
  if (size < bracket.size()) return "";
  if (character == '|' || character == U'⎪') return is_opening ? "\\lvert" : "\\rvert";
  if (character == U'‖') return is_opening ? "\\lVert" : "\\rVert";
  if (bracket.find_first_of("()[]/") == 0) return bracket;
  return kNamedDelimiters.find(character) == std::u32string_view::npos ? "" : find_sign(character);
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

}  // namespace eqd::latex
