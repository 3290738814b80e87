// -O links

#include <algorithm>
#include <string>
#include <vector>

#include "core/text/ascii.h"
#include "core/text/manual_reference.h"
#include "core/text/scan.h"
#include "core/text/text.h"
#include "core/text/url.h"
#include "out_html/anchors.h"
#include "out_html/entities.h"
#include "out_html/links/passes.h"

namespace eqd::html {
namespace {

constexpr std::string_view kHref = " href=\"";
constexpr size_t kLongestName = 200;
constexpr size_t kLongestSection = 16;

// The end of a URL in running text, less the punctuation of the sentence.
size_t end_of_url(std::string_view markup, size_t start) {
  size_t end = start;
  size_t open_brackets = 0;
  for (size_t at = start; is_graphic(peek(markup, at)); ++at) {
    const char c = markup[at];
    if (tail(markup, at).starts_with("&amp;")) {
      at += 4;
      continue;
    }
    if (is_one_of(c, "<&`\\{|}")) break;
    if (c == '(' || c == '[') ++open_brackets;
    if ((c == ')' || c == ']') && open_brackets-- == 0) break;
    if (!is_one_of(c, ".,;:!?'*([")) end = at + 1;
  }
  return end;
}

std::string escaped_url(std::string_view roff_text) {
  std::string url;
  append_plain_text(roff_text, url);
  if (!is_safe_url(url)) return {};
  std::string escaped;
  for (const char c : url) {
    const std::string_view entity = entity_for(static_cast<unsigned char>(c));
    escaped += entity.empty() ? std::string_view(&c, 1) : entity;
  }
  return escaped;
}

class Linker {
 public:
  Linker(Html& html, Revision& page) : html_(html), page_(page), markup_(page.markup()) {}

  void run() {
    for (size_t at = 0; (at = find_any<'<', '(', ':'>(markup_, at)) < markup_.size();) {
      if (markup_[at] == '<') {
        at = pass_tag(at);
      } else if (open_links_ > 0) {
        ++at;
      } else {
        at = markup_[at] == '(' ? link_reference(at) : link_url(at);
      }
    }
    std::ranges::sort(ids_);
    for (const std::string_view tag : local_links_) {
      if (!std::ranges::binary_search(ids_, attribute_in(tag, kHref).substr(1))) {
        page_.remove_attribute(tag, kHref);
      }
    }
  }

 private:
  // Each of these returns where to go on.

  size_t pass_tag(size_t at) {
    if (peek(markup_, at + 2) == '>' && markup_[at + 1] != 'a') return at + 3;
    const std::string_view tag = page_.tag_at(at);
    if (tag.starts_with("<math")) return markup_.find("</math>", at);
    if (tag.starts_with("<pre")) ++open_displays_;
    if (tag == "</pre>") --open_displays_;
    if (tag == "</a>" && --open_links_ > 0) page_.remove(tag);
    if (starts_link(tag) && open_links_++ > 0) {
      page_.remove(tag);  // HTML has no links in links
    } else if (tag.ends_with("\">")) {
      if (const std::string_view id = attribute_in(tag, " id=\""); !id.empty()) ids_.push_back(id);
      if (starts_link(tag)) check_link(tag);
    }
    return at + tag.size();
  }

  // Only links that the page spells out can hold any URL: the others come from the options.
  void check_link(std::string_view tag) {
    const std::string_view href = attribute_in(tag, kHref);
    const std::string_view kind = attribute_in(tag, " class=\"");
    if (href.starts_with('#')) {
      local_links_.push_back(tag);
    } else if (href.data() != nullptr && (kind == "Lk" || kind == "RsU") &&
               !is_web_scheme(href.substr(0, href.find(':') + 1))) {
      page_.remove_attribute(tag, kHref);
    }
  }

  size_t link_url(size_t colon) {
    const bool has_host = tail(markup_, colon).starts_with("://");
    const size_t rest = colon + (has_host ? 3 : 1);
    if (!is_alnum(peek(markup_, rest))) return rest;
    size_t begin = colon;
    while (begin > linked_end_ && is_alpha(markup_[begin - 1])) --begin;
    const std::string_view scheme = slice(markup_, begin, colon + 1);
    if (!is_web_scheme(scheme) || has_host == equals_ignoring_case(scheme, "mailto:")) return rest;
    const size_t end = end_of_url(markup_, rest);
    // In http://host/<i>path</i>, the URL is only a pattern.
    const std::string_view next = page_.tag_at(end);
    if (is_styling(next) && !next.starts_with("</")) return end;
    page_.link({begin, end}, {R"(class="Lk" href=")", slice(markup_, begin, end), "\""});
    return linked_end_ = end;
  }

  size_t link_reference(size_t parenthesis) {
    const size_t end = read_section(parenthesis);
    const std::string_view section = leading_section(section_);
    if (section.empty()) return parenthesis + 1;
    const Name name = read_name(parenthesis);
    // In a program, sleep(1) is a call. A template cannot tell what exists, so it is trusted
    // only with a name that is set off, as references are.
    if (name_.empty() || (open_displays_ > 0 && !name.is_set_off)) return end;
    const std::string url = escaped_url(name.is_set_off ? manual_href(html_, name_, section)
                                                        : indexed_href(html_, name_, section));
    if (url.empty()) return end;
    page_.link({name.begin, end}, {R"(class="Xr" href=")", url, "\""});
    return linked_end_ = end;
  }

  size_t read_section(size_t at) {
    section_.assign(1, markup_[at++]);
    while (section_.size() < kLongestSection && section_.back() != ')') {
      while (is_styling(page_.tag_at(at))) at += page_.tag_at(at).size();
      const char c = peek(markup_, at++);
      if (!is_alnum(c) && c != ')') break;
      section_ += c;
    }
    return at;
  }

  struct Name {
    size_t begin;
    bool is_set_off;
  };

  // Reads backwards. A name that is set off may stand apart, as .B ls and a line (1) put it.
  Name read_name(size_t at) {
    size_t word_end = at;
    while (word_end > linked_end_ && is_one_of(markup_[word_end - 1], " \n")) --word_end;
    if (is_styling(page_.tag_before(word_end))) at = word_end;
    Name name{at, false};
    name_.clear();
    size_t size = 0;
    while (at > linked_end_ && name_.size() < kLongestName) {
      if (const std::string_view tag = page_.tag_before(at); is_styling(tag)) {
        name.is_set_off = name.is_set_off || (name_.empty() == tag.starts_with("</"));
        at -= tag.size();
        continue;
      }
      const char c = markup_[--at];
      if (!is_in_manual_name(c)) break;
      name_ += c;
      if (!is_alnum(c) && c != '_') continue;  // no name starts with it
      name.begin = at;
      size = name_.size();
    }
    name_.resize(size);
    std::ranges::reverse(name_);
    return name;
  }

  Html& html_;
  Revision& page_;
  std::string_view markup_;
  size_t open_links_ = 0;
  size_t open_displays_ = 0;
  size_t linked_end_ = 0;  // of the last link that was added
  std::string name_;
  std::string section_;
  std::vector<std::string_view> ids_;
  std::vector<std::string_view> local_links_;
};

}  // namespace

void link_text(Html& html, Revision& page) { Linker(html, page).run(); }

}  // namespace eqd::html
