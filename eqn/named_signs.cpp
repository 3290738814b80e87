#include "eqn/named_signs.h"

#include "core/memory/name_table.h"
#include "core/text/ascii.h"
#include "core/text/unicode.h"

namespace eqd::eqn {
namespace {

// clang-format off
constexpr NamedSign kSigns[] = {
    // Sets and logic
    {"member", R"(\(mo)"}, {"nomem", R"(\(nm)"}, {"empty", R"(\(es)"},
    {"cup", R"(\(cu)"}, {"cap", R"(\(ca)"},
    {"subset", R"(\(sb)"}, {"supset", R"(\(sp)"}, {"!subset", R"(\(ib)"}, {"!supset", R"(\(ip)"},
    {"incl", R"(\[u2291])", R"(type relation \(ib)"},
    {"oppA", R"(\(fa)"}, {"oppE", R"(\(te)"}, {"not", R"(\(no)"},
    {"andsign", R"(\(AN)"}, {"orsign", R"(\(OR)"}, {"thf", R"(\(tf)"},
    // Operators
    {"ciplus", R"(\(c+)"}, {"oplus", R"(\(c+)"}, {"citimes", R"(\(c*)"}, {"otimes", R"(\(c*)"},
    {"star", R"(\(**)"}, {"bigstar", R"(\[u2605])", R"(size +4 \(**)"}, {"bullet", R"(\(bu)"},
    // Relations
    {"wig", R"(\(ap)"}, {"=wig", R"(\(=~)"}, {"prop", R"(\(pt)"}, {"ppd", R"(\(pp)"},
    {"-wig", R"(\[u2243])", R"({\(mi accent \(ap})"},
    {"<wig", R"(\[u2272])", R"({< uaccent \(ap})"},
    {">wig", R"(\[u2273])", R"({> uaccent \(ap})"},
    {"=dot", R"(\[u2250])", "{= dot}"},
    {"=del", R"(\[u225C])", R"({= accent size -3 \(*D})"},
    {"|<", R"(\[u226E])", R"(type relation "\o'<|'")"},
    {"|>", R"(\[u226F])", R"(type relation "\o'>|'")"},
    {"<->", R"(\(<>)"}, {"<=>", R"(\(hA)"},
    {"||", R"(\[u2016])", R"(|\&|)"},
    // Others
    {"langle", R"(\(la)"}, {"rangle", R"(\(ra)"}, {"ang", R"(\(/_)"},
    {"rang", R"(\[u221F])", R"(font H L)"},
    {"3dot", R"(\[u22EE])", R"(roman "\v'-.6m'\z.\v'.3m'\z.\v'.3m'.")"},
    {"hbar", R"(\(-h)"}, {"angstrom", R"(\(oA)"}, {"scrL", R"(\[u2112])", "L"},
    {"quarter", R"(\(14)"}, {"3quarter", R"(\(34)"}, {"degree", R"(\(de)"},
    {"square", R"(\(sq)"}, {"circle", R"(\(ci)"}, {"blot", R"(\[u25A0])", R"(\(bu)"},
};
// clang-format on
constexpr NameTable kSignTable(kSigns);

// The encoding of Adobe's Symbol font, from 32 and from 160.
constexpr std::u32string_view kSymbolLow =
    U" !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_"
    U"‾αβχδεϕγηιφκλμνοπθρστυϖωξψζ{|}∼";
constexpr std::u32string_view kSymbolHigh =
    U"€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓"
    U"◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪\uFFFD⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭";
static_assert(kSymbolLow.size() == 95 && kSymbolHigh.size() == 95);

}  // namespace

std::span<const NamedSign> eqnchar_signs() { return kSigns; }

const NamedSign* find_eqnchar_sign(std::string_view name) { return kSignTable.find(name); }

// Some systems had one for each typesetter, such as cateqnchar.
bool is_eqnchar(std::string_view path) {
  const std::string_view file = tail(path, path.rfind('/') + 1);
  return file == "eqnchar" || file == "cateqnchar" || file == "apseqnchar";
}

char32_t symbol_font_character(char32_t number) {
  if (number >= 32 && number - 32 < kSymbolLow.size()) return kSymbolLow[number - 32];
  if (number >= 160 && number - 160 < kSymbolHigh.size()) return kSymbolHigh[number - 160];
  return kReplacementCharacter;
}

}  // namespace eqd::eqn
