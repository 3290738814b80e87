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

bool leaves_tree(std::string_view path) {
  return path.starts_with('/') || path.find("../") != path.npos || path.find("/..") != path.npos;
}

void refer_to(State& state, std::string_view path) {
  state.input().push_generated(state.arena().join({".sp\nSee the file ", path, ".\n.sp\n"}));
}

void read_included(State& state, Buffer& bytes, std::string_view path) {
  Context& context = state.context();
  const std::string including = context.diagnostics.file();
  context.diagnostics.set_file(path);
  Buffer spare;
  std::optional<Source> source = decode_source(context, bytes, spare, state.input().page_name());
  // Each costs a few system calls however small it is, and its bytes even if they give no text.
  constexpr size_t kLeastCost = 4096;
  const size_t cost = std::max({bytes.size(), spare.size(), kLeastCost});
  if (state.input().count_file_bytes(cost) > context.limits.input_bytes) {
    throw LimitExceeded(Limit::InputBytes);
  }
  if (!source) return context.diagnostics.set_file(including);
  source->text = context.arena.copy(source->text);
  state.input().push_file(*source, path);
}

}  // namespace

Then include_file(State& state, Call& call) {
  Context& context = state.context();
  const std::string_view path = call.line.rest();
  if (state.equations().include_characters(path)) return Then::NextLine;
  context.report(msg::kFragileInclude, call.position, {"so ", path});
  if (leaves_tree(path)) {
    context.report(msg::kIncludePath, call.position, {".so ", path});
    refer_to(state, path);
    return Then::NextLine;
  }
  if (state.input().file_depth() > context.limits.include_depth) {
    if (context.names_limits()) {
      context.diagnostics.report_limit(Limit::IncludeDepth, call.position);
    } else {
      context.report(msg::kInputStack, {call.line.number, 0});
    }
    return Then::NextLine;
  }
  Buffer bytes;
  bytes.set_limit(context.limits.input_bytes, Limit::InputBytes);
  if (const std::error_code error = state.files().read(std::string(path), bytes)) {
    context.report(msg::kIncludeFailed, call.line.position(),
                   {".so ", path, ": ", error.message()});
    context.charge_expansion(1024);  // for the system calls
    refer_to(state, path);
  } else {
    read_included(state, bytes, path);
  }
  return Then::NextLine;
}

// No macro file is ever read. A page that defines its own fallback for .URL keeps it.
Then include_macro_file(State& state, Call& call) {
  const std::string_view file = read_word(call.line);
  if (!state.context().repairs(Repair::WebMacros) || file != "www.tmac") {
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
