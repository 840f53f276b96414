// Runs the program through a shell, in a folder of its own.
#pragma once

#include <gtest/gtest.h>
#include <sys/wait.h>

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <sstream>

class Program : public testing::Test {
 protected:
  struct Outcome {
    int status = -1;
    std::string out;
    std::string err;
  };

  void SetUp() override {
    std::string name = testing::TempDir() + "certcurve-XXXXXX";
    ASSERT_NE(mkdtemp(name.data()), nullptr);
    folder = name;
    write("circle.txt", "f = x^2 + y^2 - 1\nbox = -2, 2, -2, 2\neps = 1e-3\n");
    write("viviani.txt",
          "f = x^2 + y^2 + z^2 - 4\ng = (x - 1)^2 + y^2 - 1\nbox = -3,3,-3,3,-3,3\neps = 1e-3\n");
  }
  void TearDown() override { std::filesystem::remove_all(folder); }

  void write(const std::string& name, const std::string& bytes) const {
    std::ofstream(folder / name, std::ios::binary) << bytes;
  }

  std::string read(const std::string& name) const {
    std::ostringstream bytes;
    bytes << std::ifstream(folder / name, std::ios::binary).rdbuf();
    return bytes.str();
  }

  /// In the script, `certcurve` is the program under test.
  Outcome run(const std::string& script) const {
    const std::string bin = std::filesystem::path(CERTCURVE_PROGRAM).parent_path();
    const std::string command = "cd '" + folder.string() + "'; PATH='" + bin + "':$PATH; { " +
                                script + "\n} </dev/null 2>stderr";
    Outcome outcome;
    FILE* pipe = popen(command.c_str(), "r");
    if (pipe == nullptr) return outcome;
    for (int c = 0; (c = std::fgetc(pipe)) != EOF;) outcome.out += static_cast<char>(c);
    const int status = pclose(pipe);
    if (WIFEXITED(status)) outcome.status = WEXITSTATUS(status);
    outcome.err = read("stderr");
    return outcome;
  }

  /// The output of a script that must succeed without a message.
  std::string output(const std::string& script) const {
    const Outcome outcome = run(script);
    EXPECT_EQ(outcome.status, 0) << script;
    EXPECT_EQ(outcome.err, "") << script;
    return outcome.out;
  }

  void fails(int status, const std::string& script, const std::string& message) const {
    const Outcome outcome = run(script);
    EXPECT_EQ(outcome.status, status) << script;
    EXPECT_EQ(outcome.out, "") << script;
    EXPECT_PRED_FORMAT2(testing::IsSubstring, message, outcome.err) << script;
  }

  std::filesystem::path folder;
};
