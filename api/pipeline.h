#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "api/include/eqdoc.hpp"
#include "core/files.h"
#include "core/memory/arena.h"
#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/settings/diagnostics.h"
#include "core/tree/document.h"
#include "model/page.h"
#include "out_pdf/book.h"
#include "out_term/writer.h"

struct eqdoc::Options::Values : eqd::Options {};

// Joins the stages. Internal: the public interface is built on it.
namespace eqd {

using term::TagLine;

// Storage for one document, which can be used again for the next.
struct DocumentStorage {
  Arena arena;
  Buffer file;     // the bytes as read; the caller fills it
  Buffer decoded;  // changes places with `file` as that is unpacked and converted
};

// Parses storage.file. `context` must use storage.arena, freshly reset. Returns null,
// with a message of level SystemError, if the bytes are not text that can be read.
const Document* parse_document(Context& context, DocumentStorage& storage,
                               std::string_view file_name, FileSource& files);

// As parse_document, where storage.file holds the text of one equation.
const Document* parse_lone_equation(Context& context, DocumentStorage& storage,
                                    std::string_view name, FileSource& files);

// What parse_document does for Troff and Nroff: the document has no tree, and its `source` is
// the finished output.
const Document* preprocess(Context& context, DocumentStorage& storage, std::string_view name);

// One rendering.
struct Rendering {
  const Document& document;
  const model::Page* page = nullptr;     // must be there if the format's row says so
  std::vector<TagLine>* tags = nullptr;  // if given, receives a terminal's
  print::Book* book = nullptr;           // if given, takes what is printed in place of the output
};

// Appends the document in context.options.format.
void write_document(Context& context, const Rendering& rendering, Buffer& out);

}  // namespace eqd

namespace eqd {

// The public interface counts columns from 1, and gives 0 where there is no line.
constexpr unsigned public_column(Position position) {
  return position.line == 0 ? 0 : position.column + 1;
}

// The model, in the types of the public interface.

eqdoc::Summary summary_of(const model::Page& page);
std::vector<eqdoc::Term> terms_of(const model::Page& page);
std::vector<eqdoc::Reference> references_of(const model::Page& page);
std::vector<eqdoc::Heading> outline_of(const model::Page& page);
std::string text_of(const model::Page& page);

// Appends every part, each before those that it holds.
void list_parts(const model::Page& page, Arena& arena, ArenaVector<eqdoc::Part>& parts);

}  // namespace eqd
