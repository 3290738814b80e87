#include "roff/input/saved_text.h"

#include <algorithm>
#include <optional>
#include <string>

#include "roff/input/conversion.h"
#include "roff/input/encoding.h"
#include "roff/input/encoding_names.h"
#include "roff/input/guessing.h"
#include "roff/messages.h"

namespace eqd::roff {
namespace {

Position position_in(std::string_view text, size_t index) {
  const std::string_view before = text.substr(0, index);
  return {static_cast<uint32_t>(std::ranges::count(before, '\n') + 1),
          static_cast<uint32_t>(before.size() - (before.rfind('\n') + 1))};
}

// Returns whether iconv knows the encoding.
bool convert(Context& context, const std::string& encoding, Buffer& file, Buffer& spare) {
  spare.clear();
  const std::optional<Conversion> conversion = convert_to_utf8(file.view(), encoding, spare);
  if (!conversion) return false;
  file.swap(spare);
  if (conversion->first_fault) {
    context.diagnostics.report_always(
        msg::kBrokenCharacter, position_in(file.view(), *conversion->first_fault), {encoding});
  }
  return true;
}

// A page that claims to be one of these, and is not, is read like one that claims nothing.
bool is_default(std::string_view encoding) { return encoding == "UTF-8" || encoding == "US-ASCII"; }

// A guess that leaves broken characters is no better than none.
bool convert_by_guess(Context& context, Position position, Buffer& file, Buffer& spare) {
  const std::string encoding = iconv_name(guess_encoding(file.view()).value_or(""));
  if (is_default(encoding)) return false;
  spare.clear();
  const std::optional<Conversion> conversion = convert_to_utf8(file.view(), encoding, spare);
  if (!conversion || conversion->first_fault) return false;
  file.swap(spare);
  context.report(msg::kGuessedEncoding, position, {encoding, "; name another with -K"});
  return true;
}

}  // namespace

bool convert_wide_text(Context& context, Buffer& file, Buffer& spare) {
  const std::string_view encoding = detect_wide_encoding(file.view());
  return !encoding.empty() && convert(context, std::string(encoding), file, spare);
}

void convert_narrow_text(Context& context, std::string_view page_path, Buffer& file,
                         Buffer& spare) {
  const std::string& asked = context.options.encoding;
  const std::string named(asked.empty() ? find_coding_tag(file.view()) : asked);
  const auto converts_from = [&](std::string_view name) {
    const std::string encoding = iconv_name(name);
    return !is_default(encoding) && convert(context, encoding, file, spare);
  };
  if (converts_from(named)) return;
  const bool is_known = is_default(iconv_name(named));
  if (!named.empty() && !is_known) context.report(msg::kUnknownEncoding, {1, 0}, {named});

  const bool may_detect = asked.empty() || !is_known;
  if (may_detect && converts_from(find_folder_encoding(page_path))) return;
  if (const std::optional<size_t> sign = find_non_western(file.view())) {
    const Position position = position_in(file.view(), *sign);
    if (may_detect && convert_by_guess(context, position, file, spare)) return;
    context.diagnostics.report_always(msg::kUnlikelyWestern, position,
                                      {"name its encoding with -K"});
  }
  spare.clear();
  convert_mixed_to_utf8(file.view(), spare);
  file.swap(spare);
}

}  // namespace eqd::roff
