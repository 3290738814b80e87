#include <algorithm>
#include <array>
#include <cstddef>

#include "core/text/scan.h"
#include "roff/input/lines.h"
#include "roff/interpreter.h"

namespace eqd::roff {
namespace {

constexpr Message kOtherPackage{"other-package", Level::Unsupported,
                                "unsupported macro package, use -T troff"};

// A package. Each list has its names between spaces.
struct Package {
  std::string_view flag;
  std::string_view own;     // macros that no manual has
  std::string_view shared;  // paragraphs, which count only after one of those
};

// -mm has the cover and the displays of -ms too, so it takes a vote.
constexpr std::array<Package, 4> kPackages{{
    {"-ms", " TL AB AI NH QP XP RP DS KS KF FS 2C P1 ", " PP LP "},
    {"-mm", " H HU AL BL DL VL LI LE AF AS ", " P "},
    {"-me", " pp lp sh uh ip np tp (b (l (q (f (z ", ""},
    {"-mom", " PRINTSTYLE DOCTYPE START HEADING TITLE AUTHOR ", " PP "},
}};

// The first bytes of the names in those lists, which spare most lines a search.
constexpr auto kStartsName = [] {
  ByteSet starts("");
  for (const Package& package : kPackages) {
    for (const std::string_view names : {package.own, package.shared}) {
      for (size_t at = 1; at < names.size(); ++at) {
        if (names[at - 1] == ' ') starts.add(names[at]);
      }
    }
  }
  return starts;
}();

bool lists(std::string_view names, std::string_view name) {
  for (size_t at = 0; !name.empty() && (at = names.find(name, at + 1)) != std::string_view::npos;) {
    if (names[at - 1] == ' ' && names[at + name.size()] == ' ') return true;
  }
  return false;
}

// A manual shows itself within a few lines. The .TH of a table has no title.
bool is_manual(std::string_view text) {
  static constexpr ByteSet kStarts("TDS \t");
  for (size_t at = 0; (at = find_control_line(text, at, kStarts)) < text.size(); ++at) {
    const std::string_view line = tail(text, skip_blanks(text, at + 1));
    const bool is_title =
        line.starts_with("TH") && is_blank(peek(line, 2)) && !line.starts_with("TH N\n");
    if (is_title || line.starts_with("Dd") || line.starts_with("Dt ") ||
        line.starts_with("SH NAME") || line.starts_with("SH \"NAME"))
      return true;
  }
  return false;
}

// The package whose macros the text calls most often, or null if it calls none.
const Package* find_package(std::string_view text) {
  std::array<size_t, kPackages.size()> votes{};
  for (size_t at = 0; (at = find_control_line(text, at, kStartsName)) < text.size(); ++at) {
    if (text[at] != '.') continue;
    const std::string_view line = text.substr(at + 1, 12);
    const std::string_view name = line.substr(0, find_any<' ', '\n'>(line));
    for (size_t i = 0; i < kPackages.size(); ++i) {
      if (lists(kPackages[i].own, name) || (votes[i] > 0 && lists(kPackages[i].shared, name)))
        ++votes[i];
    }
  }
  const auto* most = std::max_element(votes.data(), votes.data() + votes.size());
  return *most == 0 ? nullptr : &kPackages[static_cast<size_t>(most - votes.data())];
}

Then call_language(State& state, Call& call) {
  Line& line = call.line;
  const std::string_view name = read_word(line);
  // A diversion is replayed by calling its name.
  if (Line rest = line; (name == "di" || name == "da") && !rest.at_end()) {
    const std::string_view diversion = state.host().read_argument(rest);
    state.definitions().define(diversion, state.arena().join({".@call @replay ", diversion, "\n"}));
  }
  if (name != "ul" && name != "SM" && name != "LG" && name != "NL") state.aligned_lines().end();
  state.tables().make_room(call.position);
  state.equations().mark_arguments(line);
  state.tree().starts_line = true;
  state.language().named_line(name, {line.number, 1}, line);
  return Then::NextLine;
}

// To refer, text may follow .[ and .] with no space between.
Then call_bracket(State& state, Call& call) {
  state.input().push_generated(
      state.arena().join({".", call.name.substr(0, 1), " ", tail(call.name, 1), "\n"}));
  return Then::NextLine;
}

constexpr Request kCall{"@call", call_language};
constexpr Request kBracket{"]", call_bracket};

}  // namespace

void prepare_for_paper(State& state) {
  Document& document = state.tree().document();
  if (document.macro_set == MacroSet::Unknown && state.context().repairs("papers") &&
      !is_manual(document.source)) {
    const Package* package = find_package(document.source);
    if (package == kPackages.data()) {
      document.macro_set = MacroSet::Ms;
    } else if (package != nullptr) {
      state.context().diagnostics.report_always(kOtherPackage, {}, {package->flag});
    }
  }
  if (document.macro_set != MacroSet::Ms) return;
  state.equations().note_foreign_macro();
  state.input().push_generated(state.arena().copy(state.language().package()));
}

const Request* find_paper_request(const State& state, std::string_view name) {
  if (state.macro_set() != MacroSet::Ms) return nullptr;
  if (name.size() > 1 && is_one_of(name[0], "[]")) return &kBracket;
  return name == kCall.name ? &kCall : nullptr;
}

}  // namespace eqd::roff
