// -O anchors

#include <algorithm>
#include <string>
#include <vector>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "out_html/links/passes.h"

namespace eqd::html {
namespace {

constexpr size_t kNone = std::string_view::npos;
constexpr std::string_view kNegation = "[no-]";
constexpr std::string_view kId = " id=\"";

// What an entity counts as in the name of an option.
char meaning_of(std::string_view entity) {
  if (entity == "&#x2212;" || entity == "&#x2010;" || entity == "&#x2011;") return '-';
  return entity == "&#x00A0;" ? ' ' : '&';
}

// The end of the option that starts at `start`, or `start` if none does.
size_t end_of_option(std::string_view text, size_t start) {
  const size_t name = start + (tail(text, start).starts_with("--") ? 2 : 1);
  if (name == start + 1 && is_one_of(peek(text, name), "?@")) return name + 1;
  size_t end = name;
  while (true) {
    if (tail(text, end).starts_with(kNegation)) end += kNegation.size();
    const char c = peek(text, end);
    if (!is_alnum(c) && (end == name || !is_one_of(c, "-_.+"))) break;
    ++end;
  }
  while (end > name && is_one_of(text[end - 1], ".-")) --end;
  return end > name && text[end - 1] != ']' ? end : start;
}

// The tag of one item, as the reader sees it.
class Term {
 public:
  Term(Html& html, Revision& page) : html_(html), page_(page) {}

  // `element` runs from the start tag up to the end tag.
  void anchor(Range element) {
    read(element);
    bool has_options = false;
    for (size_t at = 0; (at = text_.find('-', at)) != kNone; ++at) {
      if (!may_start_option(at, has_options)) continue;
      const size_t end = end_of_option(text_, at);
      if (end == at) continue;
      if (!std::exchange(has_options, true)) remove_short_anchors();
      link_option(at, end);
      at = end - 1;
    }
  }

 private:
  struct Letter {
    Range range;
    bool is_linked;
  };

  void read(Range element) {
    const std::string_view markup = page_.markup();
    text_.clear();
    letters_.clear();
    tags_.clear();
    size_t foreign = 0;  // open links and equations that stay
    for (size_t at = element.begin, end = 0; at < element.end; at = end) {
      if (const std::string_view tag = page_.tag_at(at); !tag.empty()) {
        end = at + tag.size();
        if (tag.starts_with("<math") || (starts_link(tag) && (foreign > 0 || !is_permalink(tag)))) {
          ++foreign;
        } else if (foreign > 0 && (tag == "</a>" || tag == "</math>")) {
          --foreign;
        } else if (foreign == 0) {
          tags_.push_back(tag);
        }
        continue;
      }
      end = (markup[at] == '&' ? find_any<';'>(markup, at) : at) + 1;
      const char c = markup[at] == '&' ? meaning_of(slice(markup, at, end)) : markup[at];
      text_ += c == '\n' || c == '\t' ? ' ' : c;
      letters_.push_back({{at, end}, foreign > 0});
    }
  }

  static bool is_permalink(std::string_view tag) {
    return tag.starts_with("<a class=\"permalink\"");
  }

  // In "ls -l" the option is only used; in "help, -h" and "-x file -y" it is defined.
  bool may_start_option(size_t at, bool follows_option) const {
    if (letters_[at].is_linked) return false;
    if (at > 0 && !is_one_of(text_[at - 1], " ,|/[{(")) return false;
    size_t before = at;
    while (before > 0 && is_one_of(text_[before - 1], " [{(")) --before;
    return follows_option || before == 0 || is_one_of(text_[before - 1], ",|");
  }

  // mandoc's id for --no-vent is no, or no~2. One that .Tg chose freely stays.
  bool is_short_for_option(std::string_view id) const {
    constexpr size_t kLongestTerm = 1000;
    const std::string_view term = std::string_view(text_).substr(0, kLongestTerm);
    id = id.substr(0, id.find('~'));
    return !id.empty() && term.find(std::string("-").append(id)) != kNone;
  }

  void remove_short_anchors() {
    for (const std::string_view tag : tags_) {
      if (is_permalink(tag) || tag == "</a>") {
        page_.remove(tag);
      } else if (is_short_for_option(attribute_in(tag, kId))) {
        page_.remove_attribute(tag, kId);
      }
    }
  }

  void link_option(size_t begin, size_t end) {
    std::string id = text_.substr(begin, end - begin);
    for (size_t at = 0; (at = id.find(kNegation, at)) != kNone;) id.erase(at, kNegation.size());
    if (const size_t count = ++html_.ids[id]; count > 1) id += '~' + std::to_string(count);
    page_.link({letters_[begin].range.begin, letters_[end - 1].range.end},
               {R"(class="permalink" id=")", id, R"(" href="#)", id, "\""});
  }

  Html& html_;
  Revision& page_;
  std::string text_;
  std::vector<Letter> letters_;  // one for each byte of text_
  std::vector<std::string_view> tags_;
};

// The index of the next tag whose name starts with a d, or the size of the markup.
size_t find_d_tag(std::string_view markup, size_t from) {
  const auto match = [](Chunk chunk) {
    return chunk.any_of<'<'>() & (chunk.any_of<'d'>() >> 1 | ByteMask{1} << (kChunkBytes - 1));
  };
  const char* end = markup.data() + markup.size();
  const char* found = find_byte(markup.data() + from, end, match);
  while (end - found > 1 && found[1] != 'd') found = find_byte(found + 1, end, match);
  return static_cast<size_t>(found - markup.data());
}

// DocBook and AsciiDoc write an item as a paragraph and an indented block.
Range paragraph_before(std::string_view markup, size_t block) {
  constexpr std::string_view kEnd = "</p>";
  const std::string_view before = markup.substr(0, markup.find_last_not_of(" \n", block - 1) + 1);
  if (!before.ends_with(kEnd)) return {};
  const Range paragraph{before.rfind("<p"), before.size() - kEnd.size()};
  size_t text = paragraph.begin;
  while (peek(before, text) == '<') text = find_any<'>'>(before, text) + 1;
  return peek(before, text) == '-' ? paragraph : Range();
}

// A tag that holds a list or a table is left to the tags inside it.
Range term_at(std::string_view markup, size_t start) {
  for (size_t at = start; (at = find_any<'<'>(markup, at + 1)) < markup.size();) {
    const std::string_view rest = tail(markup, at);
    if (rest.starts_with("</dt>")) return {start, at};
    if (rest.starts_with("<d")) break;
  }
  return {};
}

}  // namespace

void anchor_options(Html& html, Revision& page) {
  const std::string_view markup = page.markup();
  Term term(html, page);
  for (size_t at = 0; (at = find_d_tag(markup, at)) < markup.size(); ++at) {
    const std::string_view rest = tail(markup, at);
    const Range element = rest.starts_with("<dt") ? term_at(markup, at)
                          : rest.starts_with("<div class=\"Bd-indent\"")
                              ? paragraph_before(markup, at)
                              : Range();
    const std::string_view inside = slice(markup, element.begin, element.end);
    if (find_any<'-', '&'>(inside) < inside.size()) term.anchor(element);
  }
}

}  // namespace eqd::html
