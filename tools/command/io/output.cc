#include "tools/command/io/output.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <tuple>
#include <utility>

#include "tools/command/failure.h"
#include "tools/command/io/retry.h"

namespace leadbyte::tools {
namespace {

constexpr std::size_t kWorthWriting = 32768;

std::atomic<const char*> draft_to_remove{nullptr};

void remove_draft_and_stop(int signal) {
  if (const char* const draft = draft_to_remove.load()) unlink(draft);
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void remove_on_signal(const char* draft) {
  draft_to_remove = draft;
  for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM}) {
    // A signal that the caller has us ignore, as nohup does, stays ignored.
    if (std::signal(signal, remove_draft_and_stop) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
}

bool is_open_as(int descriptor, const struct stat& file) {
  struct stat output {};
  return fstat(descriptor, &output) == 0 && output.st_dev == file.st_dev &&
         output.st_ino == file.st_ino;
}

/// Whether `path` is an entry of a process's table of descriptors, as /dev/fd/3 is.
bool names_descriptor(const std::filesystem::path& path) {
  std::error_code ignored;
  const std::filesystem::path folder = canonical(absolute(path, ignored).parent_path(), ignored);
  return folder == "/dev/fd" ||
         (folder.native().starts_with("/proc/") && folder.filename() == "fd");
}

/// Renaming onto a link would replace the link, and not its file. A descriptor only looks like one.
std::filesystem::path follow_links(std::filesystem::path path) {
  constexpr int kMostLinks = 40;
  std::error_code ignored;
  for (int i = 0; i < kMostLinks && !names_descriptor(path) && is_symlink(path, ignored); ++i) {
    path = path.parent_path() / read_symlink(path);
  }
  return path;
}

/// Shares our own descriptor, with its position and its mode. Another process's can only be opened
/// again, and then appending loses nothing.
int open_descriptor(const std::filesystem::path& path) {
  std::error_code ignored;
  const std::filesystem::path folder = canonical(absolute(path).parent_path(), ignored);
  const std::string name = path.filename();
  int number = -1;
  const bool is_number = std::from_chars(name.data(), name.data() + name.size(), number).ptr ==
                         name.data() + name.size();
  const bool is_own = folder == "/dev/fd" ||
                      folder.native().starts_with(
                          canonical(std::filesystem::path{"/proc/self"}, ignored).native() + "/");
  return is_number && is_own ? fcntl(number, F_DUPFD_CLOEXEC, 0)
                             : open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
}

mode_t new_file_mode() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

}  // namespace

Output::Output(const std::string& path) : name_(path == "-" ? "standard output" : path) {
  if (const std::filesystem::path target = follow_links(path);
      path != "-" && names_descriptor(target)) {
    descriptor_ = open_descriptor(target);
    if (descriptor_ < 0) fail_io("write", name_);
    return;
  }
  struct stat existing {};
  const bool exists = path != "-" && stat(path.c_str(), &existing) == 0;
  // The file behind standard output must go on being appended to, if the shell opened it so.
  if (path == "-" || (exists && is_open_as(STDOUT_FILENO, existing))) {
    descriptor_ = STDOUT_FILENO;
    return;
  }
  if (exists ? access(path.c_str(), W_OK) != 0 : errno != ENOENT) {
    fail_io("write", name_);
  }
  if (exists && !S_ISREG(existing.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) fail_io("write", name_);
    return;
  }
  destination_ = follow_links(path);
  replaces_file_ = exists;
  drops_content_ = exists && existing.st_size != 0;
  open_draft();
  // Neither is possible for every user or on every file system, and the data matters more.
  if (exists) std::ignore = fchown(descriptor_, existing.st_uid, existing.st_gid);
  fchmod(descriptor_, exists ? existing.st_mode & 0777 : new_file_mode());
}

void Output::open_draft() {
  draft_ = destination_.parent_path() / ".leadbyte-XXXXXX";
  remove_on_signal(draft_.c_str());
  descriptor_ = mkstemp(draft_.data());
  if (descriptor_ >= 0) return;
  draft_to_remove = nullptr;
  fail_io("write", name_);
}

Output::~Output() {
  if (descriptor_ >= 0 && descriptor_ != STDOUT_FILENO) close(descriptor_);
  if (!draft_.empty()) unlink(draft_.c_str());
  draft_to_remove = nullptr;
}

bool Output::is_terminal() const { return isatty(descriptor_) != 0; }

bool Output::writes_into(const struct stat& file) const {
  return S_ISREG(file.st_mode) && is_open_as(descriptor_, file);
}

void Output::write(std::string_view bytes) {
  if (bytes.size() >= kWorthWriting) {
    flush();
    return write_now(bytes);
  }
  pending_ += bytes;
  if (pending_.size() >= kWorthWriting) flush();
}

void Output::flush() {
  write_now(pending_);
  pending_.clear();
}

void Output::write_now(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t size = ::write(descriptor_, bytes.data(), bytes.size());
    if (size < 0 && !may_retry(descriptor_, POLLOUT)) fail_io("write", name_);
    drops_content_ = false;
    if (size > 0) bytes.remove_prefix(static_cast<std::size_t>(size));
  }
}

void Output::commit() {
  flush();
  if (draft_.empty()) return;
  // The old content is given up only once the new is on the disk.
  if ((replaces_file_ && fsync(descriptor_) != 0) || close(std::exchange(descriptor_, -1)) != 0 ||
      std::rename(draft_.c_str(), destination_.c_str()) != 0) {
    fail_io("write", name_);
  }
  draft_to_remove = nullptr;
  draft_.clear();
  if (drops_content_) warn("there was nothing to write, so " + printable(name_) + " is now empty");
}

}  // namespace leadbyte::tools
