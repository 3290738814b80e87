#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/settings/context.h"
#include "core/settings/profile.h"
#include "core/text/equation_mark.h"
#include "core/text/length.h"
#include "core/text/runs.h"
#include "out_grid/chain_measure.h"
#include "out_term/setter/setter.h"

namespace eqd::term {

class TermTags;

namespace table {
class Writer;
struct WriterDeleter {
  void operator()(Writer* writer) const;
};
}  // namespace table

// What all that is described for one page shares, its table cells too.
struct Page {
  Context& context;
  bool utf8;
  EquationList equations{};
  std::vector<TagLine>* tags = nullptr;  // null if nobody asked for them
  const TermTags* terms = nullptr;       // those that are tags too, if any are
  std::vector<std::string> links{};      // the targets that link numbers count through
  size_t link_bytes = 0;
  std::unique_ptr<table::Writer, table::WriterDeleter> table_writer{};
  Arena equation_scratch{};  // holds one equation's drawing at a time
  math::ChainMeasure equation_chain{};
  bool tall_equation = false;  // whether the latest display took several lines
  const TerminalProfile& profile = terminal_profile(context.options);
  Notations notations = notations_for(context);
  // Whether a tab becomes blanks as its input line is read, and does not wait for the setter.
  bool spells_tabs = context.repairs(Repair::FilledTabs);

  bool makes_links() const {
    return context.options.terminal.links && context.options.format != Format::Text;
  }
  // Each of these takes roff text, and gives kNoLink without -O links or for an unsafe address.
  LinkNumber link_to(std::string_view scheme, std::string_view address);
  LinkNumber link_to_manual(std::string_view name, std::string_view section);
  // For an address that is plain text.
  LinkNumber add_link(std::string url);

  // Columns of a length, within the limit on widths.
  int columns(const Length& length, Position position = {}) const;
  // Lines of vertical space. As in mandoc, an absurd distance counts as one line.
  int lines(const Length& length, Position position) const;
};

}  // namespace eqd::term
