#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/settings/context.h"
#include "core/settings/profile.h"
#include "core/text/equation_mark.h"
#include "core/text/length.h"
#include "core/text/runs.h"
#include "core/tree/node.h"
#include "out_grid/chain_measure.h"
#include "out_term/setter/paragraph.h"
#include "out_term/setter/setter.h"

namespace eqd::model {
struct Page;
}

namespace eqd::term {

// The terms that the model has found, by the node at which a describer comes to each.
class TermTags {
 public:
  struct Mark {
    const Node* node;
    std::string_view term;  // empty for a tag that only belongs to the entry
    EntryNumber entry;
  };

  TermTags(const model::Page& page, Arena& account);

  std::span<const Mark> at(const Node& node) const;

 private:
  std::vector<Mark> marks_;  // by node
};

namespace table {
class Writer;
}

// What all the describers of one page share, those of its table cells too.
struct Page {
  Context& context;
  EquationList equations{};
  std::vector<TagLine>* tags = nullptr;  // null if nobody asked for them
  const TermTags* terms = nullptr;       // the model's terms, if they are tags too
  std::vector<std::string> links{};      // the targets that link numbers count through
  size_t link_bytes = 0;
  std::shared_ptr<table::Writer> table_writer{};  // made for the first table
  Arena equation_scratch{};                       // holds one equation's drawing at a time
  math::ChainMeasure equation_chain{};
  bool tall_equation = false;  // whether the latest display took several lines
  bool utf8 = context.options.format != Format::Ascii;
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

namespace eqd::term {

// Makes links of the URLs in a paragraph, and of each name(3) whose name has a font of its own.
void link_references(Page& page, Paragraph& paragraph);

}  // namespace eqd::term
