#include "groups.hpp"

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  bench::Summary summary;
  // First, while the heap that a child inherits is small.
  bench::patches::register_all(summary);
  bench::algebraic::register_all(summary);
#ifdef CERTCURVE_MODELS_DIR
  bench::sections::register_all(summary);
#endif
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  summary.print();
  return summary.has_failures() ? 1 : 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
