// .so and .mso

#include <algorithm>
#include <string>

#include "core/text/text.h"
#include "roff/messages.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

// The link macros of groff's www.tmac, in terms of each language's own.
constexpr std::string_view kManWebMacros = R"(.de URL
.UR "\\$1"
.if !'\\$2'' \&\\$2
.UE \\$3
..
.de MTO
.MT "\\$1"
.if !'\\$2'' \&\\$2
.ME \\$3
..
)";
constexpr std::string_view kMdocWebMacros = R"(.de URL
.ie '\\$2'' .Lk "\\$1" \\$3
.el .Lk "\\$1" "\\$2" \\$3
..
.de MTO
.if !'\\$2'' \&\\$2
.Aq Mt "\\$1" \\$3
..
)";
constexpr std::string_view kOtherWebMacros = R"(.als FTP URL
.de LINKSTYLE
..
)";

// Only text whose start shows it to be roff is decoded, since messages may quote it.
std::error_code read_included(State& state, std::string_view name) {
  Context& context = state.context();
  Buffer bytes;
  bytes.set_limit(context.limits.input_bytes, Limit::InputBytes);
  const Inclusion found = state.files().read(name, state.input().file().path, bytes);
  if (found.error) return found.error;

  const std::string including = context.diagnostics.file();
  context.diagnostics.set_file(name);
  Buffer spare;
  const bool is_unpacked = unpack_source(context, bytes, spare);
  const bool is_refused = is_unpacked && !found.is_granted && !starts_as_roff(bytes.view());
  std::optional<Source> source;
  if (is_unpacked && !is_refused) {
    source = decode_unpacked(context, bytes, spare, state.input().page_name());
  }
  // Each costs a few system calls however small it is, and its bytes even if they give no text.
  constexpr size_t kLeastCost = 4096;
  const size_t cost = std::max({bytes.size(), spare.size(), kLeastCost});
  if (state.input().count_file_bytes(cost) > context.limits.input_bytes) {
    throw LimitExceeded(Limit::InputBytes);
  }
  if (source) {
    source->text = context.arena.copy(source->text);
    state.input().push_file(*source, name, context.arena.copy(found.path));
  } else {
    context.diagnostics.set_file(including);
  }
  return is_refused ? Refusal::NotRoff : std::error_code();
}

std::string_view way_out(std::error_code error) {
  if (error == Refusal::NotRoff) return "; start it with one, or grant its folder with --include";
  if (error == Refusal::NotRegular) return "";
  if (is_refusal(error)) return "; grant its folder with --include";
  return leads_nowhere(error) ? "; name its folder with --include" : "";
}

// mandoc tells only those who ask for errors, and gives no cause for a path that it refuses.
void report_failure(State& state, const Call& call, std::string_view name, std::error_code error) {
  Context& context = state.context();
  const bool is_bad_path = error == Refusal::Outside && judge_name(name) == error;
  const Message& message = is_bad_path ? msg::kIncludePath : msg::kIncludeFailed;
  const Position position = is_bad_path ? call.position : call.line.position();
  const std::string cause = ": " + error.message();
  const std::initializer_list<std::string_view> in_full{".so ", name, cause, way_out(error)};
  const bool is_optional = call.name == "soquiet" && leads_nowhere(error);
  if (!is_optional && context.options.needs_includes)
    context.diagnostics.note_loss(message, position, in_full);
  if (!is_optional && reads_files_as_saved(context)) {
    context.diagnostics.report_always(message, position, in_full);
  } else {
    context.report(message, position, {".so ", name, is_bad_path ? std::string_view() : cause});
  }
  // The search costs some dozens of system calls.
  context.charge_expansion(16384);
  state.input().push_generated(state.arena().join({".sp\nSee the file ", name, ".\n.sp\n"}));
}

void report_depth(Context& context, const Call& call) {
  if (context.names_limits()) {
    return context.diagnostics.report_limit(Limit::IncludeDepth, call.position);
  }
  context.report_loss(msg::kInputStack, {call.line.number, 0});
}

}  // namespace

Then include_file(State& state, Call& call) {
  Context& context = state.context();
  const std::string_view name =
      reads_files_as_saved(context) ? trim_blanks(call.line.rest()) : call.line.rest();
  ArenaVector<std::string_view>& included = state.tree().document().included_names;
  if (state.equations().include_characters(name)) {
    included.push_back(context.arena, name);
    return Then::NextLine;
  }
  context.report(msg::kFragileInclude, call.position, {"so ", name});
  if (state.input().file_depth() > context.limits.include_depth) {
    report_depth(context, call);
  } else if (const std::error_code error = read_included(state, name)) {
    if (is_refusal(error)) note_refusal(state);
    report_failure(state, call, name, error);
  } else {
    included.push_back(context.arena, name);
  }
  return Then::NextLine;
}

// No macro file is ever read. A page that defines its own fallback for .URL keeps it.
Then include_macro_file(State& state, Call& call) {
  const std::string_view file = read_word(call.line);
  if (!state.context().repairs("web-macros") || file != "www.tmac") {
    return report_insecure(state, call);
  }
  const Definition* own = state.definitions().find("URL");
  const std::string_view links =
      state.macro_set() == MacroSet::Mdoc ? kMdocWebMacros : kManWebMacros;
  state.input().push_generated(kOtherWebMacros);
  if (own == nullptr || own->text.empty()) state.input().push_generated(links);
  return Then::NextLine;
}

}  // namespace eqd::roff
