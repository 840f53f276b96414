// Reading the input, and writing the output whole or not at all.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cli {

/// Removes any unfinished file, prints the message and exits with 5. It allocates nothing, and may
/// be called from any thread or signal handler.
[[noreturn]] void abandon_run(std::string_view message);

/// From here on Ctrl-C and its kin remove any unfinished file and exit as `cancelled`, and a closed
/// pipe or a limit on file size is an error of the write that meets it.
void handle_signals();

bool input_is_terminal();

/// Closes its file, if it has one.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  ~Descriptor() { reset(-1); }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  int number() const { return number_; }
  void reset(int number);

 private:
  int number_;
};

/// A file, or standard input for "-". One that cannot be read is `invalid_input`.
class InputFile {
 public:
  explicit InputFile(const std::string& path);

  /// Appends what has arrived, which is at least a byte. Returns false at the end.
  bool read_more(std::string& bytes);

 private:
  Descriptor file_;
  bool ended_ = false;
};

/// Refuses, before any work is done, a path that cannot be written or that is the input.
void check_output(const std::string& path, const std::optional<std::string>& input);

/// Replaces a file in one step at `finish`, through any symbolic links and keeping its permissions.
/// Standard output ("-"), pipes and devices are written directly, with no buffer. Throws
/// `std::system_error`. Only one may exist at a time.
class OutputFile {
 public:
  explicit OutputFile(const std::string& path);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  void write(std::string_view bytes);
  /// Assumes that no other thread is running.
  void finish();

 private:
  std::string path_;
  std::string target_;     ///< Where the links end.
  std::string temporary_;  ///< Empty unless an unfinished file is there.
  Descriptor opened_;
  int descriptor_;
};

/// The same in one go.
void write_output(const std::string& path, const std::string& bytes);

}  // namespace cli
