#pragma once

#include <string_view>

#include "core/files.h"
#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/tree/document.h"
#include "eqn/tree.h"
#include "roff/host.h"
#include "roff/input/source.h"

// The three ways in which a whole page is gone through.
namespace eqd::roff {

// Reads a page into `document`, whose macro_set may be chosen already, and has its language
// validate it. If a limit ends the input early, that is reported and the rest is kept.
// Returns false if Options::stops drops the page.
bool read_document(Context& context, const Source& source, std::string_view file_name,
                   FileSource& files, LanguageFactory make_language, Document& document);

// Finds the equations of a document as eqn does: with no regard for its macro package, and
// without interpreting it. `boxes` must outlive what the listener keeps of them.
void scan_equations(Context& context, std::string_view text, std::string_view file_name,
                    Arena& boxes, eqn::Listener& listener);

// Appends `text`, which is the document as roff for another formatter, less each request that
// would run a command or read or write a file that eqdoc would not. That formatter may take other
// branches, so every line counts, and not only those that eqdoc has carried out.
void append_safe_copy(Context& context, const Document& document, std::string_view text,
                      Buffer& out);

}  // namespace eqd::roff
