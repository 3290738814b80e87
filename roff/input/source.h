#pragma once

#include <optional>
#include <string_view>

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "roff/input/survey.h"

namespace eqd::roff {

// A file's text, ready to be cut into lines.
struct Source {
  std::string_view text;
  Charset charset = Charset::Utf8;
  bool keeps_utf8 = true;  // valid UTF-8 need not be spelled as \[uXXXX]
  // All its lines can be used where they stand. Otherwise some must go through clean_line().
  bool clean = true;
};

bool is_clean_line(const Source& source, std::string_view line);

// Whether files are found, unpacked and decoded as people have them, and not only as mandoc can.
bool reads_files_as_saved(const Context& context);

// Only unpacks `file`, if it is packed. Returns false, with a SystemError, if that fails.
bool unpack_source(Context& context, Buffer& file, Buffer& spare);

// Unpacks and decodes `file`. The text ends up in one of the two buffers, whose contents it
// may exchange. If it cannot be read as text, a SystemError says why and there is no result.
// `page_path` may name the encoding; an included file gets that of its page.
std::optional<Source> decode_source(Context& context, Buffer& file, Buffer& spare,
                                    std::string_view page_path = {});
// The second half of that, after unpack_source().
std::optional<Source> decode_unpacked(Context& context, Buffer& file, Buffer& spare,
                                      std::string_view page_path);

// Appends a line as mandoc sees it: \[uXXXX] for each character beyond ASCII and, with a
// message, '?' for each that is not allowed.
void clean_line(Context& context, std::string_view line, Charset charset, uint32_t number,
                Buffer& out);

}  // namespace eqd::roff
