#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <span>
#include <string_view>

#include "leadbyte/values.h"

namespace leadbyte::tools {

template <class T>
std::string_view as_text(std::span<T> values) {
  return {reinterpret_cast<const char*>(values.data()), values.size_bytes()};
}

inline constexpr std::string_view kWhiteSpace = " \t\n\v\f\r";

constexpr bool is_white_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr char to_lower(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

template <class Predicate>
std::string_view up_to(std::string_view text, Predicate is_end) {
  return {text.begin(), std::ranges::find_if(text, is_end)};
}

/// Bytes that come in pieces: a file, or a translation of another source.
class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  /// Returns how much of `room` it filled, which is 0 only at the end. `room` holds 16 at least.
  virtual std::size_t read(std::span<char> room) = 0;
};

/// Text that the caller keeps in memory.
class TextSource final : public Source {
 public:
  explicit TextSource(std::string_view text) : rest_(text) {}

  std::size_t read(std::span<char> room) override {
    const std::size_t size = rest_.copy(room.data(), room.size());
    rest_.remove_prefix(size);
    return size;
  }

 private:
  std::string_view rest_;
};

/// The unread part of a source that is in memory.
class Lookahead {
 public:
  /// The most that `ensure` can be asked for.
  static constexpr std::size_t kMost = std::size_t{1} << 17;
  /// How much is kept of what has been consumed.
  static constexpr std::size_t kHistory = 512;

  explicit Lookahead(Source& source) : source_(source) {}

  /// Everything in memory: `size` bytes or more, unless the source ends first.
  std::string_view ensure(std::size_t size) {
    if (end_ - next_ < size && !has_ended_) refill(size);
    return {buffer_->data() + next_, end_ - next_};
  }

  void consume(std::size_t size) { next_ += size; }

  /// The bytes consumed so far.
  [[nodiscard]] std::uint64_t offset() const { return dropped_ + next_; }

  /// As much of the source from `first` up to `last` as is in memory.
  [[nodiscard]] std::string_view between(std::uint64_t first, std::uint64_t last) const {
    const auto place = [this](std::uint64_t at) {
      return buffer_->data() + (std::clamp(at, dropped_, dropped_ + end_) - dropped_);
    };
    return {place(first), place(last)};
  }

 private:
  using Buffer = std::array<char, std::size_t{1} << 18>;

  void refill(std::size_t size) {
    if (next_ > kHistory) {
      const std::size_t drop = next_ - kHistory;
      std::copy(buffer_->data() + drop, buffer_->data() + end_, buffer_->data());
      dropped_ += drop;
      next_ -= drop;
      end_ -= drop;
    }
    while (end_ - next_ < size && !has_ended_) {
      const std::size_t added = source_.read(std::span{*buffer_}.subspan(end_));
      end_ += added;
      has_ended_ = added == 0;
    }
  }

  Source& source_;
  std::unique_ptr<Buffer> buffer_ = std::make_unique_for_overwrite<Buffer>();
  std::uint64_t dropped_ = 0;
  std::size_t next_ = 0;
  std::size_t end_ = 0;
  bool has_ended_ = false;
};

}  // namespace leadbyte::tools
