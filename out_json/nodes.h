#pragma once

#include <string_view>

#include "core/memory/arena.h"
#include "core/memory/buffer.h"
#include "model/page.h"
#include "out_json/stream.h"
#include "eqn/tree.h"

namespace eqd::json {

// Writes the blocks and inlines of one page, as docs/page.schema.json describes them.
class Nodes {
 public:
  Nodes(Arena& arena, Stream& stream) : arena_(arena), stream_(stream), scratch_(arena) {}

  // Each is a member whose value is an array.
  void write(std::string_view key, model::Blocks blocks);
  void write(std::string_view key, model::Inlines inlines);

 private:
  // These write the members of an object that is open.
  void members(const model::Inline& each);
  void members(const eqn::Equation& equation);
  void members(const model::Paragraph& paragraph);
  void members(const model::Section& section);
  void members(const model::Code& code);
  void members(const model::Synopsis& synopsis);
  void members(const model::Usage& usage);
  void members(const model::List& list);
  void members(const model::ListItem& item);
  void members(const model::DefinitionList& list);
  void members(const model::Definition& item);
  void members(const model::Tag& tag);
  void members(const model::Inset& inset);
  void members(const model::Table& table);
  void members(const model::Row& row);
  void members(const model::Cell& cell);
  void members(const model::Equations& equations);
  void members(const model::Formula& formula);
  void members(const model::Figure& figure);
  void members(const model::Contents& contents);

  template <typename Item>
  void objects(std::string_view key, model::Slice<Item> items) {
    stream_.key(key).array(items,
                           [&](const Item& item) { stream_.object([&] { members(item); }); });
  }
  void type(std::string_view name) { stream_.key("type").string(name); }
  void anchors(model::TermAnchors all);

  Arena& arena_;
  Stream& stream_;
  Buffer scratch_;
  eqn::ChainWidths<int64_t> chain_;
};

}  // namespace eqd::json
