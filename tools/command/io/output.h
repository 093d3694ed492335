#pragma once

#include <sys/stat.h>

#include <filesystem>
#include <string>
#include <string_view>

namespace leadbyte::tools {

/// A file, or standard output for "-". A regular file is written under another name and takes its
/// own only in `commit`, so that a failure or a signal leaves what was there before. A
/// descriptor, such as /dev/stderr or /dev/fd/3, is written to as it stands.
class Output {
 public:
  explicit Output(const std::string& path);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  [[nodiscard]] bool is_terminal() const;
  /// Whether writing changes that file straight away.
  [[nodiscard]] bool writes_into(const struct stat& file) const;

  void write(std::string_view bytes);
  void flush();
  void commit();

 private:
  void open_draft();
  void write_now(std::string_view bytes);

  std::string name_;
  int descriptor_ = -1;
  /// Both are empty unless the output is a regular file.
  std::filesystem::path destination_;
  std::string draft_;
  bool replaces_file_ = false;
  /// The file has content, and nothing has been written in its place yet.
  bool drops_content_ = false;
  std::string pending_;
};

}  // namespace leadbyte::tools
