#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/text/equation_mark.h"
#include "core/tree/document.h"
#include "core/tree/node.h"
#include "out_term/math/chain_measure.h"

namespace eqd::term {

class Terminal;

namespace table {
class Writer;
struct WriterDeleter {
  void operator()(Writer* writer) const;
};
}  // namespace table

// Where a tag points in terminal output.
struct TagLine {
  std::string_view term;
  size_t line;  // from 1, within this document
};

// Writes the content of table cells. The writer of each macro language is one.
class CellWriter {
 public:
  virtual ~CellWriter() = default;
  // Writes the children of a NodeKind::Cell between the terminal's margins.
  virtual void write_cell(Terminal& terminal, const Node& cell) = 0;
};

// What the terminals of one page share: the page's own, and those that set its table cells.
struct Page {
  Context& context;
  bool utf8;
  std::vector<TagLine>* tags = nullptr;  // null if nobody asked for them
  CellWriter* cells = nullptr;
  std::vector<std::string> links{};  // the targets that link marks count through
  std::unique_ptr<table::Writer, table::WriterDeleter> table_writer{};
  EquationList equations{};
  math::ChainMeasure equation_chain{};
  bool tall_equation = false;  // whether the latest display took several lines
};

// Appends a whole page in the context's format. `tags`, if given, receives its tags.
void write_page(Context& context, const Document& document, Buffer& out,
                std::vector<TagLine>* tags);

}  // namespace eqd::term
