#pragma once

#include <cstdint>
#include <string_view>

// The customary headings, in the languages that manuals are most often translated into.
namespace eqd::model {

// What a heading says that its section lists.
enum class Topic : uint8_t {
  None,
  Options,
  Environment,
  Commands,
  Functions,
  Settings,
  Files,
  Values
};

Topic topic_of(std::string_view heading);

bool is_synopsis_heading(std::string_view heading);

}  // namespace eqd::model
