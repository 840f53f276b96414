#include <unistd.h>

#include <array>
#include <csignal>

#include "shell.hpp"

TEST_F(Program, AFailedRunLeavesTheEarlierFileAlone) {
  write("out.json", "earlier");
  const std::string listing = output("ls -A");
  fails(2, "certcurve circle.txt --eps=0 -o out.json", "invalid_input");
  // A limit on the size of files stands in for a full disk.
  fails(1, "ulimit -f 1; certcurve viviani.txt --eps=1e-6 -o out.json", "cannot write out.json");
  EXPECT_EQ(read("out.json"), "earlier");
  EXPECT_EQ(output("ls -A"), listing);
}

TEST_F(Program, AnInterruptedRunLeavesTheEarlierFileAlone) {
  write("out.json", "earlier");
  std::signal(SIGINT, SIG_DFL);  // A test run in the background would pass on ignoring it.
  // Opening the pipe to write waits until the program has started, so the signal cannot be early.
  for (const std::string signal : {"INT", "TERM"}) {
    fails(5,
          "rm -f pipe; mkfifo pipe; sh -c '(exec 3>pipe; kill -" + signal +
              " $$; cat viviani.txt >&3) 2>/dev/null & exec certcurve pipe -o out.json'",
          "cancelled");
  }
  EXPECT_EQ(read("out.json"), "earlier");
}

#ifdef CERTCURVE_USE_GMP
TEST_F(Program, RunningOutOfMemoryInGmpLeavesTheEarlierFileAlone) {
  const std::string limited = "ulimit -v 200000; certcurve ";
  if (run(limited + "--version").status != 0) GTEST_SKIP() << "a sanitizer needs more addresses";
  write("out.jsonl", "earlier");
  // The number takes 237 MB. A batch has begun its file by then.
  write("huge.jsonl", R"({"eps": "2^1900000000"})");
  const std::string listing = output("ls -A");
  for (const std::string input : {"huge.jsonl", "circle.txt --f=2^1900000000"}) {
    fails(5, limited + input + " --limit-bits=2e9 --limit-bytes=1e15 -o out.jsonl",
          "certcurve: limit_exceeded: out of memory");
  }
  EXPECT_EQ(read("out.jsonl"), "earlier");
  EXPECT_EQ(output("ls -A"), listing);
}
#endif

TEST_F(Program, AClosedPipeIsAnError) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  close(ends[0]);
  fails(1, "certcurve circle.txt --format=json -o /dev/fd/" + std::to_string(ends[1]),
        "cannot write");
  close(ends[1]);
  fails(1, "certcurve circle.txt >&-", "cannot write standard output");
}

TEST_F(Program, KeepsLinksAndPermissions) {
  namespace fs = std::filesystem;
  const std::string expected = output("certcurve circle.txt --format=json");
  output("mkdir in; ln -s real in/link.json; umask 027; certcurve circle.txt -o in/link.json");
  EXPECT_EQ(fs::status(folder / "in/real").permissions(), fs::perms(0640));
  output("echo earlier >in/real; chmod 604 in/real; certcurve circle.txt -o in/link.json");
  EXPECT_EQ(fs::status(folder / "in/real").permissions(), fs::perms(0604));
  EXPECT_TRUE(fs::is_symlink(folder / "in/link.json"));
  EXPECT_EQ(read("in/real"), expected);
}

TEST_F(Program, WritesThroughStreams) {
  const std::string expected = output("certcurve circle.txt -o -");
  output("echo first >log; certcurve circle.txt --format=json -o /dev/stdout >>log");
  EXPECT_EQ(read("log"), "first\n" + expected);
  EXPECT_EQ(output("mkfifo pipe.json; cat pipe.json & certcurve circle.txt -o pipe.json; wait"),
            expected);
}

TEST_F(Program, RefusesAPathThatCannotBeWritten) {
  fails(2, "certcurve circle.txt -o absent/out.json", "the folder absent");
  fails(2, "certcurve circle.txt --format=json -o .", "it is a folder");
  fails(2, "certcurve circle.txt --format=json -o ./circle.txt", "it is the input");
  fails(2, "ln -s loop.json loop.json; certcurve circle.txt -o loop.json", "loop");
}
