#include "out_html/mdoc/writer.h"

#include "out_html/frame.h"
#include "out_html/mdoc/walker.h"

namespace eqd::html {
namespace {

using mdoc_writer::Walker;

class Cells final : public CellWriter {
 public:
  explicit Cells(Html& html) : html_(html) { html_.cells = this; }
  Cells(const Cells&) = delete;
  Cells& operator=(const Cells&) = delete;
  ~Cells() override { html_.cells = nullptr; }

  void write_cell(Html& html, const Node& cell) override { Walker(html).write_children(cell); }

 private:
  Html& html_;
};

}  // namespace

void write_mdoc(Html& html, const Document& document) {
  const Cells cells(html);
  Arena& arena = html.context().arena;
  const Metadata& meta = document.meta;
  const std::string_view title = mdoc::page_title(arena, meta);
  const bool has_architecture = meta.architecture.data() != nullptr;
  begin_document(html, document,
                 has_architecture ? arena.join({title, " (", meta.architecture, ")"}) : title);
  const Element text = write_header(html, title, mdoc::page_volume(arena, meta));
  Walker(html).write_children(document.root);
  html.close(text);
  write_footer(html, meta.date, meta.os);
}

}  // namespace eqd::html
