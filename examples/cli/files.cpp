#include "files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <filesystem>
#include <system_error>

#include "request.hpp"

namespace cli {
namespace {

namespace fs = std::filesystem;
using Status = struct stat;

constexpr std::array<int, 3> stop_signals{SIGINT, SIGTERM, SIGHUP};
std::atomic<const char*> unfinished_file{nullptr};

void stop(int /*signal*/) { abandon_run("\ncertcurve: cancelled: interrupted\n"); }

/// `how` is SIG_BLOCK or SIG_UNBLOCK.
void mask_stop_signals(int how) {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : stop_signals) sigaddset(&signals, signal);
  pthread_sigmask(how, &signals, nullptr);
}

std::string last_error() { return std::generic_category().message(errno); }

void require(bool success, const std::string& path) {
  if (success) return;
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(),
                          "cannot write " + (path == "-" ? "standard output" : path));
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

std::optional<Status> status_of(const std::string& path) {
  Status status{};
  if (stat(path.c_str(), &status) != 0) return std::nullopt;
  return status;
}

bool same_file(const Status& a, const Status& b) {
  return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

/// The descriptor that a path such as /dev/stdout names, or -1. A file that the shell has opened
/// must be written through it, or `>>` would lose what was there.
int descriptor_named(const std::string& path) {
  if (path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  const fs::path folder = fs::path(path).parent_path();
  const std::string name = fs::path(path).filename().string();
  const bool number =
      !name.empty() && name.size() < 8 && name.find_first_not_of("0123456789") == std::string::npos;
  return number && (folder == "/dev/fd" || folder == "/proc/self/fd") ? std::stoi(name) : -1;
}

/// Where a chain of symbolic links ends, whether or not a file is there yet.
fs::path behind_links(fs::path path) {
  constexpr int longest_chain = 40;
  std::error_code ignored;
  for (int i = 0; descriptor_named(path) < 0 && fs::is_symlink(path, ignored); ++i) {
    if (i == longest_chain) refuse("cannot write " + path.string() + ": its links form a loop");
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

fs::path folder_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

bool copy_permissions(int descriptor, const std::optional<Status>& earlier) {
  if (!earlier) {
    const mode_t mask = umask(0);
    umask(mask);
    return fchmod(descriptor, 0666 & ~mask) == 0;
  }
  // Only root may keep another's ownership, but any member may keep the group.
  [[maybe_unused]] const bool kept =
      fchown(descriptor, earlier->st_uid, earlier->st_gid) == 0 ||
      fchown(descriptor, static_cast<uid_t>(-1), earlier->st_gid) == 0;
  return fchmod(descriptor, earlier->st_mode & 0777) == 0;
}

}  // namespace

void abandon_run(std::string_view message) {
  if (const char* path = unfinished_file.load()) unlink(path);
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
  _exit(5);
}

void handle_signals() {
  for (const int signal : stop_signals) {
    // A signal that the caller ignores, as nohup does, stays ignored.
    if (std::signal(signal, stop) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

bool input_is_terminal() { return isatty(STDIN_FILENO) != 0; }

void Descriptor::reset(int number) {
  if (number_ >= 0) close(number_);
  number_ = number;
}

InputFile::InputFile(const std::string& path)
    : file_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY)) {
  // With standard output closed, this file would get its number, and be taken for it.
  if (file_.number() >= 0 && file_.number() <= STDERR_FILENO) {
    file_.reset(fcntl(file_.number(), F_DUPFD, STDERR_FILENO + 1));
  }
  if (file_.number() < 0) refuse("cannot read it: " + last_error());
}

bool InputFile::read_more(std::string& bytes) {
  std::array<char, 65536> block{};
  while (!ended_) {
    const ssize_t count = read(file_.number(), block.data(), block.size());
    if (count < 0 && errno != EINTR) refuse("cannot read it: " + last_error());
    ended_ = count == 0;
    if (count <= 0) continue;
    bytes.append(block.data(), static_cast<std::size_t>(count));
    return true;
  }
  return false;
}

void check_output(const std::string& path, const std::optional<std::string>& input) {
  const fs::path target = behind_links(path);
  if (descriptor_named(target) >= 0) return;
  const std::string cannot = "cannot write \"" + path + "\": ";
  if (!target.has_filename()) refuse(cannot + "it names no file");
  if (const std::optional<Status> earlier = status_of(target)) {
    if (S_ISDIR(earlier->st_mode)) refuse(cannot + "it is a folder");
    if (access(target.c_str(), W_OK) != 0) refuse(cannot + last_error());
    if (!S_ISREG(earlier->st_mode)) return;
    const std::optional<Status> source = input && *input != "-" ? status_of(*input) : std::nullopt;
    if (source && same_file(*source, *earlier)) refuse(cannot + "it is the input");
  } else if (errno != ENOENT) {
    refuse(cannot + last_error());
  }
  const fs::path folder = folder_of(target);
  if (access(folder.c_str(), W_OK | X_OK) != 0) {
    const std::string cause = last_error();
    refuse(cannot + "the folder " + folder.string() + ": " + cause);
  }
}

OutputFile::OutputFile(const std::string& path)
    : path_(path), target_(behind_links(path)), descriptor_(descriptor_named(target_)) {
  if (descriptor_ >= 0) return;
  const std::optional<Status> earlier = status_of(target_);
  if (earlier && !S_ISREG(earlier->st_mode)) {
    opened_.reset(open(target_.c_str(), O_WRONLY));
    require(opened_.number() >= 0, path_);
  } else {
    temporary_ = (folder_of(target_) / ".certcurve-XXXXXX").string();
    mask_stop_signals(SIG_BLOCK);
    opened_.reset(mkstemp(temporary_.data()));
    require(opened_.number() >= 0, path_);
    unfinished_file = temporary_.c_str();
    mask_stop_signals(SIG_UNBLOCK);
    // Some file systems have no permissions to set, which is no reason to fail.
    copy_permissions(opened_.number(), earlier);
  }
  descriptor_ = opened_.number();
}

OutputFile::~OutputFile() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
  unfinished_file = nullptr;
}

void OutputFile::write(std::string_view bytes) { require(write_all(descriptor_, bytes), path_); }

void OutputFile::finish() {
  if (temporary_.empty()) return;
  require(fsync(descriptor_) == 0, path_);
  // The signals stay blocked, so that a run that has replaced the file is not called cancelled.
  mask_stop_signals(SIG_BLOCK);
  require(rename(temporary_.c_str(), target_.c_str()) == 0, path_);
  temporary_.clear();
}

void write_output(const std::string& path, const std::string& bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.finish();
}

}  // namespace cli
