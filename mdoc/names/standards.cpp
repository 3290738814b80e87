#include "core/memory/name_table.h"
#include "core/text/ascii.h"
#include "mdoc/names/names.h"

namespace eqd::mdoc {
namespace {

struct Abbreviation {
  std::string_view name;
  std::string_view text;
};

constexpr Abbreviation kStandards[] = {
    {"-ansiC", R"(ANSI X3.159-1989 (\(lqANSI\~C89\(rq))"},
    {"-ansiC-89", R"(ANSI X3.159-1989 (\(lqANSI\~C89\(rq))"},
    {"-ieee1275-94", R"(IEEE Std 1275-1994 (\(lqOpen Firmware\(rq))"},
    {"-ieee754", "IEEE Std 754-1985"},
    {"-iso8601", "ISO 8601"},
    {"-iso8802-3", "ISO 8802-3: 1989"},
    {"-iso9945-1-90", R"(ISO/IEC 9945-1:1990 (\(lqPOSIX.1\(rq))"},
    {"-iso9945-1-96", R"(ISO/IEC 9945-1:1996 (\(lqPOSIX.1\(rq))"},
    {"-iso9945-2-93", R"(ISO/IEC 9945-2:1993 (\(lqPOSIX.2\(rq))"},
    {"-isoC", R"(ISO/IEC 9899:1990 (\(lqISO\~C90\(rq))"},
    {"-isoC-2011", R"(ISO/IEC 9899:2011 (\(lqISO\~C11\(rq))"},
    {"-isoC-90", R"(ISO/IEC 9899:1990 (\(lqISO\~C90\(rq))"},
    {"-isoC-99", R"(ISO/IEC 9899:1999 (\(lqISO\~C99\(rq))"},
    {"-isoC-amd1", R"(ISO/IEC 9899/AMD1:1995 (\(lqISO\~C90, Amendment 1\(rq))"},
    {"-isoC-tcor1", R"(ISO/IEC 9899/TCOR1:1994 (\(lqISO\~C90, Technical Corrigendum 1\(rq))"},
    {"-isoC-tcor2", R"(ISO/IEC 9899/TCOR2:1995 (\(lqISO\~C90, Technical Corrigendum 2\(rq))"},
    {"-p1003.1", R"(IEEE Std 1003.1 (\(lqPOSIX.1\(rq))"},
    {"-p1003.1-2001", R"(IEEE Std 1003.1-2001 (\(lqPOSIX.1\(rq))"},
    {"-p1003.1-2004", R"(IEEE Std 1003.1-2004 (\(lqPOSIX.1\(rq))"},
    {"-p1003.1-2008", R"(IEEE Std 1003.1-2008 (\(lqPOSIX.1\(rq))"},
    {"-p1003.1-88", R"(IEEE Std 1003.1-1988 (\(lqPOSIX.1\(rq))"},
    {"-p1003.1-90", R"(IEEE Std 1003.1-1990 (\(lqPOSIX.1\(rq))"},
    {"-p1003.1-96", R"(ISO/IEC 9945-1:1996 (\(lqPOSIX.1\(rq))"},
    {"-p1003.1b", R"(IEEE Std 1003.1b (\(lqPOSIX.1b\(rq))"},
    {"-p1003.1b-93", R"(IEEE Std 1003.1b-1993 (\(lqPOSIX.1b\(rq))"},
    {"-p1003.1c-95", R"(IEEE Std 1003.1c-1995 (\(lqPOSIX.1c\(rq))"},
    {"-p1003.1g-2000", R"(IEEE Std 1003.1g-2000 (\(lqPOSIX.1g\(rq))"},
    {"-p1003.1i-95", R"(IEEE Std 1003.1i-1995 (\(lqPOSIX.1i\(rq))"},
    {"-p1003.2", R"(IEEE Std 1003.2 (\(lqPOSIX.2\(rq))"},
    {"-p1003.2-92", R"(IEEE Std 1003.2-1992 (\(lqPOSIX.2\(rq))"},
    {"-p1003.2a-92", R"(IEEE Std 1003.2a-1992 (\(lqPOSIX.2\(rq))"},
    {"-susv1", R"(Version\~1 of the Single UNIX Specification (\(lqSUSv1\(rq))"},
    {"-susv2", R"(Version\~2 of the Single UNIX Specification (\(lqSUSv2\(rq))"},
    {"-susv3", R"(Version\~3 of the Single UNIX Specification (\(lqSUSv3\(rq))"},
    {"-susv4", R"(Version\~4 of the Single UNIX Specification (\(lqSUSv4\(rq))"},
    {"-svid4", R"(System\~V Interface Definition, Fourth Edition (\(lqSVID4\(rq))"},
    {"-xbd5", R"(X/Open Base Definitions Issue\~5 (\(lqXBD5\(rq))"},
    {"-xcu5", R"(X/Open Commands and Utilities Issue\~5 (\(lqXCU5\(rq))"},
    {"-xcurses4.2", R"(X/Open Curses Issue\~4, Version\~2 (\(lqXCURSES4.2\(rq))"},
    {"-xns5", R"(X/Open Networking Services Issue\~5 (\(lqXNS5\(rq))"},
    {"-xns5.2", R"(X/Open Networking Services Issue\~5.2 (\(lqXNS5.2\(rq))"},
    {"-xpg3", R"(X/Open Portability Guide Issue\~3 (\(lqXPG3\(rq))"},
    {"-xpg4", R"(X/Open Portability Guide Issue\~4 (\(lqXPG4\(rq))"},
    {"-xpg4.2", R"(X/Open Portability Guide Issue\~4, Version\~2 (\(lqXPG4.2\(rq))"},
    {"-xsh4.2", R"(X/Open System Interfaces and Headers Issue\~4, Version\~2 (\(lqXSH4.2\(rq))"},
    {"-xsh5", R"(X/Open System Interfaces and Headers Issue\~5 (\(lqXSH5\(rq))"},
};
constexpr NameTable kStandardsByName(kStandards);

constexpr Abbreviation kNewerStandards[] = {
    {"-isoC-2023", R"(ISO/IEC 9899:2024 (\(lqISO\~C23\(rq))"},
    {"-p1003.1-2024", R"(IEEE Std 1003.1-2024 (\(lqPOSIX.1\(rq))"},
};
constexpr NameTable kNewerStandardsByName(kNewerStandards);

// The start of a name, and what stands for it.
constexpr Abbreviation kFamilies[] = {
    {"-p1003", "IEEE Std 1003"}, {"-isoC-", "ISO/IEC 9899:"},
    {"-ieee", "IEEE Std "},      {"-iso", "ISO "},
    {"-susv", "SUSv"},           {"-", ""},
};

constexpr Abbreviation kUnixVersions[] = {
    {"v1", R"(Version\~1 AT&T UNIX)"},
    {"v2", R"(Version\~2 AT&T UNIX)"},
    {"v3", R"(Version\~3 AT&T UNIX)"},
    {"v4", R"(Version\~4 AT&T UNIX)"},
    {"v5", R"(Version\~5 AT&T UNIX)"},
    {"v6", R"(Version\~6 AT&T UNIX)"},
    {"v7", R"(Version\~7 AT&T UNIX)"},
    {"32v", R"(Version\~7 AT&T UNIX/32V)"},
    {"III", R"(AT&T System\~III UNIX)"},
    {"V", R"(AT&T System\~V UNIX)"},
    {"V.1", R"(AT&T System\~V Release\~1 UNIX)"},
    {"V.2", R"(AT&T System\~V Release\~2 UNIX)"},
    {"V.3", R"(AT&T System\~V Release\~3 UNIX)"},
    {"V.4", R"(AT&T System\~V Release\~4 UNIX)"},
};
constexpr NameTable kUnixVersionsByName(kUnixVersions);

std::string_view text_of(const Abbreviation* row) { return row == nullptr ? "" : row->text; }

}  // namespace

std::string_view describe_standard(std::string_view name) {
  return text_of(kStandardsByName.find(name));
}

std::string_view describe_newer_standard(std::string_view name) {
  return text_of(kNewerStandardsByName.find(name));
}

std::string_view guess_standard(Arena& arena, std::string_view name) {
  for (const Abbreviation& family : kFamilies) {
    if (name.starts_with(family.name))
      return arena.join({family.text, tail(name, family.name.size())});
  }
  return name;
}

std::string_view describe_unix_version(std::string_view name) {
  return text_of(kUnixVersionsByName.find(name));
}

std::string_view system_name(Macro macro) {
  switch (macro) {
    case Macro::Bsx: return "BSD/OS";
    case Macro::Dx: return "DragonFly";
    case Macro::Fx: return "FreeBSD";
    case Macro::Nx: return "NetBSD";
    case Macro::Ox: return "OpenBSD";
    case Macro::Ux: return "UNIX";
    default: return "";
  }
}

}  // namespace eqd::mdoc
