// Markup: emphasis, code spans and links.
#include "out_markdown/setter/line.h"

#include <algorithm>
#include <string>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/text.h"
#include "core/text/url.h"

namespace eqd::markdown {
namespace {

// Markdown resolves entities and backslashes in an address, so either may spell a scheme.
bool may_run_script(std::string_view address) {
  std::string unescaped;
  for (const char c : address.substr(0, address.find_first_of("/?"))) {
    if (c != '\\') unescaped += c;
  }
  const size_t entity = unescaped.find('&');
  const bool hides_scheme =
      entity < unescaped.find(':') &&
      (peek(unescaped, entity + 1) == '#' || unescaped.find(';', entity) != std::string::npos);
  return hides_scheme || !is_safe_url(unescaped);
}

// A last backslash would escape the closing parenthesis, and a quote after a blank would start a
// title. Either lets the link run on into the text.
bool needs_percent(std::string_view address, size_t at) {
  const char c = address[at];
  return is_one_of(c, "%()<>`|") || (c == '\\' && at + 1 == address.size()) ||
         (is_one_of(c, "\"'") && at > 0 && is_blank(address[at - 1]));
}

std::string destination_of(std::string_view roff_address) {
  std::string address;
  append_spelled_in_ascii(roff_address, address);
  std::string destination = may_run_script(address) ? "#" : "";
  for (size_t at = 0; at < address.size(); ++at) {
    constexpr std::string_view kDigits = "0123456789ABCDEF";
    const auto byte = static_cast<unsigned char>(address[at]);
    if (needs_percent(address, at)) {
      destination += {'%', kDigits[byte >> 4U], kDigits[byte & 0xFU]};
    } else {
      destination += address[at];
    }
  }
  return destination;
}

}  // namespace

void LineSpeller::add(const Inline& item, const Place& place) {
  switch (item.kind) {
    case InlineKind::Text: add_text(item.text, item.reading, place); break;
    case InlineKind::Markup: add_markup(item.text, item.reading); break;
    case InlineKind::CodeStart:
      line_.code_start = draft_.size();
      add_markup("`", item.reading);
      break;
    case InlineKind::CodeEnd: end_code(); break;
    case InlineKind::LinkStart:
      if (draft_.ends_with('!')) draft_.append(Origin::Markup, kNonJoiner);  // or it is an image
      add_markup("[", item.reading);
      open_link_ = &item;
      break;
    case InlineKind::LinkEnd: end_link(item.text); break;
    case InlineKind::Padding: return pad_to(place.is_in_cell ? 0 : item.columns);
  }
  line_.last_text = item.kind == InlineKind::Text ? item.text : "";
}

// Text from here on neither starts the line nor follows any other.
void LineSpeller::close_view() {
  line_.visible_from = draft_.size();
  line_.starts_in_text = false;
}

void LineSpeller::add_mark(std::string_view mark) {
  draft_.append(Origin::Mark, mark);
  close_view();
  line_.columns = 0;
  line_.code_start.reset();
  line_.last_text = "";
}

void LineSpeller::add_markup(std::string_view markup, Reading reading) {
  if (markup.empty()) return;
  if (markup[0] == '*' && draft_.ends_with('*') && reading == Reading::Prose) {
    draft_.append(Origin::Markup, kNonJoiner);
  }
  for (const char c : markup) draft_.append(Origin::Markup, c);
  line_.columns += markup.size();
  close_view();
}

// If the page has put backquotes into the span, those around it are more than any run of them:
// a`b is written ``a`b``, and ` is written `` ` ``.
void LineSpeller::end_code() {
  const std::optional<size_t> start = std::exchange(line_.code_start, std::nullopt);
  size_t longest = 0;
  bool is_cut = false;
  for (size_t at = start.value_or(draft_.size()) + 1, run = 0; at < draft_.size(); ++at) {
    run = draft_.text()[at] == '`' ? run + 1 : 0;
    longest = std::max(longest, run);
    is_cut = is_cut || (run > 0 && draft_.origin(at) == Origin::Verbatim);
  }
  if (is_cut) {
    const bool is_padded = draft_.ends_with('`') || draft_.text()[*start + 1] == '`';
    const std::string more(longest, '`');
    draft_.insert(*start + 1, Origin::Markup, is_padded ? more + " " : more);
    draft_.append(Origin::Markup, is_padded ? " " + more : more);
  }
  add_markup("`", Reading::Code);
}

void LineSpeller::end_link(std::string_view address) {
  open_link_ = nullptr;
  const std::string destination = destination_of(address);
  add_markup("](", Reading::Code);
  draft_.append(Origin::Verbatim, destination);
  line_.columns += destination.size();
  add_markup(")", Reading::Code);
}

void LineSpeller::pad_to(size_t columns) {
  const size_t spaces = columns > line_.columns ? columns - line_.columns : 1;
  draft_.append(Origin::Gap, std::string(spaces, ' '));
  line_.columns = 0;
  close_view();
}

}  // namespace eqd::markdown
