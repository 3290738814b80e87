#include "programs/manuals/content.h"

#include <algorithm>

#include "core/text/ascii.h"

namespace eqd::manuals {
namespace {

constexpr std::string_view kBlanks = " \t\r";

void drop_blanks(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
}

std::string_view take_until(std::string_view& text, std::string_view ends) {
  const std::string_view item = text.substr(0, text.find_first_of(ends));
  text.remove_prefix(std::min(item.size() + 1, text.size()));
  return item;
}

std::string_view take_argument(std::string_view& line) {
  drop_blanks(line);
  if (!line.starts_with('"')) return take_until(line, kBlanks);
  line.remove_prefix(1);
  return take_until(line, "\"");
}

bool is_comment(std::string_view text) {
  return text.starts_with("\\\"") || text.starts_with("\\#");
}

// What the lines so far have shown.
struct LineSigns {
  size_t statements = 0;  // lines that are neither blank nor comments
  bool starts_with_text = false;
  bool has_cover = false;
  bool has_paragraphs = false;
  std::string_view included;

  void note_request(std::string_view name, std::string_view arguments) {
    if (name == "so") included = take_argument(arguments);
    has_cover = has_cover || is_among(name, {"TL", "AB", "NH"});
    has_paragraphs = has_paragraphs || is_among(name, {"SH", "PP", "LP", "TP", "Sh", "Dd"});
  }

  FileContent verdict() const {
    if (statements == 1 && !included.empty())
      return {.kind = ContentKind::Alias, .target = included};
    if (has_cover && !starts_with_text) return {ContentKind::Paper};
    const bool is_roff = has_paragraphs || !included.empty();
    return {is_roff ? ContentKind::Untitled : ContentKind::Other};
  }
};

}  // namespace

FileContent recognise(std::string_view text) {
  text = text.substr(0, kGlanceBytes);
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  LineSigns signs;
  while (!text.empty()) {
    std::string_view line = take_until(text, "\n");
    const bool is_request = line.starts_with('.') || line.starts_with('\'');
    line.remove_prefix(is_request ? 1 : 0);
    drop_blanks(line);
    if (line.empty() || is_comment(line)) continue;
    if (signs.statements++ == 0) signs.starts_with_text = !is_request;
    if (!is_request) continue;
    const std::string_view name = take_until(line, kBlanks);
    // A script or a README may quote a title line, and tbl has a .TH with no arguments.
    if (is_among(name, {"TH", "Dt"}) && !take_argument(line).empty() && !signs.starts_with_text) {
      return {.kind = ContentKind::Manual, .section = take_argument(line)};
    }
    signs.note_request(name, line);
  }
  return signs.verdict();
}

}  // namespace eqd::manuals
