#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>

#include "targets.hpp"

// The corpus holds the fuzzers' seeds and their finds. Files named bad-* must be refused.
TEST(Fuzz, ReplaysTheCorpus) {
  for (const auto& [name, target] : fuzz::targets()) {
    int count = 0;
    for (const auto& file :
         std::filesystem::directory_iterator(CERTCURVE_TESTS_DIR "/fuzz/corpus/" + name)) {
      std::ostringstream bytes;
      bytes << std::ifstream(file.path(), std::ios::binary).rdbuf();
      const bool good = file.path().filename().string().rfind("bad-", 0) != 0;
      EXPECT_EQ(target(bytes.str()), good) << file.path();
      ++count;
    }
    EXPECT_GT(count, 0) << name;
  }
}
