#include "core/text/references.h"

#include <unistd.h>

#include <algorithm>
#include <optional>
#include <string>

#include "core/text/ascii.h"
#include "core/text/scan.h"

namespace eqd {
namespace {

constexpr size_t kLongestName = 200;
constexpr size_t kLongestSection = 16;  // with its parentheses

// The size of the URL's part that `text` starts with, less the punctuation of the sentence.
// A closing bracket belongs to it only if it has the opening one too.
size_t size_of_address(std::string_view text) {
  size_t size = 0;
  size_t open_brackets = 0;
  for (size_t at = 0; is_graphic(peek(text, at)); ++at) {
    const char c = text[at];
    if (is_one_of(c, "<>\"`\\{|}")) break;
    if (c == '(' || c == '[') ++open_brackets;
    if ((c == ')' || c == ']') && open_brackets-- == 0) break;
    if (!is_one_of(c, ".,;:!?'*([&")) size = at + 1;
  }
  return size;
}

// A part of a paragraph that has no link in it. Offsets count from the paragraph's start.
class UnlinkedText {
 public:
  UnlinkedText(std::string_view text, size_t begin, std::span<const TextRun> runs)
      : text_(text), begin_(begin), runs_(runs) {}

  void find(std::vector<Reference>& found) {
    for (size_t at = begin_; (at = find_any<'(', ':'>(text_, at)) < text_.size();) {
      const auto reference = text_[at] == '(' ? manual_at(at) : url_at(at);
      if (!reference) {
        ++at;
        continue;
      }
      at = begin_ = reference->end;
      if (!is_pattern(*reference)) found.push_back(*reference);
    }
  }

 private:
  // The indices of the first run that starts at `offset` or later, and of the first after it.
  size_t run_from(size_t offset) const {
    return static_cast<size_t>(std::ranges::lower_bound(runs_, offset, {}, &TextRun::offset) -
                               runs_.begin());
  }
  size_t run_after(size_t offset) const { return run_from(offset + 1); }
  bool follows_set_off(size_t run) const { return run > 0 && runs_[run - 1].is_set_off; }

  // A URL is all in one style.
  std::optional<Reference> url_at(size_t colon) const {
    const size_t next = run_after(colon);
    const std::string_view text = next < runs_.size() ? text_.substr(0, runs_[next].offset) : text_;
    const bool has_host = tail(text, colon).starts_with("://");
    const size_t address = colon + (has_host ? 3 : 1);
    if (!is_alnum(peek(text, address))) return std::nullopt;
    const size_t earliest = next > 0 ? std::max(begin_, runs_[next - 1].offset) : begin_;
    size_t begin = colon;
    while (begin > earliest && is_alpha(text[begin - 1])) --begin;
    const std::string_view scheme = slice(text, begin, colon + 1);
    if (!is_web_scheme(scheme) || has_host == equals_ignoring_case(scheme, "mailto:"))
      return std::nullopt;
    const size_t end = address + size_of_address(tail(text, address));
    return Reference{ReferenceKind::Url, begin, end, slice(text, begin, end)};
  }

  // In http://host/path with an italic "path", the reader is to fill that in.
  bool is_pattern(const Reference& reference) const {
    if (reference.kind != ReferenceKind::Url) return false;
    const size_t next = run_from(reference.end);
    return next < runs_.size() && runs_[next].offset == reference.end && runs_[next].is_set_off &&
           !follows_set_off(next);
  }

  std::optional<Reference> manual_at(size_t parenthesis) const {
    const std::string_view section = leading_section(text_.substr(parenthesis, kLongestSection));
    if (section.empty()) return std::nullopt;

    // Where the style changes, the name may stand apart, as `.B ls` and a line `(1)` put it,
    // unless the section starts a style of its own.
    size_t end = parenthesis;
    while (end > begin_ && is_one_of(text_[end - 1], " \n")) --end;
    const auto in_gap = runs_.first(run_after(parenthesis)).subspan(run_after(end));
    if (run_from(end) == run_after(end) || std::ranges::any_of(in_gap, &TextRun::is_set_off))
      end = parenthesis;

    size_t word = end;
    while (word > begin_ && end - word < kLongestName && is_in_manual_name(text_[word - 1])) --word;
    size_t begin = word;
    while (begin < end && !is_alnum(text_[begin]) && text_[begin] != '_') ++begin;
    if (begin == end) return std::nullopt;
    return Reference{ReferenceKind::Manual,    begin,   parenthesis + section.size() + 2,
                     slice(text_, begin, end), section, is_set_off(word, end)};
  }

  // A style starts in the word or ends with it. In a bold sentence, no word is set off.
  bool is_set_off(size_t begin, size_t end) const {
    for (size_t run = run_from(begin); run < runs_.size() && runs_[run].offset <= end; ++run) {
      if (runs_[run].offset < end ? runs_[run].is_set_off : follows_set_off(run)) return true;
    }
    return false;
  }

  std::string_view text_;  // up to the end of the passage
  size_t begin_;           // moves past each reference
  std::span<const TextRun> runs_;
};

}  // namespace

void find_references(std::string_view text, std::span<const TextRun> runs,
                     std::vector<Reference>& found) {
  for (size_t begin = 0;;) {
    const auto link = std::ranges::find_if(runs, &TextRun::is_linked);
    const size_t end = link == runs.end() ? text.size() : link->offset;
    UnlinkedText(text.substr(0, end), begin, {runs.begin(), link}).find(found);
    runs = {std::find_if_not(link, runs.end(), [](const TextRun& run) { return run.is_linked; }),
            runs.end()};
    if (runs.empty()) return;
    begin = runs.front().offset;
  }
}

bool is_safe_url(std::string_view url) {
  std::string scheme;
  for (const char c : url) {
    if (c == ':') {
      return scheme != "javascript" && scheme != "vbscript" && scheme != "data" &&
             scheme != "livescript" && scheme != "blob";
    }
    if (is_alpha(c)) {
      scheme += to_lower(c);
    } else if (is_graphic(c)) {
      return true;
    }
  }
  return true;
}

bool is_web_scheme(std::string_view scheme) {
  constexpr std::string_view kSchemes[] = {"http:", "https:", "ftp:", "ftps:", "mailto:"};
  return std::ranges::any_of(kSchemes,
                             [&](auto each) { return equals_ignoring_case(scheme, each); });
}

std::string_view choose_template(std::string_view templates, std::string_view name,
                                 std::string_view section) {
  const size_t semicolon = templates.find(';');
  if (semicolon == std::string_view::npos) return templates;
  const std::string file = std::string(name) + '.' + std::string(section);
  const bool is_local = file.find('/') == std::string::npos && access(file.c_str(), F_OK) == 0;
  return is_local ? templates.substr(0, semicolon) : templates.substr(semicolon + 1);
}

}  // namespace eqd
