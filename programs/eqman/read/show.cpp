// Shows a whole page, as richly as the terminal or the pager allows.
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "api/internals.h"
#include "programs/eqman/read/read.h"
#include "programs/support/environment.h"
#include "programs/support/files.h"
#include "programs/support/pager.h"
#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

using eqdoc::Format;

// In a prompt, ? : . % and \ are special, and a $ would end it and start another option.
std::string prompt_for(std::string_view title) {
  std::string prompt = " ";
  for (const char c : without_controls(title)) {
    if (is_one_of(c, "?:.%\\$")) prompt += '\\';
    prompt += c == '$' ? '?' : c;
  }
  return prompt + R"( ?ltline %lt?L/%L..?e (END):?pB %pB\%.. (\:t finds an option, q quits))";
}

}  // namespace

// The user's pager, and what it can show.
class Pager {
 public:
  // Nothing if the text is to go straight to the terminal.
  static std::optional<Pager> choose(const Invocation& request) {
    const bool is_named =
        request.pager || !environment("MANPAGER").empty() || !environment("PAGER").empty();
    if (!is_named && is_dumb_terminal()) return std::nullopt;
    Pager pager;
    pager.words_ =
        request.pager ? split_shell_words(*request.pager, "the pager's command") : pager_words();
    if (pager.words_.empty()) return std::nullopt;
    const std::string& program = pager.words_[0];
    const std::string name = program.substr(program.rfind('/') + 1);
    if (name == "cat" && pager.words_.size() == 1) return std::nullopt;
    if (name != "less") return pager;
    const std::optional<unsigned> version = version_of_less(program);
    if (!version && !is_named) return std::nullopt;
    pager.less_version_ = version.value_or(0);
    return pager;
  }

  bool is_less() const { return less_version_ > 0; }
  bool shows_links() const { return less_version_ >= kFirstLessWithLinks; }

  // Opens at the tag `start`, unless that is empty. Throws FileError.
  void show(std::string_view text, const std::string& title, std::span<const eqdoc::Tag> tags,
            const std::string& start) const {
    const WorkFile file("", "");
    Output output(file.descriptor());
    output.write(text);
    file.finish(output);
    setenv("MAN_PN", without_controls(title).c_str(), 1);  // Neovim names its buffer by it
    if (!is_less()) return run_pager(words_, file.path());

    const WorkFile tags_file("", "");
    write_tags(tags, tags_file, file);
    // The user's own flags come later, and so count for more.
    const std::string prompt = prompt_for(title);
    Words words = words_;
    words.insert(words.begin() + 1, {"-i", "-R", "-Ps" + prompt, "-Pm" + prompt, "-PM" + prompt,
                                     "-T", tags_file.path()});
    words.push_back(start.empty() ? file.path() : "-t" + start);
    run_pager(words, "");
  }

 private:
  static constexpr unsigned kFirstLessWithLinks = 581;

  Words words_;
  unsigned less_version_ = 0;  // 0 for any other pager
};

namespace {

enum class FontSupport : uint8_t { None, Overstrikes, Escapes };

// Every pager that man is used with knows overstrikes. Only less is known to pass escapes on.
FontSupport fonts_for(const Console& console, const Pager* pager) {
  if (!console.is_terminal()) {
    return environment("MAN_KEEP_FORMATTING").empty() ? FontSupport::None
                                                      : FontSupport::Overstrikes;
  }
  if (is_dumb_terminal()) return FontSupport::None;
  if (!console.takes_escapes())
    return pager != nullptr ? FontSupport::Overstrikes : FontSupport::None;
  return pager == nullptr || pager->is_less() ? FontSupport::Escapes : FontSupport::Overstrikes;
}

// man-db's margin: two columns, or a fortieth if that is more.
std::string width_option() {
  const size_t columns = std::clamp<size_t>(page_columns(), 10, 1000);
  return "width=" + std::to_string(std::min(columns - 2, columns * 39 / 40));
}

}  // namespace

PageFormat::PageFormat(const Invocation& request, const Console& console, const Pager* pager) {
  const bool is_own_choice = request.format.empty();
  const FontSupport fonts = fonts_for(console, pager);
  eqdoc::Options& options = settings_.options = request.options;
  Format& format = settings_.format;
  format = find_format(is_own_choice ? "locale" : request.format);
  // Fonts that -O asks for are sent wherever the output goes.
  const bool asks_for_fonts = std::ranges::any_of(request.output_options, [](const auto& list) {
    return std::ranges::any_of(split_list(list),
                               [](auto name) { return is_among(name, {"sgr", "links", "rich"}); });
  });
  if (is_own_choice && fonts == FontSupport::None && !asks_for_fonts) {
    if (format == Format::Utf8) format = Format::Text;
    eqdoc::Internals::drop_fonts(options);
  }
  options.set_format(format);
  if (settings_.is_for_terminal()) {
    options.set_output_option(width_option());
    if (console.is_terminal()) options.set_output_option("math=2d");
    if (fonts == FontSupport::Escapes) options.set_output_option("sgr");
    if (fonts == FontSupport::Escapes && (pager == nullptr || pager->shows_links())) {
      options.set_output_option("links");
    }
  }
  apply_output_options(
      std::vector<std::string_view>(request.output_options.begin(), request.output_options.end()),
      settings_);
}

std::optional<eqdoc::Formatter> PageFormat::load(const manuals::PageFile& page,
                                                 Console& console) const {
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

void show_page(const manuals::PageFile& page, const Invocation& request, Console& console) {
  const bool is_paged =
      console.is_terminal() && is_among(request.format, {"", "locale", "utf8", "ascii", "text"});
  const std::optional<Pager> pager = is_paged ? Pager::choose(request) : std::nullopt;
  const PageFormat format(request, console, pager ? &*pager : nullptr);
  if (console.is_terminal() && format.settings().format == eqdoc::Format::Pdf) {
    throw Failure(Status::Usage, "a PDF is not for a terminal; send it to a file");
  }
  std::optional<eqdoc::Formatter> formatter = format.load(page, console);
  if (!formatter) return;

  std::string start = format.settings().display.tag.value_or("");
  const bool needs_tags = (pager && pager->is_less()) || !start.empty();
  std::vector<eqdoc::Tag> tags;
  const std::string_view text = formatter->render(needs_tags ? &tags : nullptr);
  report_faults(*formatter, console);
  if (!start.empty() && std::ranges::find(tags, start, &eqdoc::Tag::term) == tags.end()) {
    console.miss("No entry for " + start + " in " + page.title());
    start.clear();
  }
  if (!pager) return console.write(text);
  console.flush();
  pager->show(text, page.title(), tags, start);
}

}  // namespace eqd::eqman
