#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/settings/diagnostics.h"

// Which encoding a page declares, and its conversion by iconv.
namespace eqd::roff {

// Each of these three gives a name, or nothing.
std::string_view encoding_of_byte_order_mark(std::string_view bytes);
// An Emacs tag on the first or second line, as in
//   .\" -*- coding: koi8-r -*-
std::string_view find_coding_tag(std::string_view text);
// "KOI8-R" of ru.KOI8-R/man1/ls.1, where a folder near the file is named as a locale is.
std::string_view find_folder_encoding(std::string_view path);

bool is_known_encoding(std::string_view name);

// Leaves `file` in UTF-8, with U+FFFD for what is broken and a message about the first of those.
// `spare` changes places with it. Returns false, having done nothing, if the name is not known.
bool convert_to_utf8(Context& context, std::string_view name, Buffer& file, Buffer& spare);

// How the bytes above 127 of a text are to be read.
enum class Charset : uint8_t { Ascii, Utf8, Latin1 };

// What a scan of the whole text found.
struct TextSurvey {
  bool has_controls = false;  // besides tab and newline; C1 controls in UTF-8 count
  bool has_non_ascii = false;
  std::optional<size_t> first_not_utf8;
  bool starts_as_utf8 = true;  // the first non-ASCII byte begins a valid sequence
};

TextSurvey survey_text(std::string_view text);

Position position_in(std::string_view text, size_t index);

// Turns CR LF and lone CR line ends into newlines, in place. Returns the new size.
size_t normalise_line_ends(char* text, size_t size);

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
