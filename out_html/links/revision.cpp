#include "out_html/links/revision.h"

#include <algorithm>
#include <tuple>

#include "core/text/ascii.h"
#include "core/text/scan.h"

namespace eqd::html {
namespace {

bool is_end_tag(std::string_view tag) { return peek(tag, 1) == '/'; }

}  // namespace

bool is_styling(std::string_view tag) {
  const size_t start = is_end_tag(tag) ? 2 : 1;
  size_t end = start;
  while (is_alnum(peek(tag, end))) ++end;
  const std::string_view name = end > start ? slice(tag, start, end) : "";
  return name == "b" || name == "i" || name == "span" || name == "code" || name == "var" ||
         name == "small";
}

std::string_view attribute_in(std::string_view tag, std::string_view name_and_quote) {
  const size_t at = tag.find(name_and_quote);
  if (at == std::string_view::npos) return {};
  const size_t start = at + name_and_quote.size();
  return slice(tag, start, find_any<'"'>(tag, start));
}

std::string_view Revision::tag_at(size_t at) const {
  if (peek(markup_, at) != '<') return {};
  return markup_.substr(at, find_any<'>'>(markup_, at) + 1 - at);
}

std::string_view Revision::tag_before(size_t end) const {
  if (end == 0 || markup_[end - 1] != '>') return {};
  return slice(markup_, markup_.rfind('<', end - 1), end);
}

void Revision::remove(std::string_view part) {
  const auto begin = static_cast<size_t>(part.data() - markup_.data());
  replace({begin, begin + part.size()}, {});
}

void Revision::remove_attribute(std::string_view tag, std::string_view name_and_quote) {
  const std::string_view value = attribute_in(tag, name_and_quote);
  remove({value.data() - name_and_quote.size(), name_and_quote.size() + value.size() + 1});
}

Range Revision::balanced(Range text) const {
  const std::string_view up_to_end = markup_.substr(0, text.end);
  const Range first_run{text.begin, find_any<'<'>(up_to_end, text.begin)};
  size_t unclosed = 0;
  for (size_t at = first_run.end; at < up_to_end.size(); at = find_any<'<'>(up_to_end, at + 1)) {
    const std::string_view tag = tag_at(at);
    if (!is_styling(tag)) return first_run;
    if (!is_end_tag(tag)) {
      ++unclosed;
    } else if (unclosed > 0) {
      --unclosed;
    } else {
      const std::string_view before = tag_before(text.begin);
      if (!is_styling(before) || is_end_tag(before)) return first_run;
      text.begin -= before.size();
    }
  }
  for (; unclosed > 0; --unclosed) {
    const std::string_view after = tag_at(text.end);
    if (!is_end_tag(after)) return first_run;
    text.end += after.size();
  }
  return text;
}

void Revision::link(Range text, std::initializer_list<std::string_view> attributes) {
  const Range whole = balanced(text);
  replace({whole.begin, whole.begin}, arena_.join({"<a ", arena_.join(attributes), ">"}));
  replace({whole.end, whole.end}, "</a>");
}

void Revision::apply() {
  if (changes_.empty()) return;
  const auto place = [](const Change& change) {
    return std::tuple(change.range.begin, change.range.end, change.serial);
  };
  if (!std::ranges::is_sorted(changes_, {}, place)) std::ranges::sort(changes_, {}, place);
  const size_t first = changes_[0].range.begin;
  const std::string_view rest = arena_.copy(markup_.substr(first));
  out_.truncate(start_ + first);
  size_t done = 0;
  for (const Change& change : changes_) {
    out_.append(slice(rest, done, change.range.begin - first));
    out_.append(change.text);
    done = change.range.end - first;
  }
  out_.append(tail(rest, done));
  changes_.clear();
  markup_ = out_.view().substr(start_);
}

}  // namespace eqd::html
