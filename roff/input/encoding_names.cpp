#include "roff/input/encoding_names.h"

#include <algorithm>

#include "core/text/ascii.h"
#include "core/text/scan.h"

namespace eqd::roff {
namespace {

using namespace std::string_view_literals;

// An encoding, and its other names: in lower case, with only letters and digits, between spaces.
struct Aliases {
  std::string_view encoding;
  std::string_view names;
};

constexpr Aliases kAliases[] = {
    {"UTF-8", " utf8 utf8auto utf8emacs preferutf8 "},
    {"US-ASCII", " ascii usascii "},
    // Pages that claim Latin-1 often have the quotes and dashes that Windows adds to it.
    {"CP1252", " latin1 iso88591 "},
    {"ISO-8859-2", " latin2 "},
    {"ISO-8859-3", " latin3 "},
    {"ISO-8859-4", " latin4 "},
    {"ISO-8859-5", " cyrilliciso8bit "},
    {"ISO-8859-6", " arabiciso8bit "},
    {"ISO-8859-7", " greekiso8bit "},
    {"ISO-8859-8", " hebrewiso8bit iso88598e iso88598i "},
    {"ISO-8859-9", " latin5 "},
    {"ISO-8859-10", " latin6 "},
    {"ISO-8859-13", " latin7 "},
    {"ISO-8859-14", " latin8 "},
    {"ISO-8859-15", " latin0 latin9 "},
    {"ISO-8859-16", " latin10 "},
    {"KOI8-R", " koi8 koi8r "},
    {"KOI8-U", " koi8u "},
    {"CP866", " alternativnyj "},
    {"MACINTOSH", " macroman "},
    {"TIS-620", " tis620 thtis620 "},
    {"EUC-JP", " eucjp eucjapan eucjapan1990 japaneseeuc japaneseiso8bit ujis "},
    {"SHIFT_JIS", " shiftjis sjis pck "},
    {"ISO-2022-JP", " iso2022jp junet "},
    {"EUC-JISX0213", " eucjis2004 "},
    {"SHIFT_JISX0213", " shiftjis2004 "},
    {"EUC-KR", " euckr euckorea koreaneuc koreaniso8bit ksc56011987 "},
    {"ISO-2022-KR", " koreaniso7bitlock "},
    {"GB2312", " gb2312 euccn eucchina chineseeuc chineseiso8bit cngb cngb2312 "},
    {"BIG5", " big5 cnbig5 "},
    {"BIG5-HKSCS", " big5hkscs cnbig5hkscs "},
    {"EUC-TW", " euctw euctaiwan "},
};

std::string_view find_alias(std::string_view name) {
  std::string key = " ";
  for (const char c : name) {
    if (is_alnum(c)) key += to_lower(c);
  }
  key += ' ';
  for (const Aliases& aliases : kAliases) {
    if (aliases.names.find(key) != std::string_view::npos) return aliases.encoding;
  }
  return {};
}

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

std::string_view find_coding_tag(std::string_view text) {
  for (int number = 1; number <= 2; ++number) {
    const std::string_view line = text.substr(0, find_any<'\n', '\r'>(text));
    const std::string_view coding = coding_in_line(line);
    if (!coding.empty()) return coding;
    text = tail(text, line.size() + (tail(text, line.size()).starts_with("\r\n") ? 2 : 1));
  }
  return {};
}

// The furthest is that of ru.KOI8-R/man8/i386/boot.8.
std::string_view find_folder_encoding(std::string_view path) {
  for (int level = 1; level <= 3 && path.find('/') != std::string_view::npos; ++level) {
    path = path.substr(0, path.rfind('/'));
    const std::string_view encoding = encoding_of_locale(tail(path, path.rfind('/') + 1));
    if (!encoding.empty()) return encoding;
  }
  return {};
}

// Emacs may put a language before a name, and the kind of line end after it.
std::string iconv_name(std::string_view encoding) {
  std::string name;
  for (const char c : encoding) name += to_upper(c);
  for (const std::string_view suffix : {"-UNIX"sv, "-DOS"sv, "-MAC"sv, "-WITH-SIGNATURE"sv}) {
    if (name.ends_with(suffix)) name.resize(name.size() - suffix.size());
  }
  if (const std::string_view alias = find_alias(name); !alias.empty()) return std::string(alias);
  for (const std::string_view prefix : {"MULE-"sv, "JAPANESE-"sv, "CHINESE-"sv, "KOREAN-"sv,
                                        "CYRILLIC-"sv, "THAI-"sv, "VIETNAMESE-"sv}) {
    if (name.starts_with(prefix)) name.erase(0, prefix.size());
  }
  if (name.starts_with("ISO-LATIN-")) name.erase(0, 4);
  if (const std::string_view alias = find_alias(name); !alias.empty()) return std::string(alias);
  if (name.starts_with("ISO8859")) {
    return "ISO-8859-" + std::string(tail(name, name.find_first_not_of("-_", 7)));
  }
  return name;
}

}  // namespace eqd::roff
