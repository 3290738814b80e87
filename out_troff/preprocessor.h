#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "core/memory/arena.h"
#include "core/memory/buffer.h"
#include "core/settings/options.h"
#include "eqn/tree.h"
#include "out_grid/layout.h"

namespace eqd::troff {

// Defines an equation's string as the character cells of -O math=2d: in Unicode for the device
// utf8, and in ASCII for any other.
class NroffCompiler {
 public:
  NroffCompiler(size_t width, const Limits& limits) : width_(width) {
    scratch_.set_limit(limits.memory_bytes / 2);  // the equations themselves have the other half
  }

  void compile(const eqn::Equation& equation, Buffer& out);

 private:
  void write_layouts(const eqn::Equation& equation, math::Repertoire charset, Buffer& out);

  size_t width_;
  Arena scratch_;
  eqn::ChainWidths<int> unicode_chain_;
  eqn::ChainWidths<int> ascii_chain_;
};

// Writes a document for troff or nroff as it is read.
class Preprocessor final : public eqn::Listener {
 public:
  Preprocessor(const Options& options, Buffer& out);

  void begin() override;
  void copy(std::string_view text) override;
  void number_next_line(uint32_t line, std::string_view file) override;
  void define(const eqn::Equation& equation) override;
  void print(const eqn::Equation& equation) override;
  // Fills in the equations that line up, now that their chains are whole.
  void finish();

 private:
  // An equation of a chain, and where in the output its definition belongs.
  struct Postponed {
    size_t offset;
    const eqn::Equation* equation;
  };

  void write_settings(const eqn::Parameter* latest);
  void compile(const eqn::Equation& equation, Buffer& out);

  const Limits& limits_;
  Buffer& out_;
  std::optional<NroffCompiler> nroff_;
  std::vector<Postponed> postponed_;
  const eqn::Parameter* written_setting_ = nullptr;
};

}  // namespace eqd::troff
