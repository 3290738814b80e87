#pragma once

#include <string_view>

#include "core/files.h"
#include "core/settings/context.h"
#include "core/tree/document.h"
#include "roff/host.h"
#include "roff/input/source.h"

namespace eqd::roff {

// Reads a page into `document`, whose macro_set may be chosen already, and has its language
// validate it. If a limit ends the input early, that is reported and the rest is kept.
// Returns false if Options::stops drops the page.
bool read_document(Context& context, const Source& source, std::string_view file_name,
                   FileSource& files, LanguageFactory make_language, Document& document);

}  // namespace eqd::roff
