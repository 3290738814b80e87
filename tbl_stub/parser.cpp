#include "tbl_stub/parser.h"

#include "tbl_stub/messages.h"

namespace eqd::tbl {

Parser::Parser(Context& context, Position start, Arithmetic arithmetic)
    : context_(context),
      table_(context.arena.make<Table>()),
      start_(start),
      layout_(context, table_, syntax_),
      rows_(context, table_, layout_),
      data_(context, syntax_, rows_) {
  syntax_.follows_groff = context.repairs(Repair::TableSyntax);
  syntax_.arithmetic = arithmetic;
}

void Parser::read(Cursor cursor) {
  if (part_ == Part::Data) {
    data_.read(cursor);
    return;
  }
  if (part_ == Part::Options && has_options(cursor.text)) {
    read_options(context_, cursor, table_, syntax_);
  }
  part_ = layout_.read(cursor) ? Part::Data : Part::Layout;
}

void Parser::resume_layout(Position position) {
  if (open_block() != nullptr) context_.report(msg::kTextBlockOpen, position, {"T&"});
  data_.abandon_block();
  // mandoc goes on with the old lines, if one is unused or a rule came last.
  if (syntax_.follows_groff && part_ == Part::Data) rows_.leave_section();
  part_ = Part::Layout;
}

void Parser::end() {
  if (open_block() != nullptr) context_.report(msg::kTextBlockOpen, start_, {"TE"});
  if (!has_data()) context_.report(msg::kTableWithoutData, start_);
}

void Parser::end_unclosed() {
  context_.report(msg::kBlockNotClosed, start_, {"TS"});
  if (!has_data()) context_.report(msg::kTableWithoutData, start_);
}

Row* Parser::take_row() {
  Row* row = last_taken_ == nullptr ? table_.first_row : last_taken_->next;
  if (row != nullptr) last_taken_ = row;
  return row;
}

bool Parser::has_data() const {
  const Row* row = table_.first_row;
  while (row != nullptr && row->cells.empty()) row = row->next;
  return row != nullptr;
}

}  // namespace eqd::tbl
