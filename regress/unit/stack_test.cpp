// The library is safe on the smallest stack that a common system gives a thread: musl's.

#include <gtest/gtest.h>
#include <pthread.h>

#include <functional>
#include <stdexcept>
#include <string>
#include <thread>

#include "api/include/eqdoc.hpp"

namespace {

using eqdoc::Format;

void on_small_stack(std::function<void()> work) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  ASSERT_EQ(pthread_attr_setstacksize(&attributes, size_t{128} << 10), 0);
  const auto start = [](void* function) -> void* {
    (*static_cast<std::function<void()>*>(function))();
    return nullptr;
  };
  pthread_t thread{};
  ASSERT_EQ(pthread_create(&thread, &attributes, start, &work), 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

std::string repeated(std::string_view text, size_t count) {
  std::string all;
  for (; count > 0; --count) all += text;
  return all;
}

constexpr std::string_view kMdoc = ".Dd May 1, 2020\n.Dt T 1\n.Os\n.Sh NAME\n";

void expect_formatted_to_the_end(const std::string& page, size_t nesting = 1000) {
  on_small_stack([&] {
    for (const Format format :
         {Format::Ascii, Format::Utf8, Format::Html, Format::Markdown, Format::Man, Format::Troff,
          Format::Nroff, Format::Tree, Format::Gfm, Format::Json}) {
      // Indented so deeply, the tree would pass the limit on output.
      if (format == Format::Tree && nesting > 1000) continue;
      eqdoc::Formatter formatter;
      formatter.options().set_format(format);
      formatter.options().set_limit("nesting", nesting);
      if (format == Format::Utf8) formatter.options().set_output_option("math=2d");
      ASSERT_TRUE(formatter.load(page + "\n.Sh END\nlastword\n"));
      EXPECT_NE(formatter.render().find("lastword"), std::string_view::npos)
          << static_cast<int>(format);
      EXPECT_NE(formatter.root().text().find("lastword") == std::string::npos,
                format != Format::Troff && format != Format::Nroff);
    }
  });
}

TEST(SmallStack, HoldsTheDeepestEquationInsideTheDeepestBlocks) {
  expect_formatted_to_the_end(std::string(kMdoc) + repeated(".Oo\n", 490) + ".EQ\n" +
                              repeated("x over ", 990) + "y\n.EN\n" + repeated(".Oc\n", 490));
}

// ThreadSanitizer keeps 65,536 calls of a thread, and writes past its memory for more. A block
// takes ten of them.
#ifdef EQDOC_THREAD_SANITIZER
constexpr size_t kManyBlocks = 4000;
#else
constexpr size_t kManyBlocks = 8000;
#endif

TEST(SmallStack, HoldsWhatAHigherLimitAllows) {
  expect_formatted_to_the_end(std::string(kMdoc) + repeated(".Bk -words\n", kManyBlocks) +
                                  "word\n" + repeated(".Ek\n", kManyBlocks),
                              20000);
}

// The tree outlives the limit that it was read under, and a Node has no options at all.
TEST(SmallStack, HoldsATreeThatIsDeeperThanTheLimitInForce) {
  on_small_stack([] {
    eqdoc::Formatter formatter;
    formatter.options().set_format(Format::Html);
    formatter.options().set_limit("nesting", 20000);
    ASSERT_TRUE(formatter.load(std::string(kMdoc) + repeated(".Bk -words\n", kManyBlocks) +
                               "lastword\n" + repeated(".Ek\n", kManyBlocks)));
    formatter.options().set_limit("nesting", 10);
    formatter.options().set_limit("macro-depth", 10);
    EXPECT_EQ(formatter.summary().title, "T");
    EXPECT_NE(formatter.root().text().find("lastword"), std::string::npos);
    EXPECT_NE(formatter.render().find("lastword"), std::string_view::npos);
  });
}

// Notes which thread asks, or refuses to answer.
class Witness final : public eqdoc::Resolver, public eqdoc::ManualIndex {
 public:
  std::error_code read(const std::string& path, std::string& bytes) override {
    if (path == "refused") throw std::runtime_error(path);
    reader = std::this_thread::get_id();
    bytes = ".Xr kiln 8\n";
    return {};
  }
  std::string find(std::string_view /*name*/, std::string_view /*section*/) const override {
    finder = std::this_thread::get_id();
    return "kiln.html";
  }

  std::thread::id reader;
  mutable std::thread::id finder;
};

TEST(SmallStack, TheCallersCodeRunsOnTheCallersThread) {
  on_small_stack([] {
    Witness witness;
    eqdoc::Formatter formatter;
    formatter.options().set_format(Format::Html);
    formatter.set_resolver(&witness);
    formatter.set_manual_index(&witness);
    ASSERT_TRUE(formatter.load(std::string(kMdoc) + ".so other\n"));
    EXPECT_NE(formatter.render().find("kiln.html"), std::string_view::npos);
    EXPECT_EQ(witness.reader, std::this_thread::get_id());
    EXPECT_EQ(witness.finder, std::this_thread::get_id());
  });
}

TEST(SmallStack, WhatAResolverThrowsReachesTheCaller) {
  on_small_stack([] {
    Witness witness;
    eqdoc::Formatter formatter;
    formatter.set_resolver(&witness);
    EXPECT_THROW(formatter.load(std::string(kMdoc) + ".so refused\n"), std::runtime_error);
    EXPECT_TRUE(formatter.load(std::string(kMdoc) + ".so other\n"));
  });
}

}  // namespace
