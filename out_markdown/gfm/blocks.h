#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "model/page.h"
#include "out_markdown/gfm/sheet.h"
#include "out_markdown/gfm/text.h"

namespace eqd::gfm {

class BlockWriter {
 public:
  BlockWriter(Context& context, const model::Page& page, Sheet& sheet, TextWriter& text)
      : context_(context), page_(page), sheet_(sheet), text_(text) {}

  void write(model::Blocks blocks);
  // What the TextWriter holds, as a block.
  void write_paragraph();

 private:
  // blocks.cpp
  void write(const model::Section& section);
  void write(const model::Paragraph& paragraph);
  void write(const model::List& list);
  void write(const model::DefinitionList& list);
  void write(const model::Inset& inset);
  void write(const model::Figure& figure);
  void write(const model::Contents& contents);
  void write_item(std::string marker, bool starts_with_text, Callback content);
  char choose_delimiter(std::string_view choices);

  // displays.cpp
  void write(const model::Code& code);
  void write(const model::Synopsis& synopsis);
  void write(const model::Equations& equations);
  void write_fenced(std::string_view language, std::string_view lines);

  // tables.cpp
  void write(const model::Table& table);
  void write_head(model::Slice<model::Row> rows, uint32_t columns);
  void write_row(const model::Row& row, uint32_t columns);
  void add_to_cell(model::Blocks blocks, const Marks& marks = {});
  void add_to_cell(const model::Block& block, const Marks& marks);

  Context& context_;
  const model::Page& page_;
  Sheet& sheet_;
  TextWriter& text_;
  // That of the list that was written last, if nothing came after it. The next list needs another.
  char last_delimiter_ = '\0';
};

// The text of lines as it stands, with '\n' for each Break, and each link's address.
void append_verbatim(model::Inlines lines, std::string& out);

}  // namespace eqd::gfm
