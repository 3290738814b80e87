#pragma once

#include <cstdint>
#include <optional>

#include "model/passage.h"
#include "model/text/composer.h"
#include "model/text/scribe.h"

// What becomes of lines that are not filled.
namespace eqd::model {

// What becomes of the indent that all lines share.
enum class Margin : uint8_t { Dropped, Kept };

// The lines of passages that follow each other, as one phrase. Gaps become empty lines, margins
// become spaces, and the page's own tab stops are applied.
Phrase join_lines(Scribe& scribe, Slice<Passage> passages, Margin shared = Margin::Dropped);

// Whether filled text is an example all the same: each line is indented by hand.
bool is_typed_example(const Phrase& text);

// Whether indented text is a command, or a line of a file, and no quotation.
bool is_displayed_line(const Phrase& text);

// A table, if tabs part each line into columns.
std::optional<Table> columns_of(Arena& arena, Composer& composer, Slice<Passage> passages);

}  // namespace eqd::model
