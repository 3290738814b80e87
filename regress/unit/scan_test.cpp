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
#include "core/text/escape_syntax.h"
#include "roff/input/lines.h"
#include "roff/input/source.h"

namespace eqd {
namespace {

std::string random_text(std::mt19937& random, std::span<const std::string_view> pieces) {
  std::string text;
  for (size_t count = random() % 60; count > 0; --count) text += pieces[random() % pieces.size()];
  return text;
}

template <typename Test>
ByteMask mask_by_bytes(std::span<const char> bytes, Test test) {
  ByteMask mask = 0;
  for (size_t i = 0; i < bytes.size(); ++i)
    mask |= ByteMask{test(static_cast<unsigned char>(bytes[i]))} << i;
  return mask;
}

TEST(Scan, AChunkMatchesWhatItsBytesDo) {
  std::mt19937 random(1);
  for (int round = 0; round < 5000; ++round) {
    char bytes[kChunkBytes];
    for (char& byte : bytes) byte = random() % 4 == 0 ? '\\' : static_cast<char>(random());
    const size_t size = 1 + random() % kChunkBytes;
    const auto bound = static_cast<signed char>(random());
    const Chunk chunk = size == kChunkBytes ? Chunk::load(bytes) : Chunk::load_first(bytes, size);
    const auto expect = [&](ByteMask found, auto test) {
      EXPECT_EQ(found & first_bytes(size), mask_by_bytes({bytes, size}, test)) << round;
    };
    expect(chunk.any_of<'\\', '\xC3'>(), [](int c) { return c == '\\' || c == 0xC3; });
    expect(chunk.either<'<', '>'>(), [](int c) { return c == '<' || c == '>'; });
    expect(chunk.below(bound), [&](int c) { return static_cast<signed char>(c) < bound; });
    expect(chunk.non_ascii(), [](int c) { return c >= 0x80; });
    expect(chunk.between<0x70, 0xC5>(), [](int c) { return c >= 0x70 && c <= 0xC5; });
    expect(chunk.controls(), [](int c) { return c < ' '; });
    expect(chunk.unprintable() & ~chunk.non_ascii(), [](int c) { return c < ' ' || c == 0x7F; });
  }
}

// The sanitizers see a load that passes the end of the heap block.
TEST(Scan, AnExactScanStaysInsideItsText) {
  const auto backslashes = [](Chunk chunk) { return chunk.any_of<'\\'>(); };
  for (size_t size = 0; size < 2 * FourChunks::kBytes + 2; ++size) {
    for (size_t place = 0; place <= size; ++place) {
      std::vector<char> bytes(size, 'x');
      if (place < size) bytes[place] = '\\';
      const std::string_view text(bytes.data(), size);
      ASSERT_EQ(find_any<'\\'>(text), place);
      ASSERT_EQ(find_last<'\\'>(text), text.rfind('\\'));
      ASSERT_EQ(find_rare_byte(bytes.data(), bytes.data() + size, backslashes),
                bytes.data() + place);
      std::vector<char> copy(size + kChunkBytes);
      char* out = copy.data();
      ASSERT_EQ(copy_until(bytes.data(), bytes.data() + size, out, backslashes),
                bytes.data() + place);
      ASSERT_EQ(std::string_view(copy.data(), out), text.substr(0, place));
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
  for (size_t at = 0; at + FourChunks::kBytes <= text.size(); ++at) {
    FourChunks::Mask expected = 0;
    for (size_t i = 0; i < FourChunks::kBytes; ++i)
      expected |= FourChunks::Mask{text[at + i] == ' '} << i;
    ASSERT_EQ(FourChunks::where(&text[at], [](Chunk c) { return c.any_of<' '>(); }), expected)
        << at;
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
    EXPECT_TRUE(!clean.first_not_utf8 && !clean.has_controls);
    EXPECT_EQ(roff::survey_text(before + std::string(kInvalid[round % 5]) + after).first_not_utf8,
              before.size());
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

TEST(Scan, PlainLinesAreCutUpToTheFirstWithWork) {
  constexpr std::string_view kPieces[] = {"word ", "\\-", "\\fB", "\\(em....", "\\s-1", "é", "\n"};
  std::mt19937 random(1);
  for (int round = 0; round < 5000; ++round) {
    const std::string plain = random_text(random, kPieces) + "\n";
    const std::string text = plain + "a\\*x\n" + std::string(2 * FourChunks::kBytes, '\n');
    roff::PlainLineScan lines(text);
    for (size_t at = 0; (at = plain.find('\n', at)) != std::string::npos; ++at)
      ASSERT_EQ(lines.next_end(), &text[at]) << plain;
    EXPECT_EQ(lines.next_end(), nullptr);
  }
}

// No short cut is taken past \E, which is the backslash again.
TEST(Scan, EachShortCutFindsWhatTheScannerDoes) {
  constexpr std::string_view kPieces[] = {"f", "s", "(", "[",  "]",  "-", "+", "&",     "%",    "0",
                                          "1", "B", "P", "CW", "em", "'", "é", "u00E9", "uD800"};
  std::mt19937 random(1);
  for (int round = 0; round < 200'000; ++round) {
    std::string body;
    for (size_t count = random() % 5; count > 0; --count)
      body += kPieces[random() % std::size(kPieces)];
    const std::string direct = "\\" + body;
    const std::string roundabout = "\\E" + body;
    const Escape quick = scan_escape(direct, 0);
    const Escape general = scan_escape(roundabout, 0);
    ASSERT_EQ(
        std::tuple(quick.kind, quick.font, quick.code_point, quick.argument, quick.end + 1),
        std::tuple(general.kind, general.font, general.code_point, general.argument, general.end))
        << direct;
  }
}

TEST(Scan, TheInertEscapesAreNoneOfRoffs) {
  for (const char letter : roff::kInertLetters) {
    EXPECT_FALSE(escape_rule(letter).is_for_roff) << letter;
    EXPECT_EQ(escape_rule(letter).shape, letter == 'f' ? ArgumentShape::Name : ArgumentShape::None);
  }
}

TEST(Scan, AnInnerEscapeHidesADelimiterOnlyIfItIsRead) {
  constexpr std::string_view kText = R"(\w'a\h'\w'b''c'd)";
  const auto argument = [&](InnerEscapes inner) {
    return scan_escape_syntax(kText, 0, inner).argument_in(kText);
  };
  EXPECT_EQ(argument(InnerEscapes::None), R"(a\h)");
  EXPECT_EQ(argument(InnerEscapes::Expanded), R"(a\h'\w'b)");
  EXPECT_EQ(argument(InnerEscapes::Unexpanded), R"(a\h'\w'b''c)");
}

}  // namespace
}  // namespace eqd
