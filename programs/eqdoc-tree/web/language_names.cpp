#include "programs/eqdoc-tree/web/language_names.h"

#include <algorithm>
#include <iterator>

#include "programs/manuals/page_name.h"

namespace eqd::site {
namespace {

struct Language {
  std::string_view tag;
  std::string_view name;
};

// clang-format off
constexpr Language kLanguages[] = {
    {"af", "Afrikaans"}, {"am", "አማርኛ"}, {"ar", "العربية"},
    {"ast", "Asturianu"}, {"az", "Azərbaycanca"}, {"be", "Беларуская"},
    {"bg", "Български"}, {"bn", "বাংলা"}, {"bs", "Bosanski"},
    {"ca", "Català"}, {"cs", "Čeština"}, {"cy", "Cymraeg"},
    {"da", "Dansk"}, {"de", "Deutsch"}, {"el", "Ελληνικά"},
    {"en", "English"}, {"eo", "Esperanto"}, {"es", "Español"},
    {"et", "Eesti"}, {"eu", "Euskara"}, {"fa", "فارسی"},
    {"fi", "Suomi"}, {"fr", "Français"}, {"ga", "Gaeilge"},
    {"gl", "Galego"}, {"he", "עברית"}, {"hi", "हिन्दी"},
    {"hr", "Hrvatski"}, {"hu", "Magyar"}, {"hy", "Հայերեն"},
    {"id", "Bahasa Indonesia"}, {"is", "Íslenska"}, {"it", "Italiano"},
    {"ja", "日本語"}, {"ka", "ქართული"}, {"kk", "Қазақша"},
    {"ko", "한국어"}, {"lt", "Lietuvių"}, {"lv", "Latviešu"},
    {"mk", "Македонски"}, {"ms", "Bahasa Melayu"}, {"nb", "Norsk bokmål"},
    {"nl", "Nederlands"}, {"nn", "Norsk nynorsk"}, {"no", "Norsk"},
    {"pl", "Polski"}, {"pt", "Português"}, {"pt-BR", "Português (Brasil)"},
    {"ro", "Română"}, {"ru", "Русский"}, {"sk", "Slovenčina"},
    {"sl", "Slovenščina"}, {"sq", "Shqip"}, {"sr", "Српски"},
    {"sv", "Svenska"}, {"ta", "தமிழ்"}, {"th", "ไทย"},
    {"tr", "Türkçe"}, {"uk", "Українська"}, {"ur", "اردو"},
    {"uz", "Oʻzbekcha"}, {"vi", "Tiếng Việt"}, {"zh", "中文"},
    {"zh-CN", "简体中文"}, {"zh-Hans", "简体中文"}, {"zh-Hant", "繁體中文"},
    {"zh-TW", "繁體中文"},
};
// clang-format on

std::string_view name_of_tag(std::string_view tag) {
  const auto* found = std::ranges::find(kLanguages, tag, &Language::tag);
  return found == std::end(kLanguages) ? "" : found->name;
}

}  // namespace

std::string language_tag_of(std::string_view language) {
  return language.empty() ? "en" : manuals::language_tag(language);
}

// What the name leaves out of the folder's, such as a region or an encoding, follows it.
std::string language_name(std::string_view language) {
  const std::string tag = language_tag_of(language);
  if (language.ends_with('/')) language.remove_suffix(1);
  const size_t known = name_of_tag(tag).empty() ? std::min(tag.find('-'), tag.size()) : tag.size();
  std::string name(name_of_tag(std::string_view(tag).substr(0, known)));
  if (name.empty()) return std::string(language);
  if (language.size() > known) name.append(" (").append(language.substr(known + 1)) += ')';
  return name;
}

}  // namespace eqd::site
