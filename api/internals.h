#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "api/include/eqdoc.hpp"
#include "core/includes.h"

// How messages are spelled, by the library and by the commands.
namespace eqd {

// "STYLE", "WARNING" and so on.
std::string_view level_name(eqdoc::Level level);

// The text with '?' for each control character but tab, so that a terminal only shows it.
std::string without_controls(std::string_view text);

}  // namespace eqd

namespace eqdoc {

// What eqdoc's own programs ask of the library beyond its public interface.
struct Internals {
  // As IncludeFinder::find(). An answer with neither an error nor a file stands for an empty file.
  using FindInclude =
      std::function<eqd::Inclusion(std::string_view name, std::string_view including)>;

  // For a program that has to know what each page includes. The library still reads the file.
  static void set_include_finder(Formatter& formatter, FindInclude find);
  static std::span<const std::string> include_folders(const Options& options);

  // Makes Format::Ascii plain text, with no overstrikes.
  static void drop_fonts(Options& options);
  // Makes a .so request that fails no loss.
  static void excuse_failed_includes(Options& options);
  // Asks has_sought_id() to look out for this id.
  static void seek_id(Options& options, std::string_view id);

  // Whether the latest rendering as HTML has an element with the id that is sought.
  static bool has_sought_id(const Formatter& formatter);
  // How many lines the latest rendering for a terminal has.
  static size_t lines_written(const Formatter& formatter);
  // Whether the term at this place in Formatter::terms() is an option that must be given a value.
  static bool takes_value(Formatter& formatter, size_t term);

  // The first reason why the page in hand, or a rendering of it, is not whole; null if it is.
  // The level of messages and the repairs have no bearing on it.
  static const Diagnostic* first_loss(const Formatter& formatter);
};

}  // namespace eqdoc
