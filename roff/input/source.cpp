#include "roff/input/source.h"

#include <algorithm>
#include <string>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "core/text/text.h"
#include "core/text/unicode.h"
#include "roff/input/unpack.h"
#include "roff/messages.h"

namespace eqd::roff {
namespace {

Matches not_plain_ascii(Chunk chunk) { return chunk.unprintable() & ~chunk.between<'\t', '\n'>(); }

// Passes whole chunks of well-formed text, unless they hold a lead byte that restricts the next.
const char* skip_ordinary_utf8(const char* at, const char* end) {
  while (end - at >= static_cast<ptrdiff_t>(kChunkBytes)) {
    const Chunk chunk = Chunk::load(at);
    const Matches leads_three = chunk.between<0xE1, 0xEF>() & ~chunk.any_of<'\xED'>();
    const Matches leads = chunk.between<0xC3, 0xDF>() | leads_three;
    const Matches continuations = chunk.between<0x80, 0xBF>();
    if (leads == 0 || (not_plain_ascii(chunk) & ~(leads | continuations)) != 0) break;
    const ByteMask expected = leads << 1 | leads_three << 2;
    if ((expected & first_bytes(kChunkBytes)) != continuations) break;
    at += expected > first_bytes(kChunkBytes) ? last_match(leads) : kChunkBytes;
  }
  return at;
}

// Returns where the run of non-ASCII bytes at `at` ends.
const char* survey_multibyte(std::string_view text, const char* at, TextSurvey& survey) {
  const char* end = text.data() + text.size();
  while (at < end && !is_ascii(*at)) {
    const size_t size = valid_utf8_size({at, static_cast<size_t>(end - at)});
    if (size == 0) {
      survey.starts_as_utf8 = survey.starts_as_utf8 && survey.has_non_ascii;
      if (!survey.first_not_utf8) survey.first_not_utf8 = at - text.data();
    } else if (*at == '\xC2' && static_cast<unsigned char>(at[1]) < 0xA0) {
      survey.has_controls = true;
    }
    survey.has_non_ascii = true;
    at += std::max<size_t>(size, 1);
  }
  return at;
}

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

std::optional<Charset> find_charset(std::string_view name) {
  if (equals_ignoring_case(name, "utf-8")) return Charset::Utf8;
  if (equals_ignoring_case(name, "us-ascii")) return Charset::Ascii;
  if (equals_ignoring_case(name, "iso-8859-1") || equals_ignoring_case(name, "iso-latin-1")) {
    return Charset::Latin1;
  }
  return std::nullopt;
}

bool passes_as_it_is(const TextSurvey& survey, bool keeps_utf8) {
  return !survey.has_controls && (!survey.has_non_ascii || (keeps_utf8 && !survey.first_not_utf8));
}

Source make_source(const Context& context, std::string_view text, Charset charset,
                   const TextSurvey& survey) {
  // The columns of messages count \[uXXXX].
  const bool keeps_utf8 =
      charset == Charset::Utf8 && !context.diagnostics.wants(Level::Unsupported);
  return {text, charset, keeps_utf8, passes_as_it_is(survey, keeps_utf8)};
}

Source decode_as_mandoc(const Context& context, std::string_view text) {
  std::optional<Charset> charset = find_charset(context.options.encoding);
  if (charset.value_or(Charset::Utf8) == Charset::Utf8 && text.starts_with(kByteOrderMark)) {
    text.remove_prefix(kByteOrderMark.size());
    charset = Charset::Utf8;
  }
  const TextSurvey survey = survey_text(text);
  if (!charset && survey.has_non_ascii) {
    const std::string_view tag = find_coding_tag(text);
    if (!tag.empty()) charset = find_charset(tag).value_or(Charset::Ascii);
  }
  const Charset detected = survey.starts_as_utf8 ? Charset::Utf8 : Charset::Latin1;
  return make_source(context, text, charset.value_or(detected), survey);
}

// An editor that saves a page anew leaves its old tag in place, and text that is valid UTF-8 hardly
// ever is anything else. So the tag and the folder count only for other text, or for ISO 2022's.
void convert_as_tagged(Context& context, std::string_view page_path, const TextSurvey& survey,
                       Buffer& file, Buffer& spare) {
  if (!survey.first_not_utf8 && file.view().find("\x1b$") == std::string_view::npos) return;
  const std::string tag(find_coding_tag(file.view()));
  if (convert_to_utf8(context, tag, file, spare)) return;
  if (!tag.empty()) context.diagnostics.report_always(msg::kUnknownEncoding, {1, 0}, {tag});
  if (convert_to_utf8(context, find_folder_encoding(page_path), file, spare)) return;
  if (!survey.first_not_utf8) return;
  context.diagnostics.report_always(msg::kNotUtf8, position_in(file.view(), *survey.first_not_utf8),
                                    {"name its encoding with -K"});
  convert_to_utf8(context, "CP1252", file, spare);
}

std::optional<Source> decode_as_saved(Context& context, std::string_view page_path, Buffer& file,
                                      Buffer& spare) {
  const bool ascii_only = find_charset(context.options.encoding) == Charset::Ascii;
  std::string_view declared = encoding_of_byte_order_mark(file.view());
  if (declared.empty()) declared = context.options.encoding;
  if (!declared.empty() && find_charset(declared) != Charset::Ascii) {
    convert_to_utf8(context, declared, file, spare);
  }
  if (const std::string_view format = name_foreign_format(file.view()); !format.empty()) {
    context.report(msg::kNotRoff, {}, {format});
    return std::nullopt;
  }
  TextSurvey survey = survey_text(file.view());
  if (survey.has_controls || survey.first_not_utf8) {
    if (declared.empty()) convert_as_tagged(context, page_path, survey, file, spare);
    file.truncate(normalise_line_ends(file.data(), file.size()));
    if (file.view().ends_with('\x1A')) file.truncate(file.size() - 1);  // DOS's end of file
    survey = survey_text(file.view());
  }
  std::string_view text = file.view();
  if (text.starts_with(kByteOrderMark)) text.remove_prefix(kByteOrderMark.size());
  return make_source(context, text, ascii_only ? Charset::Ascii : Charset::Utf8, survey);
}

void report_byte(Context& context, unsigned char byte, Position position) {
  const bool is_bad = byte == 0 || byte == 4 || byte > '\n';
  const char digits[] = {"0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 0xF]};
  context.report(is_bad ? msg::kBadCharacter : msg::kControlCharacter, position,
                 {"0x", tail({digits, 2}, byte < 0x10 ? 1 : 0)});
}

}  // namespace

TextSurvey survey_text(std::string_view text) {
  const auto unusual = [](Chunk chunk) { return not_plain_ascii(chunk); };
  TextSurvey survey;
  const char* end = text.data() + text.size();
  for (const char* at = text.data(); (at = find_rare_byte(at, end, unusual)) != end;) {
    if (is_ascii(*at)) {
      survey.has_controls = true;
      ++at;
    } else {
      at = skip_ordinary_utf8(survey_multibyte(text, at, survey), end);
    }
  }
  return survey;
}

Position position_in(std::string_view text, size_t index) {
  const std::string_view before = text.substr(0, index);
  return {static_cast<uint32_t>(std::ranges::count(before, '\n') + 1),
          static_cast<uint32_t>(before.size() - (before.rfind('\n') + 1))};
}

size_t normalise_line_ends(char* text, size_t size) {
  // Where newlines end the lines, a lone CR is a stray character.
  const std::string_view all(text, size);
  if (all.find('\r') == std::string_view::npos) return size;
  const bool lone_cr_ends_line = std::ranges::count(all, '\r') > 2 * std::ranges::count(all, '\n');
  size_t kept = 0;
  for (size_t at = 0; at < size; ++at) {
    if (text[at] != '\r') {
      text[kept++] = text[at];
    } else if (at + 1 == size || text[at + 1] != '\n') {
      text[kept++] = lone_cr_ends_line ? '\n' : '\r';
    }
  }
  return kept;
}

bool reads_files_as_saved(const Context& context) { return context.repairs("saved-files"); }

bool unpack_source(Context& context, Buffer& file, Buffer& spare) {
  file.set_limit(context.limits.input_bytes, Limit::InputBytes);
  spare.set_limit(context.limits.input_bytes, Limit::InputBytes);
  if (file.size() > context.limits.input_bytes) throw LimitExceeded(Limit::InputBytes);
  const Packing* packing = find_packing(file.view());
  if (packing == nullptr || !(reads_files_as_saved(context) || is_gzip(file.view()))) return true;
  spare.clear();
  const Unpacked unpacked = unpack(*packing, file.view(), context.limits, spare);
  if (!unpacked.fault.empty()) {
    context.report(packing->cannot_unpack, {}, {unpacked.fault});
    return false;
  }
  if (unpacked.stray_bytes > 0) {
    const std::string detail = "from byte " + std::to_string(file.size() - unpacked.stray_bytes);
    context.diagnostics.note_loss(msg::kStrayBytes, {}, {detail});
    if (reads_files_as_saved(context))
      context.diagnostics.report_always(msg::kStrayBytes, {}, {detail});
  }
  file.swap(spare);
  return true;
}

std::optional<Source> decode_source(Context& context, Buffer& file, Buffer& spare,
                                    std::string_view page_path) {
  if (!unpack_source(context, file, spare)) return std::nullopt;
  return decode_unpacked(context, file, spare, page_path);
}

std::optional<Source> decode_unpacked(Context& context, Buffer& file, Buffer& spare,
                                      std::string_view page_path) {
  if (reads_files_as_saved(context)) return decode_as_saved(context, page_path, file, spare);
  return decode_as_mandoc(context, file.view());
}

bool is_clean_line(const Source& source, std::string_view line) {
  return passes_as_it_is(survey_text(line), source.keeps_utf8);
}

void clean_line(Context& context, std::string_view line, Charset charset, uint32_t number,
                Buffer& out) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  for (size_t at = 0; at < line.size();) {
    const size_t start = at;
    while (at < line.size() && (is_graphic(line[at]) || is_blank(line[at]))) ++at;
    out.append(slice(line, start, at));
    if (at == line.size()) break;

    const auto byte = static_cast<unsigned char>(line[at]);
    const size_t size = charset == Charset::Utf8 ? valid_utf8_size(tail(line, at)) : 0;
    if (size != 0 || (byte >= 0x80 && charset == Charset::Latin1)) {
      out.append(Spelling(size != 0 ? decode_utf8(tail(line, at)).code_point : byte).view());
    } else {
      report_byte(context, byte, {number, static_cast<uint32_t>(out.size())});
      if (byte != '\r') out.append('?');
    }
    at += size != 0 ? size : 1;
  }
}

}  // namespace eqd::roff
