#include "tools/command/io/input.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <iostream>
#include <utility>

#include "tools/command/failure.h"
#include "tools/command/io/retry.h"

namespace leadbyte::tools {

using namespace std::chrono_literals;

Input::Input(const std::string& path, const Output& output, bool may_show_progress)
    : name_(path == "-" ? "standard input" : path),
      descriptor_(path == "-" ? STDIN_FILENO : open(path.c_str(), O_RDONLY | O_CLOEXEC)),
      next_progress_(std::chrono::steady_clock::now() + 1s) {
  struct stat status {};
  if (descriptor_ < 0 || fstat(descriptor_, &status) != 0) fail_io("read", name_);
  if (output.writes_into(status)) {
    throw Failure{"the output is redirected into the input, " + printable(name_) +
                  "; write to another file, or replace this one with -o"};
  }
  if (S_ISREG(status.st_mode)) size_ = static_cast<std::uint64_t>(status.st_size);
  shows_progress_ = may_show_progress && isatty(STDERR_FILENO) != 0 && isatty(descriptor_) == 0;
}

Input::~Input() {
  clear_progress();
  if (descriptor_ != STDIN_FILENO) close(descriptor_);
}

std::size_t Input::read(std::span<char> room) {
  ssize_t size = 0;
  while ((size = ::read(descriptor_, room.data(), room.size())) < 0) {
    if (!may_retry(descriptor_, POLLIN)) fail_io("read", name_);
  }
  done_ += static_cast<std::uint64_t>(size);
  if (shows_progress_) size == 0 ? clear_progress() : show_progress();
  return static_cast<std::size_t>(size);
}

void Input::clear_progress() {
  if (std::exchange(has_shown_progress_, false)) std::cerr << "\r\033[K";
}

void Input::show_progress() {
  const auto now = std::chrono::steady_clock::now();
  if (now < next_progress_) return;
  next_progress_ = now + 200ms;
  has_shown_progress_ = true;
  const std::string share =
      done_ > size_ || size_ == 0 ? "" : " (" + std::to_string(100 * done_ / size_) + "%)";
  std::cerr << "\rleadbyte: " + std::to_string(done_ / 1000000) + " MB read" + share;
}

}  // namespace leadbyte::tools
