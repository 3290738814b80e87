#pragma once

#include <string>
#include <string_view>

// How untrusted names and text get into HTML, scripts and URLs.
namespace eqd::site {

// These take any bytes. What is a control character or not UTF-8 becomes U+FFFD.
void append_html(std::string_view text, std::string& out);  // content, or a quoted attribute
void append_json_string(std::string_view text, std::string& out);

// At most `bytes` of UTF-8, and an ellipsis if that is not all.
std::string shortened(std::string_view text, size_t bytes);

// The way from the file `from` to `to`, both given from the top of the site.
std::string path_between(std::string_view from, std::string_view to);
// A relative path as a URL that needs no further escaping in HTML.
std::string url_of(std::string_view path);
inline std::string url_between(std::string_view from, std::string_view to) {
  return url_of(path_between(from, to));
}

}  // namespace eqd::site
