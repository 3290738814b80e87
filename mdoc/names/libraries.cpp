#include "core/memory/name_table.h"
#include "core/text/ascii.h"
#include "mdoc/names/names.h"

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

}  // namespace

std::string_view describe_library(Arena& arena, std::string_view name) {
  const Library* library = kByName.find(name);
  if (library == nullptr) return "";
  if (!library->linking.empty()) return arena.join({library->title, " ", library->linking});
  return arena.join({library->title, " (", name, ", \\-l", tail(name, 3), ")"});
}

}  // namespace eqd::mdoc
