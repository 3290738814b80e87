#include "roff/input/source.h"

#include <cstring>
#include <string>

#include "core/text/ascii.h"
#include "core/text/text.h"
#include "core/text/unicode.h"
#include "roff/input/unpack.h"
#include "roff/messages.h"

namespace eqd::roff {
namespace {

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
  return !survey.has_controls && (!survey.has_non_ascii || (keeps_utf8 && survey.valid_utf8));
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

// Replaces the content of `file` with what `make` appends to `spare`, if it says so.
template <typename Make>
bool rewrite(Buffer& file, Buffer& spare, Make make) {
  spare.clear();
  if (!make(file.view(), spare)) return false;
  file.swap(spare);
  return true;
}

bool convert(Buffer& file, Buffer& spare, std::string_view encoding) {
  return rewrite(file, spare, [&](std::string_view bytes, Buffer& out) {
    return convert_to_utf8(bytes, encoding, out);
  });
}

// Western text hardly has three such bytes in a row, and Cyrillic or Chinese text hardly fewer.
void report_unlikely_guess(Context& context, std::string_view text) {
  Position position{1, 0};
  for (size_t at = 0, run = 0; at < text.size();) {
    const size_t size = is_ascii(text[at]) ? 1 : valid_utf8_size(tail(text, at));
    run = size == 0 ? run + 1 : 0;
    if (run == 3)
      return context.report(msg::kGuessedEncoding, position, {"name its encoding with -K"});
    position = text[at] == '\n' ? Position{position.line + 1, 0}
                                : Position{position.line, position.column + 1};
    at += size == 0 ? 1 : size;
  }
}

// An editor that saves a page anew leaves its old tag in place. Text that is valid UTF-8
// hardly ever is anything else, so only -K overrules that.
void convert_narrow(Context& context, Buffer& file, Buffer& spare, const TextSurvey& survey) {
  const std::string& asked = context.options.encoding;
  const bool uses_escapes = survey.has_controls && file.view().find("\x1b$") != std::string::npos;
  if (asked.empty() && survey.valid_utf8 && !uses_escapes) return;
  const std::string name(asked.empty() ? find_coding_tag(file.view()) : asked);
  const std::optional<Charset> charset = find_charset(name);
  if (charset == Charset::Latin1 ? convert(file, spare, "CP1252")
                                 : !charset && convert(file, spare, name)) {
    return;
  }
  if (!name.empty() && !charset) context.report(msg::kUnknownEncoding, {1, 0}, {name});
  report_unlikely_guess(context, file.view());
  rewrite(file, spare, [](std::string_view bytes, Buffer& out) {
    convert_mixed_to_utf8(bytes, out);
    return true;
  });
}

std::optional<Source> decode_as_saved(Context& context, Buffer& file, Buffer& spare) {
  const std::string_view wide = detect_wide_encoding(file.view());
  const bool was_wide = !wide.empty() && convert(file, spare, wide);
  if (const std::string_view format = name_foreign_format(file.view()); !format.empty()) {
    context.report(msg::kNotRoff, {}, {format});
    return std::nullopt;
  }
  TextSurvey survey = survey_text(file.view());
  const bool ascii_only = find_charset(context.options.encoding) == Charset::Ascii;
  if (survey.has_controls || !survey.valid_utf8 || !context.options.encoding.empty()) {
    if (!was_wide && !ascii_only) convert_narrow(context, file, spare, survey);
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

bool unpack_source(Context& context, Buffer& file, Buffer& spare) {
  file.set_limit(context.limits.input_bytes, Limit::InputBytes);
  spare.set_limit(context.limits.input_bytes, Limit::InputBytes);
  if (file.size() > context.limits.input_bytes) throw LimitExceeded(Limit::InputBytes);
  std::string_view fault;
  const auto unpack = [&](std::string_view packed, Buffer& out) {
    fault = unpack_gzip(packed, out);
    return fault.empty();
  };
  if (is_gzip(file.view()) && !rewrite(file, spare, unpack)) {
    context.report(msg::kBrokenGzip, {}, {fault});
    return false;
  }
  return true;
}

std::optional<Source> decode_source(Context& context, Buffer& file, Buffer& spare) {
  if (!unpack_source(context, file, spare)) return std::nullopt;
  if (context.repairs(Repair::SavedFiles)) return decode_as_saved(context, file, spare);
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
