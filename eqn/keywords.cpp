#include "eqn/words.h"

#include <algorithm>

#include "core/memory/names.h"
#include "core/text/ascii.h"
#include "core/text/glyph_names.h"
#include "core/text/unicode.h"

namespace eqd::eqn {
namespace {

constexpr Known kOld = Known::Everywhere;
constexpr Known kNew = Known::NotToMandoc;

constexpr NameTable kGlyphsByName(kGlyphs);

consteval KnownWord sign(std::string_view name, std::string_view text, Known known = kOld) {
  KnownWord word{name, Keyword::Symbol, known, text};
  const std::string_view glyph_name = text.starts_with("\\(")   ? text.substr(2)
                                      : text.starts_with("\\[") ? text.substr(2, text.size() - 3)
                                                                : "";
  if (const Glyph* glyph = kGlyphsByName.find(glyph_name)) {
    word.character = glyph->code_point;
    word.utf8_size =
        static_cast<uint8_t>(encode_utf8(word.character, word.utf8.data()) - word.utf8.data());
  }
  return word;
}
constexpr KnownWord function(std::string_view name) {
  return {name, Keyword::Function, kOld, name};
}
constexpr KnownWord mark(std::string_view name, Accent accent, std::string_view text,
                         Known known = kOld) {
  return {name, Keyword::Accent, known, text, accent};
}
constexpr KnownWord font(std::string_view name, FontChange change, Known known = kOld) {
  return {.name = name, .keyword = Keyword::FontChange, .known = known, .font_change = change};
}
constexpr KnownWord pile(std::string_view name, Alignment alignment, Known known = kOld) {
  return {.name = name, .keyword = Keyword::Pile, .known = known, .alignment = alignment};
}
constexpr KnownWord motion(std::string_view name, Direction direction) {
  return {.name = name, .keyword = Keyword::Motion, .direction = direction};
}

// clang-format off
constexpr KnownWord kWords[] = {
    {"sub", Keyword::Sub}, {"sup", Keyword::Sup}, {"from", Keyword::From}, {"to", Keyword::To},
    {"over", Keyword::Over}, {"smallover", Keyword::SmallOver, kNew}, {"sqrt", Keyword::Sqrt},
    {"left", Keyword::Left}, {"right", Keyword::Right},
    {"mark", Keyword::Mark}, {"lineup", Keyword::Lineup},

    mark("dot", Accent::Dot, "\\[a.]"), mark("dotdot", Accent::DotDot, "\\(ad"),
    mark("hat", Accent::Hat, "\\(ha"), mark("tilde", Accent::Tilde, "\\(a~"),
    mark("vec", Accent::Vec, "\\(->"), mark("dyad", Accent::Dyad, "\\(<>"),
    mark("bar", Accent::Bar, "\\(rn"), mark("under", Accent::Under, "\\(ul"),
    mark("utilde", Accent::UnderTilde, "\\(a~", kNew),
    mark("opprime", Accent::Prime, "\\(fm", kNew),
    {"accent", Keyword::AccentWith, kNew, {}, Accent::Above},
    {"uaccent", Keyword::AccentWith, kNew, {}, Accent::Below},

    font("roman", FontChange::Roman), font("italic", FontChange::Italic),
    font("bold", FontChange::Bold), font("fat", FontChange::Fat),
    font("font", FontChange::Named, kNew),
    {"size", Keyword::Size}, {"big", Keyword::Big, kNew},
    motion("fwd", Direction::Forward), motion("back", Direction::Back),
    motion("up", Direction::Up), motion("down", Direction::Down),
    {"type", Keyword::Type, kNew}, {"vcenter", Keyword::VCenter, kNew},
    {"special", Keyword::Special, kNew},
    {"split", Keyword::Split, kNew}, {"nosplit", Keyword::NoSplit, kNew},

    pile("pile", Alignment::Centre), pile("cpile", Alignment::Centre),
    pile("lpile", Alignment::Left), pile("rpile", Alignment::Right),
    pile("col", Alignment::Centre, kNew), pile("ccol", Alignment::Centre),
    pile("lcol", Alignment::Left), pile("rcol", Alignment::Right),
    {"above", Keyword::Above}, {"matrix", Keyword::Matrix},

    {"define", Keyword::Define}, {"ndefine", Keyword::NDefine}, {"tdefine", Keyword::TDefine},
    {"sdefine", Keyword::SDefine, kNew}, {"undef", Keyword::Undef}, {"ifdef", Keyword::IfDef, kNew},
    {"delim", Keyword::Delim}, {"gsize", Keyword::GSize}, {"gfont", Keyword::GFont},
    {"grfont", Keyword::GRFont, kNew}, {"gbfont", Keyword::GBFont, kNew},
    {"set", Keyword::Set, kNew}, {"chartype", Keyword::CharType, kNew},
    {"space", Keyword::Space, kNew},
    {"include", Keyword::Include, kNew}, {"copy", Keyword::Include, kNew},

    function("sin"), function("cos"), function("tan"), function("sec"), function("csc"),
    function("asin"), function("acos"), function("atan"), function("asec"), function("acsc"),
    function("sinh"), function("cosh"), function("tanh"), function("coth"), function("arc"),
    function("max"), function("min"), function("lim"), function("log"), function("ln"),
    function("exp"), function("det"), function("Re"), function("Im"),
    function("and"), function("if"), function("for"),

    sign("sum", "\\[sum]"), sign("prod", "\\[product]"), sign("int", "\\[integral]"),
    sign("union", "\\(cu"), sign("inter", "\\(ca"),
    sign("inf", "\\(if"), sign("infinity", "\\(if", kNew),
    sign("partial", "\\(pd"), sign("del", "\\(gr"), sign("grad", "\\(gr"),
    sign("half", "\\(12"), sign("prime", "\\(fm"), sign("nothing", "\\&"),
    sign("times", "\\(mu"), sign("cdot", "\\(pc"), sign("approx", "\\(~~"), sign("-", "\\(mi"),
    sign("<=", "\\(<="), sign(">=", "\\(>="), sign("==", "\\(=="), sign("!=", "\\(!="),
    sign("<<", "\\(<<"), sign(">>", "\\(>>"), sign("<-", "\\(<-"), sign("->", "\\(->"),
    sign("+-", "\\(+-"), sign("dollar", "$", kNew),
    sign("ldots", "\\[u2026]", kNew), sign("cdots", "\\[u22EF]", kNew),

    sign("alpha", "\\(*a"), sign("ALPHA", "\\(*A", kNew), sign("Alpha", "\\(*A", kNew),
    sign("beta", "\\(*b"), sign("BETA", "\\(*B", kNew), sign("Beta", "\\(*B", kNew),
    sign("gamma", "\\(*g"), sign("GAMMA", "\\(*G"), sign("Gamma", "\\(*G", kNew),
    sign("delta", "\\(*d"), sign("DELTA", "\\(*D"), sign("Delta", "\\(*D", kNew),
    sign("epsilon", "\\(*e"), sign("EPSILON", "\\(*E", kNew), sign("Epsilon", "\\(*E", kNew),
    sign("zeta", "\\(*z"), sign("ZETA", "\\(*Z", kNew), sign("Zeta", "\\(*Z", kNew),
    sign("eta", "\\(*y"), sign("ETA", "\\(*Y", kNew), sign("Eta", "\\(*Y", kNew),
    sign("theta", "\\(*h"), sign("THETA", "\\(*H"), sign("Theta", "\\(*H", kNew),
    sign("iota", "\\(*i"), sign("IOTA", "\\(*I", kNew), sign("Iota", "\\(*I", kNew),
    sign("kappa", "\\(*k"), sign("KAPPA", "\\(*K", kNew), sign("Kappa", "\\(*K", kNew),
    sign("lambda", "\\(*l"), sign("LAMBDA", "\\(*L"), sign("Lambda", "\\(*L", kNew),
    sign("mu", "\\(*m"), sign("MU", "\\(*M", kNew), sign("Mu", "\\(*M", kNew),
    sign("nu", "\\(*n"), sign("NU", "\\(*N", kNew), sign("Nu", "\\(*N", kNew),
    sign("xi", "\\(*c"), sign("XI", "\\(*C"), sign("Xi", "\\(*C", kNew),
    sign("omicron", "\\(*o"), sign("OMICRON", "\\(*O", kNew), sign("Omicron", "\\(*O", kNew),
    sign("pi", "\\(*p"), sign("PI", "\\(*P"), sign("Pi", "\\(*P", kNew),
    sign("rho", "\\(*r"), sign("RHO", "\\(*R", kNew), sign("Rho", "\\(*R", kNew),
    sign("sigma", "\\(*s"), sign("SIGMA", "\\(*S"), sign("Sigma", "\\(*S", kNew),
    sign("tau", "\\(*t"), sign("TAU", "\\(*T", kNew), sign("Tau", "\\(*T", kNew),
    sign("upsilon", "\\(*u"), sign("UPSILON", "\\(*U"), sign("Upsilon", "\\(*U", kNew),
    sign("phi", "\\(*f"), sign("PHI", "\\(*F"), sign("Phi", "\\(*F", kNew),
    sign("chi", "\\(*x"), sign("CHI", "\\(*X", kNew), sign("Chi", "\\(*X", kNew),
    sign("psi", "\\(*q"), sign("PSI", "\\(*Q"), sign("Psi", "\\(*Q", kNew),
    sign("omega", "\\(*w"), sign("OMEGA", "\\(*W"), sign("Omega", "\\(*W", kNew),
};
// clang-format on
constexpr NameTable kWordTable(kWords);

// The words that may follow `type` and `chartype`, in the order of Type.
constexpr std::string_view kTypeNames[] = {"ordinary",    "operator", "binary",
                                           "relation",    "opening",  "closing",
                                           "punctuation", "inner",    "suppress"};

}  // namespace

const KnownWord* find_word(std::string_view name, Dialect dialect) {
  // Most words are one letter or digit, and no keyword is.
  if (name.size() == 1 && is_alnum(name[0])) return nullptr;
  const KnownWord* word = kWordTable.find(name);
  const bool hidden = word != nullptr && word->known == kNew && dialect == Dialect::Mandoc;
  return hidden ? nullptr : word;
}

std::optional<Type> find_type(std::string_view name) {
  const auto* found = std::ranges::find(kTypeNames, name);
  if (found == std::end(kTypeNames)) return std::nullopt;
  return static_cast<Type>(found - kTypeNames);
}

}  // namespace eqd::eqn
