#include "programs/eqman/read/look.h"

#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "programs/support/environment.h"
#include "programs/support/flags.h"
#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

using eqdoc::Format;

enum class Fonts : uint8_t { None, Overstrikes, Escapes };

// Every pager that man is used with knows overstrikes. Only less is known to pass escapes on.
Fonts fonts_for(const Console& console, const std::optional<Pager>& pager) {
  if (!console.is_terminal()) {
    return environment("MAN_KEEP_FORMATTING").empty() ? Fonts::None : Fonts::Overstrikes;
  }
  if (is_dumb_terminal()) return Fonts::None;
  if (!console.takes_escapes()) return pager ? Fonts::Overstrikes : Fonts::None;
  return !pager || pager->is_less() ? Fonts::Escapes : Fonts::Overstrikes;
}

// man-db's margin: two columns, or a fortieth if that is more.
std::string width_option() {
  const size_t columns = std::clamp<size_t>(page_columns(), 10, 1000);
  return "width=" + std::to_string(std::min(columns - 2, columns * 39 / 40));
}

}  // namespace

Look::Look(const Request& request, const Console& console, const std::optional<Pager>& pager) {
  const bool is_own_choice = request.format.empty();
  const Fonts fonts = fonts_for(console, pager);
  Format& format = settings_.format;
  format = find_format(is_own_choice ? "locale" : request.format);
  // Fonts that -O asks for are sent wherever the output goes.
  const bool asks_for_fonts = std::ranges::any_of(request.output_options, [](const auto& list) {
    return std::ranges::any_of(split_list(list), [](std::string_view name) {
      return name == "sgr" || name == "links" || name == "rich";
    });
  });
  if (is_own_choice && fonts == Fonts::None && !asks_for_fonts) {
    if (format == Format::Utf8) format = Format::Text;
    drops_overstrikes_ = format == Format::Ascii;
  }
  eqdoc::Options& options = settings_.options = request.options;
  options.set_format(format);
  if (settings_.is_for_terminal()) {
    options.set_output_option(width_option());
    if (console.is_terminal()) options.set_output_option("math=2d");
    if (fonts == Fonts::Escapes) options.set_output_option("sgr");
    if (fonts == Fonts::Escapes && (!pager || pager->shows_links())) {
      options.set_output_option("links");
    }
  }
  apply_output_options(
      std::vector<std::string_view>(request.output_options.begin(), request.output_options.end()),
      settings_);
}

std::optional<eqdoc::Formatter> Look::load(const manuals::Page& page, Console& console) const {
  eqdoc::Formatter formatter(settings_.options);
  const bool is_loaded = page.path == "-" ? formatter.load_descriptor(STDIN_FILENO, "<stdin>")
                                          : formatter.load_file(page.path);
  if (is_loaded) return formatter;
  if (access(page.path.c_str(), F_OK) != 0) console.note_status(Status::NotFound);
  report_faults(formatter, console);
  return std::nullopt;
}

void report_faults(const eqdoc::Formatter& page, Console& console) {
  for (const eqdoc::Diagnostic& diagnostic : page.diagnostics()) {
    console.complain(eqdoc::to_string(diagnostic));
    console.note_status(Status::Trouble);
  }
}

// The library's plain text is UTF-8, so plain ASCII is made as `col -b` would make it.
std::string_view Look::finish(std::string_view output, std::string& room) const {
  if (!drops_overstrikes_) return output;
  room.clear();
  for (const char c : output) {
    if (c != '\b') {
      room += c;
    } else if (!room.empty()) {
      room.pop_back();
    }
  }
  return room;
}

}  // namespace eqd::eqman
