#include "programs/eqdoc-tree/web/frame.h"

#include <algorithm>
#include <iterator>

#include "programs/eqdoc-tree/web/markup.h"
#include "programs/manuals/page_name.h"

namespace eqd::site {
namespace {

struct LanguageName {
  std::string_view tag;
  std::string_view name;
};

// clang-format off
constexpr LanguageName kLanguages[] = {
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
  const auto* found = std::ranges::find(kLanguages, tag, &LanguageName::tag);
  return found == std::end(kLanguages) ? "" : found->name;
}

// For HTML's lang attribute. Untranslated pages count as English.
std::string language_tag_of(std::string_view language) {
  return language.empty() ? "en" : manuals::language_tag(language);
}

std::string source_url(std::string_view pattern, std::string_view path) {
  std::string url;
  for (size_t at = 0; (at = pattern.find("%P")) != pattern.npos; pattern.remove_prefix(at + 2)) {
    url.append(pattern.substr(0, at)).append(url_of("/" + std::string(path)), 1);
  }
  return url.append(pattern);
}

}  // namespace

// A region or an encoding follows in brackets: "de_CH/" gives "Deutsch (CH)".
std::string language_name(std::string_view language) {
  const std::string tag = language_tag_of(language);
  if (language.ends_with('/')) language.remove_suffix(1);
  const size_t known = name_of_tag(tag).empty() ? std::min(tag.find('-'), tag.size()) : tag.size();
  std::string name(name_of_tag(std::string_view(tag).substr(0, known)));
  if (name.empty()) return std::string(language);
  if (language.size() > known) name.append(" (").append(language.substr(known + 1)) += ')';
  return name;
}

std::string chapter_label(std::string_view chapter) {
  return chapter == kPapersChapter ? "Papers" : std::string("Section ").append(chapter);
}

std::string url_from(std::string_view from, std::string_view url) {
  const bool is_absolute = url.starts_with('/') || url.find("://") != url.npos;
  return (is_absolute ? "" : path_between(from, "")).append(url);
}

void SiteFrame::begin(const Metadata& head) {
  out_.append("<!DOCTYPE html>\n<html lang=\"").append(language_tag_of(place_.language));
  out_ += "\">\n";
  write_head(head);
  out_ += "<body>\n<a class=\"skip\" href=\"#~main\" lang=\"en\">Skip to the content</a>\n";
  write_bar(head.has_aside);
}

void SiteFrame::write_stylesheet(std::string_view url) {
  append_html(url_from(place_.path, url), out_ += R"(<link rel="stylesheet" href=")");
  out_ += "\"/>\n";
}

void SiteFrame::write_head(const Metadata& head) {
  out_ += R"(<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<title>)";
  append_html(head.title, out_);
  const std::string& site = settings_.branding.title;
  if (!site.empty() && !head.title.starts_with(site)) append_html(site, out_ += " \u2013 ");
  out_ += "</title>\n";
  if (!head.description.empty()) {
    append_html(head.description, out_ += R"(<meta name="description" content=")");
    out_ += "\"/>\n";
  }
  // The font that is served wins over our list of installed ones, but not over the user's choice.
  if (settings_.stylesheet.empty()) write_stylesheet(kStylesheetPath);
  if (head.has_equations) write_stylesheet(kMathStylesheetPath);
  if (!settings_.stylesheet.empty()) write_stylesheet(settings_.stylesheet);
  out_.append(R"(<script defer="" src=")").append(url_from(place_.path, kScriptPath));
  append_html(place_.language, out_ += "\" data-language=\"");
  out_ += "\"></script>\n</head>\n";
}

// The script adds the search box, which could do nothing without it.
void SiteFrame::write_bar(bool has_aside) {
  out_ += R"(<header class="bar" lang="en"><nav class="trail" aria-label="Site">)";
  const std::string& title = settings_.branding.title;
  link(language_index_path(""), title.empty() ? "Manuals" : std::string_view(title));
  if (!place_.language.empty()) {
    out_ += ' ';
    link(language_index_path(place_.language), language_name(place_.language));
  }
  if (!place_.chapter.empty()) {
    out_ += ' ';
    link(section_index_path(place_.language, place_.chapter), chapter_label(place_.chapter));
  }
  out_ += "</nav>";
  if (has_aside) out_ += R"(<button class="opener" popovertarget="~aside">Contents</button>)";
  out_ += "</header>\n";
}

void SiteFrame::heading(int rank, std::string_view id, std::string_view text) {
  const std::string tag = "h" + std::to_string(rank);
  out_.append("<").append(tag).append(" id=\"").append(id) += '"';
  append_html(text, out_ += '>');
  out_.append("</").append(tag).append(">\n");
}

void SiteFrame::end() {
  const Branding& branding = settings_.branding;
  if (!branding.footer.empty() || !branding.source_url.empty()) {
    append_html(branding.footer, out_ += "<footer class=\"colophon\"><span>");
    out_ += "</span>";
    if (!branding.source_url.empty()) {
      append_html(source_url(branding.source_url, place_.source_path), out_ += " <a href=\"");
      out_ += R"(" lang="en">Source repository</a>)";
    }
    out_ += "</footer>\n";
  }
  out_ += "</body>\n</html>\n";
}

void SiteFrame::link(std::string_view path, std::string_view text) {
  out_.append("<a href=\"").append(url_between(place_.path, path)).append("\">");
  append_html(text, out_);
  out_ += "</a>";
}

void SiteFrame::language_link(std::string_view language, std::string_view path) {
  const bool is_current = language == place_.language;
  out_ += is_current ? "<b" : "<a href=\"" + url_between(place_.path, path) + '"';
  out_.append(" lang=\"").append(language_tag_of(language)) += '"';
  append_html(language_name(language), out_ += '>');
  out_ += is_current ? "</b>\n" : "</a>\n";
}

}  // namespace eqd::site
