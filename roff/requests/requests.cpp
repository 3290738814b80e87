// The table of all requests.

#include "core/memory/names.h"
#include "roff/language.h"
#include "roff/messages.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

using enum RequestKind;

template <Macro Kind>
Then layout(State& state, Call& call) {
  return add_layout_request(state, call, Kind);
}

// Makes a request of a method of one of the state's parts.
template <auto Owner, auto Method>
Then forward(State& state, Call& call) {
  ((state.*Owner)().*Method)(call);
  return Then::NextLine;
}

Then ignore(State& /*state*/, Call& /*call*/) { return Then::NextLine; }
Then no_operation(State& /*state*/, Call& /*call*/) { return Then::RestOfLine; }

// .do runs a request outside groff's compatibility mode, which is never on here.
Then run_request(State& state, Call& call) {
  if (call.line.at_end()) return Then::NextLine;
  const char control = state.characters().control();
  const std::string_view before = call.line.text.substr(0, --call.line.at);
  call.line.text =
      state.arena().join({before, {&control, 1}, tail(call.line.text, before.size() + 1)});
  return Then::RestOfLine;
}

bool runs_more_requests(const Context& context) { return context.repairs("more-requests"); }

// For a request that mandoc does not support.
template <auto Run>
Then beyond_mandoc(State& state, Call& call) {
  return runs_more_requests(state.context()) ? Run(state, call) : report_unsupported(state, call);
}

constexpr Request kImplemented[] = {
    // Conditions and loops
    {"if", run_if, Conditional},
    {"ie", run_if, Conditional},
    {"el", run_else, Conditional},
    {"while", run_if, Conditional},
    {"break", run_break},
    {"continue", run_break},
    {"nop", no_operation},
    {"do", beyond_mandoc<run_request>},
    // Macros
    {"de", define_macro},
    {"de1", define_macro},
    {"dei", define_macro},
    {"dei1", define_macro},
    {"am", define_macro},
    {"am1", define_macro},
    {"ami", define_macro},
    {"ami1", define_macro},
    {"ig", ignore_block},
    {".", end_missing_block},
    {"return", return_from_macro},
    {"shift", shift_arguments},
    {"it", set_input_trap},
    {"itc", beyond_mandoc<set_input_trap>},
    // Strings, registers and names
    {"ds", define_string},
    {"ds1", define_string},
    {"as", define_string},
    {"as1", define_string},
    {"als", make_alias},
    {"rm", remove_names},
    {"rn", rename_name},
    {"nr", set_register},
    {"rr", remove_register},
    {"rnn", beyond_mandoc<rename_register>},
    {"length", beyond_mandoc<count_length>},
    {"substring", beyond_mandoc<keep_substring>},
    {"chop", beyond_mandoc<chop_string>},
    // Characters
    {"cc", set_control_character},
    {"ec", set_escape_character},
    {"eo", turn_escapes_off},
    {"char", define_character},
    {"tr", translate_characters},
    {"fc", set_field_characters},
    {"ftr", translate_font},
    {"fp", translate_font},
    // Layout
    {"ad", adjust},
    {"na", adjust},
    {"br", layout<Macro::br>, Breaking},
    {"brp", layout<Macro::br>},
    {"ce", layout<Macro::ce>, Breaking},
    {"fi", layout<Macro::fi>},
    {"ft", layout<Macro::ft>},
    {"ll", layout<Macro::ll>},
    {"mc", layout<Macro::mc>},
    {"nf", layout<Macro::nf>},
    {"po", layout<Macro::po>},
    {"rj", layout<Macro::rj>, Breaking},
    {"sp", layout<Macro::sp>, Breaking},
    {"ta", layout<Macro::ta>},
    {"ti", layout<Macro::ti>},
    {"tl", beyond_mandoc<set_title_line>},
    // Files
    {"so", include_file},
    {"mso", include_macro_file},
    // Equations and tables
    {"EQ", forward<&State::equations, &EquationCollector::begin>},
    {"EN", forward<&State::equations, &EquationCollector::end>},
    {"bp", forward<&State::equations, &EquationCollector::break_page>},
    {"TS", forward<&State::tables, &TableCollector::begin>, Breaking},
    {"T&", forward<&State::tables, &TableCollector::resume_layout>},
    {"TE", forward<&State::tables, &TableCollector::end>},
};

// clang-format off
constexpr std::string_view kUnsupported[] = {
    "BP", "CL", "EP", "PI", "ab", "aln", "asciify", "blm", "box", "boxa", "c2", "composite", "da",
    "dch", "device", "devicem", "di", "dt", "dwh", "ecr", "ecs", "em", "ev", "evc", "ex", "fchar",
    "fschar", "index", "lc", "lc_ctype", "lds", "linetabs", "lnr", "lnrf", "lpfx", "lsm", "nm",
    "nn", "nrf", "output", "psbb", "pshape", "rchar", "rfschar", "schar", "tc", "trin", "trnt",
    "unformat", "wh",
};

constexpr std::string_view kInsecure[] = {
    "cf", "close", "lf", "nx", "open", "opena", "pi", "pso", "sy", "trf", "write", "writec",
    "writem",
};

// They mean nothing to a manual page on a terminal or in a browser.
constexpr std::string_view kIgnored[] = {
    "IX", "af", "backtrace", "bd", "bleedat", "breakchar", "brnl", "brpnl", "cflags", "ch",
    "class", "color", "cp", "cropat", "cs", "cu", "defcolor", "errprint", "fallback", "fam",
    "fcolor", "fdeferlig", "feature", "fkern", "fl", "flig", "fps", "fspacewidth", "fspecial",
    "fzoom", "gcolor", "hc", "hcode", "hidechar", "hla", "hlm", "hpf", "hpfa", "hpfcode",
    "hw", "hy", "hylang", "hylen", "hym", "hypp", "hys", "kern", "kernafter", "kernbefore",
    "kernpair", "letadj", "lg", "lhang", "ls", "lt", "mediasize", "minss", "mk", "ne", "nh",
    "nhychar", "nroff", "ns", "os", "padj", "papersize", "pc", "pev", "pl", "pm", "pn", "pnr", "ps",
    "ptr", "pvs", "rd", "recursionlimit", "rhang", "rs", "rt", "sentchar", "shc", "sizes",
    "spacewidth", "special", "spreadwarn", "ss", "sty", "sv", "tkf", "tm", "tm1", "tmc", "track",
    "transchar", "trimat", "troff", "uf", "ul", "unwatch", "unwatchn", "vpt", "vs", "warn",
    "warnscale", "watch", "watchlength", "watchn", "xflag",
};
// clang-format on

// The four lists above as one array, which a function can return.
struct AllRequests {
  Request rows[std::size(kImplemented) + std::size(kUnsupported) + std::size(kInsecure) +
               std::size(kIgnored)];
};

constexpr AllRequests kAll = [] {
  AllRequests all{};
  Request* next = all.rows;
  for (const Request& request : kImplemented) *next++ = request;
  for (const std::string_view name : kUnsupported) *next++ = {name, report_unsupported};
  for (const std::string_view name : kInsecure) *next++ = {name, report_insecure};
  for (const std::string_view name : kIgnored) *next++ = {name, ignore};
  return all;
}();
constexpr NameTable kRequests(kAll.rows);

constexpr Request kNewer[] = {
    {"stringup", change_case}, {"stringdown", change_case},
    {"soquiet", include_file}, {"msoquiet", include_macro_file},
    {"hydefault", ignore},     {"pchar", ignore},
    {"pcolor", ignore},        {"pcomposite", ignore},
    {"phw", ignore},           {"pline", ignore},
    {"pstream", ignore},       {"pwh", ignore},
};
constexpr NameTable kNewerRequests(kNewer);

}  // namespace

const Request* find_request(std::string_view name) { return kRequests.find(name); }

const Request* find_newer_request(const Context& context, std::string_view name) {
  return has_newer_roff(context) ? kNewerRequests.find(name) : nullptr;
}

Then report_unsupported(State& state, Call& call) {
  state.context().report(msg::kUnsupportedRequest, call.position, {call.name});
  return Then::NextLine;
}

Then report_insecure(State& state, Call& call) {
  state.context().report(msg::kInsecureRequest, call.position, {call.name});
  note_refusal(state);
  return Then::NextLine;
}

void note_refusal(State& state) {
  InputStack& input = state.input();
  if (input.file_depth() > 1 || input.in_macro()) return;
  state.tree().document().refused_lines.push_back(state.arena(), input.line());
}

std::span<const std::string_view> insecure_requests() { return kInsecure; }

}  // namespace eqd::roff
