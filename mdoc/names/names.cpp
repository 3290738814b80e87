#include "mdoc/names/names.h"

#include <algorithm>
#include <cstddef>

#include "core/memory/names.h"
#include "core/text/ascii.h"
#include "core/text/text.h"

namespace eqd::mdoc {
namespace {

struct Library {
  std::string_view name;
  std::string_view title;
  std::string_view linking{};  // where it does not follow from the name
};

constexpr Library kLibraries[] = {
    {"lib80211", "802.11 Wireless Network Management Library"},
    {"libSystem", "System Library"},
    {"libalias", "Packet Aliasing Library"},
    {"libarchive", "Streaming Archive Library"},
    {"libarm", "ARM Architecture Library"},
    {"libarm32", "ARM32 Architecture Library"},
    {"libbe", "Boot Environment Library"},
    {"libbluetooth", "Bluetooth Library"},
    {"libbsdxml", "eXpat XML parser library"},
    {"libbsm", "Basic Security Module Library"},
    {"libc", "Standard C\\~Library"},
    {"libc_r", "Reentrant C\\~Library"},
    {"libcalendar", "Calendar Arithmetic Library"},
    {"libcam", "Common Access Method User Library"},
    {"libcasper", "Casper Library"},
    {"libcdk", "Curses Development Kit Library"},
    {"libcipher", "FreeSec Crypt Library"},
    {"libcompat", "Compatibility Library"},
    {"libcrypt", "Crypt Library"},
    {"libcurses", "Curses Library"},
    {"libcuse", "Userland Character Device Library"},
    {"libdevattr", "Device attribute and event library"},
    {"libdevctl", "Device Control Library"},
    {"libdevinfo", "Device and Resource Information Utility Library"},
    {"libdevstat", "Device Statistics Library"},
    {"libdisk", "Interface to Slice and Partition Labels Library"},
    {"libdl", "Dynamic Linker Services Filter"},
    {"libdm", "Device Mapper Library"},
    {"libdwarf", "DWARF Access Library"},
    {"libedit", "Command Line Editor Library"},
    {"libefi", "EFI Runtime Services Library"},
    {"libelf", "ELF Access Library"},
    {"libevent", "Event Notification Library"},
    {"libexecinfo", "Backtrace Information Library"},
    {"libfetch", "File Transfer Library"},
    {"libform", "Curses Form Library"},
    {"libfsid", "Filesystem Identification Library"},
    {"libftpio", "FTP Connection Management Library"},
    {"libgeom", "Userland API Library for Kernel GEOM subsystem"},
    {"libgpio", "General-Purpose Input Output (GPIO) library"},
    {"libhammer", "HAMMER Filesystem Userland Library"},
    {"libi386", "i386 Architecture Library"},
    {"libintl", "Internationalized Message Handling Library"},
    {"libipsec", "IPsec Policy Control Library"},
    {"libiscsi", "iSCSI protocol library"},
    {"libisns", "Internet Storage Name Service Library"},
    {"libjail", "Jail Library"},
    {"libkcore", "Kernel Memory Core Access Library"},
    {"libkiconv", "Kernel-side iconv Library"},
    {"libkse", "N:M Threading Library"},
    {"libkvm", "Kernel Data Access Library"},
    {"libm", "Math Library"},
    {"libm68k", "m68k Architecture Library"},
    {"libmagic", "Magic Number Recognition Library"},
    {"libmandoc", "Mandoc Macro Compiler Library"},
    {"libmd", "Message Digest (MD4, MD5, etc.) Support Library"},
    {"libmemstat", "Kernel Memory Allocator Statistics Library"},
    {"libmenu", "Curses Menu Library"},
    {"libmj", "Minimalist JSON library"},
    {"libnetgraph", "Netgraph User Library"},
    {"libnetpgp", "Netpgp Signing, Verification, Encryption and Decryption"},
    {"libnetpgpverify", "Netpgp Verification"},
    {"libnpf", "NPF Packet Filter Library"},
    {"libnv", "Name/value pairs library"},
    {"libossaudio", "OSS Audio Emulation Library"},
    {"libpam", "Pluggable Authentication Module Library"},
    {"libpanel", "Z-order for curses windows"},
    {"libpcap", "Packet capture Library"},
    {"libpci", "PCI Bus Access Library"},
    {"libpmc", "Performance Counters Library"},
    {"libposix", "POSIX Compatibility Library"},
    {"libposix1e", "POSIX.1e Security API Library"},
    {"libppath", "Property-List Paths Library"},
    {"libproc", "Processor Monitoring and Analysis Library"},
    {"libprocstat", "Process and Files Information Retrieval"},
    {"libprop", "Property Container Object Library"},
    {"libpthread", "POSIX Threads Library"},
    {"libpthread_dbg", "POSIX Debug Threads Library"},
    {"libpuffs", "puffs Convenience Library"},
    {"libquota", "Disk Quota Access and Control Library"},
    {"libradius", "RADIUS Client Library"},
    {"librefuse", "File System in Userspace Convenience Library"},
    {"libresolv", "DNS Resolver Library"},
    {"librpcsec_gss", "RPC GSS-API Authentication Library"},
    {"librpcsvc", "RPC Service Library"},
    {"librt", "POSIX Real\\-time Library"},
    {"librtld_db", "Debugging interface to the runtime linker Library"},
    {"librumpclient", "Clientside Stubs for rump Kernel Remote Protocols"},
    {"libsaslc", "Simple Authentication and Security Layer client library"},
    {"libsbuf", "Safe String Composition Library"},
    {"libsdp", "Bluetooth Service Discovery Protocol User Library"},
    {"libssp", "Buffer Overflow Protection Library"},
    {"libstand", "Standalone Applications Library"},
    {"libstdthreads", "C11 Threads Library"},
    {"libsysdecode", "System Argument Decoding Library"},
    {"libtacplus", "TACACS+ Client Library"},
    {"libtcplay", "TrueCrypt-compatible API library"},
    {"libtermcap", "Termcap Access Library"},
    {"libterminfo", "Terminal Information Library"},
    {"libthr", "1:1 Threading Library"},
    {"libufs", "UFS File System Access Library"},
    {"libugidfw", "File System Firewall Interface Library"},
    {"libulog", "User Login Record Library"},
    {"libusbhid", "USB Human Interface Devices Library"},
    {"libutil", "System Utilities Library"},
    {"libvgl", "Video Graphics Library"},
    {"libx86_64", "x86_64 Architecture Library"},
    {"libxo", "Text, XML, JSON, and HTML Output Emission Library"},
    {"libz", "Compression Library"},
};
constexpr NameTable kByName(kLibraries);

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

// A conventional heading.
struct SectionName {
  std::string_view name;
  Section section;
};

constexpr SectionName kSectionNames[] = {
    {"NAME", Section::Name},
    {"LIBRARY", Section::Library},
    {"SYNOPSIS", Section::Synopsis},
    {"DESCRIPTION", Section::Description},
    {"CONTEXT", Section::Context},
    {"IMPLEMENTATION NOTES", Section::Implementation},
    {"RETURN VALUES", Section::ReturnValues},
    {"ENVIRONMENT", Section::Environment},
    {"FILES", Section::Files},
    {"EXIT STATUS", Section::ExitStatus},
    {"EXAMPLES", Section::Examples},
    {"DIAGNOSTICS", Section::Diagnostics},
    {"COMPATIBILITY", Section::Compatibility},
    {"ERRORS", Section::Errors},
    {"SEE ALSO", Section::SeeAlso},
    {"STANDARDS", Section::Standards},
    {"HISTORY", Section::History},
    {"AUTHORS", Section::Authors},
    {"CAVEATS", Section::Caveats},
    {"BUGS", Section::Bugs},
    {"SECURITY CONSIDERATIONS", Section::Security},
};
constexpr NameTable kSectionsByName(kSectionNames);

// What one slip of the finger takes from each of two spellings: a letter is added, left out or
// replaced.
struct Slip {
  size_t typed;
  size_t meant;
};
constexpr Slip kSlips[] = {{1, 0}, {0, 1}, {1, 1}};
constexpr Slip kSwap{2, 2};  // of two neighbours

// Whether so many slips, or fewer, turn one spelling into the other. A slip in one letter needs a
// right one after it, or the end, so NOTE is not NAME; but any may lengthen or shorten the end.
bool is_within_slips(std::string_view typed, std::string_view meant, size_t slips) {
  const auto same = static_cast<size_t>(std::ranges::mismatch(typed, meant).in1 - typed.begin());
  typed.remove_prefix(same);
  meant.remove_prefix(same);
  if (typed.empty() || meant.empty()) return typed.size() + meant.size() <= slips;
  if (slips == 0) return false;
  const auto rest_agrees = [&](Slip slip) {
    return is_within_slips(tail(typed, slip.typed), tail(meant, slip.meant), slips - 1);
  };
  if (peek(typed, 1) == meant[0] && peek(meant, 1) == typed[0] && rest_agrees(kSwap)) return true;
  return std::ranges::any_of(kSlips, [&](Slip slip) {
    return peek(typed, slip.typed) == peek(meant, slip.meant) && rest_agrees(slip);
  });
}

}  // namespace

std::string_view describe_library(Arena& arena, std::string_view name) {
  const Library* library = kByName.find(name);
  if (library == nullptr) return "";
  if (!library->linking.empty()) return arena.join({library->title, " ", library->linking});
  return arena.join({library->title, " (", name, ", \\-l", tail(name, 3), ")"});
}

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

Section section_of_heading(Arena& arena, const Node& head) {
  const Node* only = head.first_child == head.last_child ? head.first_child : nullptr;
  const SectionName* row = only == nullptr ? nullptr : kSectionsByName.find(only->text);
  if (row == nullptr) row = kSectionsByName.find(joined_words(arena, head));
  return row == nullptr ? Section::Custom : row->section;
}

std::string_view section_name(Section section) {
  for (const SectionName& row : kSectionNames) {
    if (row.section == section) return row.name;
  }
  return "";
}

std::string_view section_name_like(std::string_view heading) {
  constexpr size_t kMostSlips = 3;
  for (size_t slips = 0; slips <= kMostSlips; ++slips) {
    for (const SectionName& row : kSectionNames) {
      if (is_within_slips(heading, row.name, slips)) return slips == 0 ? "" : row.name;
    }
  }
  return "";
}

}  // namespace eqd::mdoc
