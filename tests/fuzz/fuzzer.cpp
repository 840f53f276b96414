// The entry points for libFuzzer. The first argument, --NAME, chooses the target.
#include <cstdint>

#include "targets.hpp"

namespace {
fuzz::Target chosen_target = nullptr;
}  // namespace

extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
  chosen_target = fuzz::targets().at(*argc > 1 ? std::string((*argv)[1]).substr(2) : "");
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen_target(std::string(data, data + size));
  return 0;
}
