#include "site/web/frame.h"

#include "manuals/languages.h"
#include "site/web/markup.h"

namespace eqd::site {

std::string_view language_label(std::string_view language) {
  return language.empty() ? "original" : language.substr(0, language.size() - 1);
}

std::string language_index_path(std::string_view language) {
  return std::string(language).append("index.html");
}

std::string section_index_path(std::string_view language, std::string_view chapter) {
  return std::string(language).append("man").append(chapter).append("/index.html");
}

void Frame::begin(std::string_view title, std::string_view description) {
  const std::string tag = place_.language.empty() ? "en" : manuals::language_tag(place_.language);
  out_.append("<!DOCTYPE html>\n<html lang=\"").append(tag).append("\">\n");
  write_head(title, description);
  out_ += "<body>\n";
  write_bar();
}

void Frame::write_head(std::string_view title, std::string_view description) {
  out_ += R"(<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<title>)";
  append_html(title, out_);
  out_ += "</title>\n";
  if (!description.empty()) {
    append_html(description, out_ += R"(<meta name="description" content=")");
    out_ += "\"/>\n";
  }
  const std::string top = path_between(place_.path, "");
  const std::string& own = settings_.stylesheet;
  const bool is_absolute = own.starts_with('/') || own.find("://") != std::string::npos;
  out_.append(R"(<link rel="stylesheet" href=")").append(is_absolute ? "" : top);
  append_html(own.empty() ? kStylesheetPath : own, out_);
  out_.append("\"/>\n<script defer=\"\" src=\"").append(top).append(kScriptPath);
  append_html(place_.language, out_ += "\" data-language=\"");
  out_ += "\"></script>\n</head>\n";
}

// The script adds the search box, which could do nothing without it.
void Frame::write_bar() {
  out_ += R"(<header class="bar"><nav class="trail">)";
  link(language_index_path(""), "Manuals");
  if (!place_.language.empty()) {
    out_ += ' ';
    link(language_index_path(place_.language), language_label(place_.language));
  }
  if (!place_.chapter.empty()) {
    out_ += ' ';
    link(section_index_path(place_.language, place_.chapter),
         std::string("Section ").append(place_.chapter));
  }
  out_ += "</nav></header>\n";
}

void Frame::link(std::string_view path, std::string_view text) {
  out_.append("<a href=\"").append(url_between(place_.path, path)).append("\">");
  append_html(text, out_);
  out_ += "</a>";
}

void Frame::language_link(std::string_view language, std::string_view path) {
  if (language == place_.language) {
    append_html(language_label(language), out_ += "<b>");
    out_ += "</b>\n";
  } else {
    link(path, language_label(language));
    out_ += '\n';
  }
}

}  // namespace eqd::site
