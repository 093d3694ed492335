#pragma once

#include <chrono>
#include <string>

#include "tools/command/io/output.h"
#include "tools/command/source.h"

namespace leadbyte::tools {

/// A file, or standard input for "-". If standard error is a terminal, a read that has taken over a
/// second shows its progress there. A file that `output` is writing into is refused.
class Input final : public Source {
 public:
  Input(const std::string& path, const Output& output, bool may_show_progress);
  ~Input() override;

  std::size_t read(std::span<char> room) override;
  void clear_progress();

 private:
  void show_progress();

  std::string name_;
  int descriptor_;
  /// 0 if it is not known.
  std::uint64_t size_ = 0;
  std::uint64_t done_ = 0;
  bool shows_progress_;
  bool has_shown_progress_ = false;
  std::chrono::steady_clock::time_point next_progress_;
};

}  // namespace leadbyte::tools
