// usage: fuzz_replay FOLDER...
// Runs each file PARSER-NAME of the folders as the fuzzer of that parser would.

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "regress/fuzz/exercise.h"

int main(int argc, char** argv) {
  int passed = 0;
  int failed = 0;
  for (int i = 1; i < argc; ++i) {
    for (const auto& entry : std::filesystem::directory_iterator(argv[i])) {
      const std::filesystem::path& path = entry.path();
      const std::string name = path.filename();
      std::ostringstream input;
      input << std::ifstream(path).rdbuf();
      const std::string faults = eqd::fuzz::exercise(name.substr(0, name.find('-')), input.str());
      if (!faults.empty()) std::printf("%s: %s", path.c_str(), faults.c_str());
      ++(faults.empty() ? passed : failed);
    }
  }
  std::printf("%d passed, %d failed\n", passed, failed);
  return failed == 0 && passed > 0 ? 0 : 1;
}
