#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/memory/buffer.h"
#include "core/memory/callback.h"
#include "model/page.h"
#include "out_markdown/gfm/text.h"

namespace eqd::gfm {

// Writes lines, each behind the marks of the lists and quotations that it is in.
class LineWriter {
 public:
  explicit LineWriter(Buffer& out) : out_(out) {}

  // One line, or several with '\n' between them.
  void write(std::string_view lines);
  // A blank line comes before the next, unless that starts its container.
  void leave_gap() { wants_gap_ = !is_at_start_; }
  // What `content` writes has `first` before its first line, and `rest` before the others.
  void within(std::string_view first, std::string_view rest, Callback content);

 private:
  void write_line(std::string_view prefix, std::string_view line);
  void flush_gap();

  Buffer& out_;
  std::string prefix_;
  std::string first_prefix_;  // takes its place while is_at_start_
  bool is_at_start_ = true;
  bool wants_gap_ = false;
};

class BlockWriter {
 public:
  BlockWriter(Context& context, const model::Page& page, LineWriter& output, TextWriter& text)
      : context_(context), page_(page), output_(output), text_(text) {}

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

  void write(const model::Table& table);
  void write_head(model::Slice<model::Row> rows, uint32_t columns);
  void write_row(const model::Row& row, uint32_t columns);
  void add_to_cell(model::Blocks blocks, const Marks& marks = {});
  void add_to_cell(const model::Block& block, const Marks& marks);

  Context& context_;
  const model::Page& page_;
  LineWriter& output_;
  TextWriter& text_;
  // That of the list that was written last, if nothing came after it. The next list needs another.
  char last_delimiter_ = '\0';
};

// The text of lines as it stands, with '\n' for each Break, and each link's address.
void append_verbatim(model::Inlines lines, std::string& out);

}  // namespace eqd::gfm
