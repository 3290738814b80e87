#pragma once

#include <cstdint>
#include <string_view>

#include "core/memory/buffer.h"
#include "eqn/tree.h"

// The pieces of troff's syntax that both -T troff and -T nroff write.
namespace eqd::troff {

inline void put(Buffer& out, std::string_view text) { out.append(text); }
inline void put(Buffer& out, int64_t number) { out.append_decimal(number); }

template <typename... Parts>
void write(Buffer& out, const Parts&... parts) {
  (put(out, parts), ...);
}

// A line that calls a request or a macro.
template <typename... Arguments>
void call(Buffer& out, std::string_view name, const Arguments&... arguments) {
  out.append('.');
  out.append(name);
  ((out.append(' '), put(out, arguments)), ...);
  out.append('\n');
}

// The string that prints an equation. An inline one keeps its own, since a macro may store
// its line for later.
void write_string_name(const eqn::Equation& equation, Buffer& out);

// Appends a page's roff text, less the escapes that would reach beyond it.
void write_confined(std::string_view text, Buffer& out);

// Appends text that passes through unread, less the bytes that a terminal would act on.
void write_without_controls(std::string_view text, Buffer& out);

// Whether a page's word can stand as the name of a font or a macro.
bool is_plain_name(std::string_view name);

// The troff macros that compiled equations call: layout.tmac, less its comments.
std::string_view layout_macros();

// Appends requests that define the equation's string.
void compile_for_troff(const eqn::Equation& equation, Buffer& out);

}  // namespace eqd::troff
