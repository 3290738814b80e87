
#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <optional>
#include <string>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "roff/input/source.h"
#include "roff/messages.h"

namespace eqd::roff {
namespace {

// An encoding, and what Emacs and locales call it: only the letters and digits, between spaces.
struct Aliases {
  std::string_view encoding;
  std::string_view names;
};

constexpr Aliases kAliases[] = {
    {"UTF-8", " utf8 muleutf8 "},
    // Pages that claim Latin-1 often have the quotes and dashes that Windows adds to it.
    {"CP1252", " latin1 isolatin1 iso88591 "},
    {"ISO-8859-2", " latin2 isolatin2 iso88592 "},
    {"ISO-8859-5", " cyrilliciso8bit "},
    {"ISO-8859-7", " greekiso8bit "},
    {"ISO-8859-8", " hebrewiso8bit "},
    {"ISO-8859-9", " latin5 isolatin5 "},
    {"ISO-8859-13", " latin7 isolatin7 "},
    {"ISO-8859-15", " latin0 latin9 isolatin9 iso885915 "},
    {"KOI8-R", " koi8 koi8r cyrillickoi8 "},
    {"MACINTOSH", " macroman "},
    {"TIS-620", " thaitis620 "},
    {"EUC-JP", " eucjp eucjapan japaneseeuc japaneseiso8bit ujis "},
    // iconv's own Shift JIS has a yen sign in place of the backslash.
    {"CP932", " shiftjis sjis pck japaneseshiftjis "},
    {"EUC-KR", " euckr euckorea koreaneuc koreaniso8bit "},
    {"GB2312", " euccn eucchina chineseeuc chineseiso8bit cngb2312 "},
    {"BIG5", " chinesebig5 cnbig5 "},
};

std::string iconv_name(std::string_view encoding) {
  std::string name;
  for (const char c : encoding) name += to_upper(c);
  // Emacs adds the kind of line end.
  for (const std::string_view suffix : {"-UNIX", "-DOS", "-MAC", "-WITH-SIGNATURE"}) {
    if (name.ends_with(suffix)) name.resize(name.size() - suffix.size());
  }
  std::string key = " ";
  for (const char c : name) {
    if (is_alnum(c)) key += to_lower(c);
  }
  key += ' ';
  for (const Aliases& aliases : kAliases) {
    if (aliases.names.find(key) != std::string_view::npos) return std::string(aliases.encoding);
  }
  return name;
}

// iconv, from one encoding to UTF-8.
class Iconv {
 public:
  explicit Iconv(const std::string& name) : handle_(iconv_open("UTF-8", name.c_str())) {}
  Iconv(const Iconv&) = delete;
  Iconv& operator=(const Iconv&) = delete;
  ~Iconv() {
    if (is_open()) iconv_close(handle_);
  }

  bool is_open() const { return reinterpret_cast<intptr_t>(handle_) != -1; }

  // Converts and removes the start of `bytes`, up to a broken character.
  void convert(std::string_view& bytes, Buffer& out) {
    char* in = const_cast<char*>(bytes.data());
    size_t left = bytes.size();
    while (left > 0 && step(&in, &left, out) == E2BIG) {
    }
    bytes = {in, left};
    // In Vietnamese and Hebrew, a last letter is held back in case an accent follows.
    if (left == 0) step(nullptr, nullptr, out);
  }

 private:
  int step(char** in, size_t* left, Buffer& out) {
    char converted[4096];
    char* end = converted;
    size_t room = sizeof converted;
    const int error = iconv(handle_, in, left, &end, &room) == static_cast<size_t>(-1) ? errno : 0;
    out.append({converted, end});
    return error;
  }

  iconv_t handle_;
};

std::string_view coding_in_line(std::string_view line) {
  const size_t open = line.find("-*-");
  const size_t close = line.rfind("-*-");
  if (open == close || close < open + 3 || line.find("\\\"") > open) return {};
  for (std::string_view rest = slice(line, open + 3, close); !rest.empty();) {
    const std::string_view phrase = trim_blanks(rest.substr(0, rest.find(';')));
    if (equals_ignoring_case(phrase.substr(0, 7), "coding:")) return trim_blanks(tail(phrase, 7));
    rest = tail(rest, std::min(rest.find(';'), rest.size()) + 1);
  }
  return {};
}

// ll.ENCODING, with perhaps _TERRITORY after the language and @modifier at the end.
std::string_view encoding_of_locale(std::string_view name) {
  const std::string_view language = name.substr(0, name.find_first_of("_."));
  const size_t dot = name.find('.');
  if (language.size() < 2 || language.size() > 3 || !std::ranges::all_of(language, is_lower) ||
      dot == std::string_view::npos) {
    return {};
  }
  const std::string_view rest = tail(name, dot + 1);
  return rest.substr(0, rest.find('@'));
}

}  // namespace

std::string_view encoding_of_byte_order_mark(std::string_view bytes) {
  if (bytes.starts_with({"\xFF\xFE\0\0", 4})) return "UTF-32LE";
  if (bytes.starts_with({"\0\0\xFE\xFF", 4})) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  return bytes.starts_with("\xEF\xBB\xBF") ? "UTF-8" : "";
}

std::string_view find_coding_tag(std::string_view text) {
  for (int number = 1; number <= 2; ++number) {
    const std::string_view line = text.substr(0, find_any<'\n', '\r'>(text));
    const std::string_view coding = coding_in_line(line);
    if (!coding.empty()) return coding;
    text = tail(text, line.size() + (tail(text, line.size()).starts_with("\r\n") ? 2 : 1));
  }
  return {};
}

// The folder may be up to three levels above the page, as in ru.KOI8-R/man8/i386/boot.8.
std::string_view find_folder_encoding(std::string_view path) {
  for (int level = 1; level <= 3 && path.find('/') != std::string_view::npos; ++level) {
    path = path.substr(0, path.rfind('/'));
    const std::string_view encoding = encoding_of_locale(tail(path, path.rfind('/') + 1));
    if (!encoding.empty()) return encoding;
  }
  return {};
}

bool is_known_encoding(std::string_view name) {
  // A slash would pass options to iconv, and no name at all means the locale's encoding.
  const auto is_plain = [](char c) { return is_alnum(c) || is_one_of(c, "-_.:"); };
  if (iconv_name(name).empty() || !std::ranges::all_of(name, is_plain)) return false;
  Iconv converter(iconv_name(name));
  if (!converter.is_open()) return false;
  // Johab and its like have a currency sign there, so no escape could be written in them.
  std::string_view backslash = "\\";
  Buffer converted;
  converter.convert(backslash, converted);
  return converted.size() <= 1;
}

bool convert_to_utf8(Context& context, std::string_view name, Buffer& file, Buffer& spare) {
  if (!is_known_encoding(name)) return false;
  const std::string encoding = iconv_name(name);
  const size_t unit = encoding.starts_with("UTF-32") ? 4 : encoding.starts_with("UTF-16") ? 2 : 1;
  Iconv converter(encoding);
  std::optional<size_t> first_fault;
  spare.clear();
  for (std::string_view rest = file.view(); converter.convert(rest, spare), !rest.empty();) {
    if (!first_fault) first_fault = spare.size();
    spare.append_utf8(kReplacementCharacter);
    rest = tail(rest, unit);
  }
  file.swap(spare);
  if (first_fault) {
    const Position position = position_in(file.view(), *first_fault);
    context.diagnostics.report_always(msg::kBrokenCharacter, position, {encoding});
  }
  return true;
}

}  // namespace eqd::roff
