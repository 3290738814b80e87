#include "programs/eqdoc-tree/web/frame.h"

#include "programs/eqdoc-tree/web/addresses.h"
#include "programs/eqdoc-tree/web/language_names.h"
#include "programs/eqdoc-tree/web/markup.h"

namespace eqd::site {
namespace {

std::string source_url(std::string_view pattern, std::string_view path) {
  std::string url;
  for (size_t at = 0; (at = pattern.find("%P")) != pattern.npos; pattern.remove_prefix(at + 2)) {
    url.append(pattern.substr(0, at)).append(url_of("/" + std::string(path)), 1);
  }
  return url.append(pattern);
}

}  // namespace

std::string language_label(const Settings& settings, std::string_view language) {
  if (settings.is_semantic) return language_name(language);
  return std::string(language.empty() ? "original" : language.substr(0, language.size() - 1));
}

std::string chapter_label(std::string_view chapter) {
  return chapter == kPapersChapter ? "Papers" : std::string("Section ").append(chapter);
}

std::string url_from(std::string_view from, std::string_view url) {
  const bool is_absolute = url.starts_with('/') || url.find("://") != url.npos;
  return (is_absolute ? "" : path_between(from, "")).append(url);
}

void Frame::begin(const Head& head) {
  out_.append("<!DOCTYPE html>\n<html lang=\"").append(language_tag_of(place_.language));
  out_ += "\">\n";
  write_head(head);
  out_ += "<body>\n";
  if (settings_.is_semantic) {
    out_ += "<a class=\"skip\" href=\"#~main\" lang=\"en\">Skip to the content</a>\n";
  }
  write_bar(head.has_aside);
}

void Frame::write_stylesheet(std::string_view url) {
  append_html(url_from(place_.path, url), out_ += R"(<link rel="stylesheet" href=")");
  out_ += "\"/>\n";
}

void Frame::write_head(const Head& head) {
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
void Frame::write_bar(bool has_aside) {
  out_ += settings_.is_semantic
              ? R"(<header class="bar" lang="en"><nav class="trail" aria-label="Site">)"
              : R"(<header class="bar"><nav class="trail">)";
  const std::string& title = settings_.branding.title;
  link(language_index_path(""), title.empty() ? "Manuals" : std::string_view(title));
  if (!place_.language.empty()) {
    out_ += ' ';
    link(language_index_path(place_.language), language_label(settings_, place_.language));
  }
  if (!place_.chapter.empty()) {
    out_ += ' ';
    link(section_index_path(place_.language, place_.chapter), chapter_label(place_.chapter));
  }
  out_ += "</nav>";
  if (has_aside && settings_.is_semantic) {
    out_ += R"(<button class="opener" popovertarget="~aside">Contents</button>)";
  }
  out_ += "</header>\n";
}

void Frame::begin_main(std::string_view kind) {
  out_.append("<main class=\"").append(kind);
  out_ += settings_.is_semantic ? "\" id=\"~main\">\n" : "\">\n";
}

void Frame::heading(int rank, std::string_view id, std::string_view text) {
  const std::string tag = "h" + std::to_string(rank);
  out_.append("<").append(tag);
  if (settings_.is_semantic || !id.starts_with('~')) out_.append(" id=\"").append(id) += '"';
  append_html(text, out_ += '>');
  out_.append("</").append(tag).append(">\n");
}

void Frame::end() {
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

void Frame::link(std::string_view path, std::string_view text) {
  out_.append("<a href=\"").append(url_between(place_.path, path)).append("\">");
  append_html(text, out_);
  out_ += "</a>";
}

void Frame::language_link(std::string_view language, std::string_view path) {
  const bool is_current = language == place_.language;
  out_ += is_current ? "<b" : "<a href=\"" + url_between(place_.path, path) + '"';
  if (settings_.is_semantic) out_.append(" lang=\"").append(language_tag_of(language)) += '"';
  append_html(language_label(settings_, language), out_ += '>');
  out_ += is_current ? "</b>\n" : "</a>\n";
}

}  // namespace eqd::site
