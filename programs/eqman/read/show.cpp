#include "programs/eqman/read/show.h"

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "programs/eqman/read/look.h"

namespace eqd::eqman {
namespace {

bool is_for_pager(std::string_view format) {
  return format.empty() || format == "locale" || format == "utf8" || format == "ascii" ||
         format == "text";
}

}  // namespace

void show_page(const manuals::Page& page, const Request& request, Console& console) {
  const std::optional<Pager> pager =
      console.is_terminal() && is_for_pager(request.format) ? Pager::choose(request) : std::nullopt;
  const Look look(request, console, pager);
  if (console.is_terminal() && look.settings().format == eqdoc::Format::Pdf) {
    throw Failure(Status::Usage, "a PDF is not for a terminal; send it to a file");
  }
  std::optional<eqdoc::Formatter> formatter = look.load(page, console);
  if (!formatter) return;

  std::string start = look.settings().display.tag.value_or("");
  const bool needs_tags = (pager && pager->is_less()) || !start.empty();
  std::vector<eqdoc::Tag> tags;
  std::string room;
  const std::string_view text = look.finish(formatter->render(needs_tags ? &tags : nullptr), room);
  report_faults(*formatter, console);
  if (!start.empty() && std::ranges::find(tags, start, &eqdoc::Tag::term) == tags.end()) {
    console.say("No entry for " + start + " in " + page.title());
    console.note_status(Status::NotFound);
    start.clear();
  }
  if (!pager) return console.write(text);
  console.flush();
  pager->show(text, page.title(), tags, start);
}

}  // namespace eqd::eqman
