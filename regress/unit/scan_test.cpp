// The vector code gives what the plain code beside it gives.

#include "core/scan.h"

#include <gtest/gtest.h>

#include <random>
#include <span>
#include <string>
#include <tuple>

#include "roff/encoding.h"
#include "roff/line_scan.h"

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
