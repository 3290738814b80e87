#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "api/include/eqdoc.hpp"
#include "core/settings/diagnostics.h"
#include "core/settings/repairs.h"

namespace eqd {

// The language that a page is written in.
enum class MacroSet : uint8_t { Unknown, Man, Mdoc, Ms };

using eqdoc::Format;
using eqdoc::ManualIndex;

// Which mandoc to follow. What differs between them is in core/settings/profile.h.
using ProfileName = eqdoc::Profile;

// Whose conventions for base system manuals are checked.
enum class BaseSystem : uint8_t { Other, NetBsd, OpenBsd };

struct TerminalOptions {
  size_t width = 78;
  size_t indent = 0;        // 0: the macro set's own
  bool mdoc_style = false;  // man(7) pages get mdoc(7)'s indent and footer
  bool synopsis_only = false;
  bool math_2d = false;
  bool has_fonts = true;  // without them, Ascii is as plain as Text
  bool sgr = false;
  bool links = false;
};

struct HtmlOptions {
  bool fragment = false;
  bool toc = false;
  bool links = false;     // name(3) and URLs in the text become links
  bool anchors = false;   // options get their whole names as ids
  bool semantic = false;  // written from the model, and not as mandoc does
  std::string math_font;  // the URL of a font for mathematics
  std::string includes;   // template with %I
  std::string man;        // one or two templates with %N and %S, parted by ';'
  std::string style;
  std::string sought_id;  // see Context::note_id()
};

struct MarkdownOptions {
  bool front_matter = false;
};

// For PDF, PostScript and SVG. What is empty or 0 has its default.
struct PrintOptions {
  std::string paper;      // "a4", "letter", or "WIDTHxHEIGHT" in millimetres
  std::string text_font;  // each font is a family's name or a file
  std::string code_font;
  std::string math_font;
  double font_size = 0;  // in points
};

// What the caller asks for. Constant while a document is read and written.
struct Options {
  Format format = Format::Utf8;
  MacroSet macro_set = MacroSet::Unknown;
  ProfileName profile = ProfileName::Mandoc1_14_6;
  RepairSet repairs = RepairSet().set();
  Level threshold = Level::BadArgument;
  BaseSystem base_system = BaseSystem::Other;
  bool validates = true;       // -O noval turns it off, for -T tree alone
  bool stops = false;          // -W stop: a page that draws a message while it is parsed is dropped
  bool needs_includes = true;  // whether a .so request that fails is a loss
  std::string os_name;         // -I os=
  std::string encoding;        // -K; empty to leave it to the page
  std::vector<std::string> include_folders;  // --include, as real_folder() spells them
  const ManualIndex* manuals = nullptr;
  Limits limits;
  TerminalOptions terminal;
  HtmlOptions html;
  MarkdownOptions markdown;
  PrintOptions print;
};

}  // namespace eqd
