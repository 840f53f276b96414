# The script `run` builds the fuzzers. Their source is compiled here too, to keep it working.
certcurve_add_tests(fuzz fuzzer.cpp replay_test.cpp)
