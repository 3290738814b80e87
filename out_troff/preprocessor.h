#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "core/memory/buffer.h"
#include "core/settings/options.h"
#include "eqn/listener.h"
#include "out_troff/nroff.h"

namespace eqd::troff {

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

  void write_settings(const eqn::Setting* latest);
  void compile(const eqn::Equation& equation, Buffer& out);

  const Limits& limits_;
  Buffer& out_;
  std::optional<NroffCompiler> nroff_;
  std::vector<Postponed> postponed_;
  const eqn::Setting* written_setting_ = nullptr;
};

}  // namespace eqd::troff
