// The vector code gives what the plain code beside it gives.

#include "core/text/scan.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <span>
#include <string>
#include <tuple>
#include <vector>

#include "core/memory/buffer.h"
#include "core/text/escape.h"
#include "roff/input/encoding.h"
#include "roff/input/line_scan.h"

namespace eqd {
namespace {

std::string random_text(std::mt19937& random, std::span<const std::string_view> pieces) {
  std::string text;
  for (size_t count = random() % 60; count > 0; --count) text += pieces[random() % pieces.size()];
  return text;
}

TEST(Scan, ThePortableChunkEqualsTheFastOne) {
  std::mt19937 random(1);
  for (int round = 0; round < 5000; ++round) {
    char bytes[kChunkBytes];
    for (char& byte : bytes) byte = random() % 4 == 0 ? '\\' : static_cast<char>(random());
    const size_t size = 1 + random() % (kChunkBytes - 1);
    const auto bound = static_cast<signed char>(random());
    const auto masks = [&](auto chunk, size_t count) {
      const ByteMask kept = first_bytes(count);
      return std::tuple(chunk.template any_of<'\\', '\xC3'>() & kept, chunk.below(bound) & kept,
                        chunk.non_ascii() & kept);
    };
    EXPECT_EQ(masks(Chunk::load(bytes), kChunkBytes),
              masks(PortableChunk::load(bytes), kChunkBytes));
    EXPECT_EQ(masks(Chunk::load_first(bytes, size), size), masks(PortableChunk::load(bytes), size));
  }
}

// The sanitizers see a load that passes the end of the heap block.
TEST(Scan, AnExactScanStaysInsideItsText) {
  for (size_t size = 0; size < 3 * kChunkBytes; ++size) {
    for (size_t place = 0; place <= size; ++place) {
      std::vector<char> bytes(size, 'x');
      if (place < size) bytes[place] = '\\';
      ASSERT_EQ(find_any<'\\'>({bytes.data(), size}), place);
    }
  }
}

TEST(Scan, APaddedScanFindsNothingInThePadding) {
  Buffer buffer;
  buffer.append("kiln\\");
  EXPECT_EQ(find_any<'\\'>(buffer.view().substr(0, 3), 0, Padding::Present), 3U);
  EXPECT_EQ(find_any<'\\'>(buffer.view(), 0, Padding::Present), 4U);
}

TEST(Scan, AStretchFindsItsBytesAtAnyPlace) {
  std::mt19937 random(1);
  std::string text(2 * size_t{4096}, 'x');
  for (char& byte : text) byte = random() % 4 == 0 ? ' ' : byte;
  for (size_t at = 0; at < text.size(); ++at) {
    const size_t size = std::min(1 + random() % (Stretch::kBytes - 1), text.size() - at);
    Stretch::Mask expected = 0;
    for (size_t i = 0; i < size; ++i) expected |= Stretch::Mask{text[at + i] == ' '} << i;
    const Stretch::Mask found =
        Stretch::load_first(&text[at], size).where([](Chunk chunk) { return chunk.any_of<' '>(); });
    ASSERT_EQ(found & Stretch::first_bytes(size), expected) << at;
  }
}

TEST(Scan, BothSpellingsOfAUnicodeEscapeReadAlike) {
  for (const std::string name : {"u0041", "u00e9", "u7A91", "uD7FF", "uD800", "uFFFF", "u00G0"}) {
    const std::string bracketed = "\\[" + name + "]x";
    const std::string quoted = "\\C'" + name + "'x";
    const Escape quick = scan_escape(bracketed, 0);
    const Escape general = scan_escape(quoted, 0);
    EXPECT_EQ(std::tuple(quick.kind, quick.code_point, quick.argument, quick.end + 1),
              std::tuple(general.kind, general.code_point, general.argument, general.end));
  }
}

TEST(Scan, TheSurveyFindsOneFaultAnywhereInUtf8) {
  constexpr std::string_view kValid[] = {"a", " ", "\n", "é", "ж", "窑", "€", "°", "한", "ก", "𝑥"};
  constexpr std::string_view kInvalid[] = {"\x80", "\xC3", "\xE7\xAA", "\xC0\x80", "\xED\xA0\x80"};
  std::mt19937 random(1);
  for (size_t round = 0; round < 5000; ++round) {
    const auto common = std::span(kValid).first(round % 2 == 0 ? 7 : std::size(kValid));
    const std::string before = random_text(random, common);
    const std::string after = random_text(random, common);
    const roff::TextSurvey clean = roff::survey_text(before + after);
    EXPECT_TRUE(clean.valid_utf8 && !clean.has_controls);
    EXPECT_FALSE(roff::survey_text(before + std::string(kInvalid[round % 5]) + after).valid_utf8);
    EXPECT_TRUE(
        roff::survey_text(before + (round % 3 == 0 ? "\xC2\x9B" : "\x1B") + after).has_controls);
  }
}

TEST(Scan, ALineHasWorkOnlyIfAnEscapeNeedsIt) {
  constexpr std::string_view kPieces[] = {"word ", "\\-", "\\&", "\\fB", "\\\\", "\\\\*", "f", "é"};
  std::mt19937 random(1);
  for (int round = 0; round < 5000; ++round) {
    const std::string line = random_text(random, kPieces);
    const std::string rest = "\n\\*x" + random_text(random, kPieces);
    const roff::LineScan plain = roff::scan_line(line + rest);
    EXPECT_EQ(plain.size, line.size());
    EXPECT_FALSE(plain.has_work || plain.cuts_unicode) << line;
    EXPECT_TRUE(roff::scan_line(line + "\\*x" + rest).has_work) << line;
    EXPECT_TRUE(roff::scan_line(line + "\\fé" + rest).cuts_unicode) << line;
  }
}

}  // namespace
}  // namespace eqd
