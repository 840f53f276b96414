#include <csignal>

#include "problems.hpp"
#include "shell.hpp"

namespace batch_test {

using namespace problems;
using testing::IsSubstring;

std::string caps(int count) {
  std::string text;
  for (int i = 0; i < count; ++i) text += cap(std::to_string(i), 0.9 * i / count).dump() + '\n';
  return text;
}

std::vector<json> results_in(const std::string& text) {
  std::vector<json> results;
  std::istringstream in(text);
  for (std::string line; std::getline(in, line);) results.push_back(json::parse(line));
  return results;
}

TEST_F(Program, ABatchGoesOnAfterEachKindOfFailure) {
  const json same = with(cap("same"), "/surfaces/0", cap("")["surfaces"][1]);
  write("mixed.jsonl", cap("first").dump() + "\n\n" + same.dump() + "\nnot JSON\n" +
                           with(cap("late"), "/eps", true).dump() + '\n' +
                           cap(std::string(5000, 'n')).dump() + '\n' + cap("last").dump());
  const Outcome outcome = run("certcurve mixed.jsonl --format=json --limit-bytes=1000");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_PRED_FORMAT2(IsSubstring, "4 of 6 problems failed", outcome.err);
  std::vector<json> results = results_in(outcome.out);
  ASSERT_EQ(results.size(), 6U);
  const auto expect_failure = [&](int index, const json& name, const char* code,
                                  const char* words) {
    EXPECT_EQ(results[index]["name"], name);
    EXPECT_EQ(results[index]["error"]["code"], code);
    EXPECT_PRED_FORMAT2(IsSubstring, words, results[index]["error"]["message"].get<std::string>());
  };
  expect_failure(1, "same", "shared_surface", "mixed.jsonl: line 3 (\"same\"): ");
  expect_failure(2, nullptr, "invalid_input", "line 4: column 1");
  expect_failure(3, "late", "invalid_input", "\"eps\" needs a finite number");
  expect_failure(4, nullptr, "limit_exceeded", "line 6: the text is longer than the limit");
  EXPECT_EQ(results[5], with(results[0], "/name", "last"));

  EXPECT_EQ(run("certcurve mixed.jsonl --limit-bytes=1000 --threads=3 -o out.jsonl").status, 3);
  EXPECT_EQ(read("out.jsonl"), outcome.out);
  const Outcome again = run("certcurve out.jsonl --format=json");
  EXPECT_EQ(again.status, 3);
  EXPECT_EQ(again.out, outcome.out);
  fails(3, "sed -n 2p out.jsonl | certcurve", "this is a saved failure");
  EXPECT_PRED_FORMAT2(IsSubstring, "name            same\nfailed          shared_surface: ",
                      run("certcurve mixed.jsonl").out);
}

TEST_F(Program, ABatchSaysThatAProblemTakesOneLine) {
  write("spread.jsonl", cap("spread").dump(2));
  EXPECT_PRED_FORMAT2(IsSubstring, "each problem on one line", run("certcurve spread.jsonl").err);
  write("noted.json", "# A note\n" + cap("noted").dump());
  fails(2, "certcurve noted.json", "JSON has no comments");
}

TEST_F(Program, EveryWayOfGivingABatchAgrees) {
  write("caps.jsonl", caps(20));
  const std::string expected = output("certcurve caps.jsonl --format=json");
  const std::vector<json> results = results_in(expected);
  ASSERT_EQ(results.size(), 20U);
  for (std::size_t i = 0; i < results.size(); ++i) EXPECT_EQ(results[i]["name"], std::to_string(i));
  EXPECT_EQ(results[7], json::parse(output("sed -n 8p caps.jsonl | certcurve --format=json")));
  write("results.jsonl", expected);
  for (const std::string script : {
           "certcurve caps.jsonl --threads=4",
           "certcurve caps.jsonl --limit-bytes=400",
           "certcurve --limit-bytes=400 <caps.jsonl",
           "sed 's/^/\xef\xbb\xbf/; s/$/\\r\\n \\r/' caps.jsonl >other.JSONL; certcurve "
           "other.JSONL",
           "tr '\\n' '\\r' <caps.jsonl | certcurve",
           "iconv -t UTF-16 caps.jsonl >other.jsonl; certcurve other.jsonl",
           "iconv -t UTF-32BE caps.jsonl | certcurve",
           "certcurve results.jsonl",
       }) {
    EXPECT_EQ(output(script + " --format=json"), expected) << script;
  }
}

TEST_F(Program, ABatchAnswersEachLineBeforeItNeedsTheNext) {
  write("cap.json", caps(1));
  // The second line is sent only once the first result has been read.
  for (const std::string threads : {"1", "2"}) {
    const std::string both = output(
        "rm -f in.jsonl out; mkfifo in.jsonl out; timeout 600 certcurve in.jsonl --format=json "
        "--threads=" +
        threads + " >out & exec 4<out 3>in.jsonl; cat cap.json >&3; head -n 1 <&4; " +
        "cat cap.json >&3; exec 3>&-; cat <&4; wait");
    EXPECT_EQ(results_in(both).size(), 2U);
  }
}

TEST_F(Program, TheTimeoutIsForEachProblem) {
  const json hard = with(with(fillet(), "/tolerance", 0), "/surfaces/1",
                         {{"kind", "implicit"}, {"equation", "x^4 + y^4 + z^4 - x*y - 1"}});
  write("hard.jsonl", hard.dump() + '\n' + hard.dump());
  const Outcome outcome = run("certcurve hard.jsonl --timeout=1e-9 --format=json");
  EXPECT_EQ(outcome.status, 5);
  const std::vector<json> results = results_in(outcome.out);
  ASSERT_EQ(results.size(), 2U);
  EXPECT_EQ(results[1]["error"]["code"], "limit_exceeded");
}

TEST_F(Program, ABatchsFileIsWholeOrUntouched) {
  write("caps.jsonl", caps(20));
  write("out.jsonl", "earlier");
  const std::string listing = output("mkfifo pipe.jsonl; ls -A");
  fails(1, "ulimit -f 2; certcurve caps.jsonl --threads=2 -o out.jsonl", "cannot write out.jsonl");
  fails(1, "certcurve caps.jsonl >&-", "cannot write standard output");
  fails(2, "certcurve caps.jsonl --eps=x -o out.jsonl", "--eps");
  fails(2, "certcurve caps.jsonl -o out.step", "is a batch");
  fails(2, "echo >pipe.jsonl & certcurve pipe.jsonl -o out.jsonl", "the batch is empty");
  std::signal(SIGTERM, SIG_DFL);
  // The signal waits until the unfinished file is there.
  fails(5,
        "certcurve pipe.jsonl -o out.jsonl & exec 3>pipe.jsonl; cat caps.jsonl >&3; "
        "while kill -0 $! && ! ls -A | grep -q certcurve-; do :; done; kill $!; wait $!",
        "cancelled");
  EXPECT_EQ(read("out.jsonl"), "earlier");
  EXPECT_EQ(output("ls -A"), listing);
}

}  // namespace batch_test
