#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/memory/buffer.h"
#include "core/text/ascii.h"
#include "eqn/spacing.h"
#include "eqn/tree.h"

namespace eqd::latex {

using eqn::Accent;
using eqn::Alignment;
using eqn::Box;
using eqn::Equation;
using eqn::Form;
using eqn::Kind;
using eqn::Type;

// The language that holds the result. Markdown has meanings of its own for some of TeX's
// characters.
enum class Embedding : uint8_t { None, Markdown };

// Appends pieces of TeX, and keeps two of them from reading as one.
class Tex {
 public:
  Tex(Buffer& out, Embedding embedding) : out_(out), start_(out.size()), embedding_(embedding) {}

  Embedding embedding() const { return embedding_; }
  bool empty() const { return out_.size() == start_; }

  // A piece holds whole commands.
  Tex& operator<<(std::string_view piece) {
    if (piece.empty()) return *this;
    const bool extends_name = end_ == End::Name && (is_alnum(piece[0]) || !is_ascii(piece[0]));
    const bool starts_tag = end_ == End::Angle && piece[0] != '}';
    const bool needs_blank = end_ >= End::Blank || extends_name || starts_tag;
    if (needs_blank && !empty()) out_.append(' ');
    if (end_ == End::RowStart && is_one_of(piece[0], "[*")) out_.append("{}");
    out_.append(piece);
    end_ = piece.back() == '<' ? End::Angle : ends_in_name(piece) ? End::Name : End::Closed;
    return *this;
  }

  // A blank for the reader, if anything follows.
  Tex& blank() {
    if (end_ != End::RowStart) end_ = End::Blank;
    return *this;
  }
  Tex& spaced(std::string_view piece) { return (blank() << piece).blank(); }
  // After \\ or \begin, which would take a [ or a * for their own.
  void start_row() { end_ = End::RowStart; }

 private:
  enum class End : uint8_t { Closed, Name, Angle, Blank, RowStart };

  static bool ends_in_name(std::string_view piece) {
    size_t start = piece.size();
    while (start > 0 && is_alpha(piece[start - 1])) --start;
    return start > 0 && start < piece.size() && piece[start - 1] == '\\';
  }

  Buffer& out_;
  size_t start_;
  Embedding embedding_;
  End end_ = End::Closed;
};

// What may follow \left or \right. Empty if TeX cannot stretch the bracket.
std::string_view find_delimiter(std::string_view bracket, bool is_opening);

// Whether TeX has a text's last character only as a superscript, as it has ° and ′.
bool ends_raised(std::string_view characters);

// Whether a function's name is a command, and whether that one sets its scripts as limits.
bool is_tex_function(std::string_view name);
bool takes_limits(std::string_view name);

// What stands before a prime, which decides how TeX must be given it.
enum class Before : uint8_t {
  Nothing,   // \prime, as in a superscript
  Nucleus,   // x'
  Scripted,  // x^2{}', since TeX allows one superscript
};

// What a box inherits from those around it.
struct MathStyle {
  eqn::Tier tier = eqn::Tier::Text;
  bool display = false;
  bool in_fraction = false;
  Before before = Before::Nothing;

  static MathStyle script() { return {eqn::Tier::Script}; }
};

void write_atom(const Box& atom, MathStyle style, Tex& tex);
// Characters as they stand. None of them can become a command.
void write_text(std::string_view characters, Tex& tex);

}  // namespace eqd::latex
