// Zappy, a text codec for short JSON in URLs. Wire-compatible with Zappy 3.0.0.
//
// The calls that take a span touch nothing outside it, never throw, and are safe from any thread.
// Time is linear in the input. Input and output must not overlap.
#pragma once

#include "leadbyte/detail/prologue.h"

#include <string>
#include <string_view>

#include "leadbyte/export.h"
#include "leadbyte/types.h"

namespace leadbyte::zappy {

struct [[nodiscard]] Result {
  /// The characters written. After `output_full`, the room needed; after any other error, 0.
  std::size_t size = 0;
  /// Where in the input the error lies.
  std::size_t offset = 0;
  Error error = Error::none;

  constexpr explicit operator bool() const noexcept { return error == Error::none; }
  friend constexpr bool operator==(const Result&, const Result&) = default;
};

/// Room for the message of any text of this size. Saturates instead of wrapping.
LEADBYTE_API std::size_t max_encoded_size(std::size_t text_size) noexcept;
/// Room for the text of any message of this size. Saturates instead of wrapping.
LEADBYTE_API std::size_t max_decoded_size(std::size_t message_size) noexcept;

/// Writes the shortest message for `text`, which must be UTF-8 (`invalid_character`). A text over
/// 4,096 bytes needs its own size again from the heap for the call (`out_of_memory`).
LEADBYTE_API Result encode(std::string_view text, std::span<char> out) noexcept;

/// Errors: `invalid_character`, `truncated`, `invalid_instruction`, and `output_full` only for a
/// good message. A failed call leaves none of the text in `out`. Never allocates.
LEADBYTE_API Result decode(std::string_view message, std::span<char> out) noexcept;

/// What `encode` would return if it had room. Never allocates.
LEADBYTE_API Result encoded_size(std::string_view text) noexcept;
/// What `decode` would return if it had room.
LEADBYTE_API Result decoded_size(std::string_view message) noexcept;

namespace detail {

template <class Call>
Result append(std::string& out, std::size_t likely_size, const Call& call) {
  const std::size_t old_size = out.size();
  Result result{likely_size, 0, Error::output_full};
  while (result.error == Error::output_full) {
    out.resize(old_size + result.size);
    result = call(std::span{out}.subspan(old_size));
  }
  out.resize(old_size + result.size);
  return result;
}

}  // namespace detail

/// These add to `out`, or leave it as it was after an error. They may throw std::bad_alloc.
inline Result append_encoded(std::string_view text, std::string& out) {
  return detail::append(out, max_encoded_size(text.size()),
                        [text](std::span<char> room) { return encode(text, room); });
}

inline Result append_decoded(std::string_view message, std::string& out) {
  return detail::append(out, 2 * message.size(),
                        [message](std::span<char> room) { return decode(message, room); });
}

}  // namespace leadbyte::zappy

#include "leadbyte/detail/epilogue.h"
