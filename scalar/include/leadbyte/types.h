// The vocabulary that every call shares: formats, errors and results.
#pragma once

#include "leadbyte/detail/prologue.h"

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string_view>
#include <type_traits>

namespace leadbyte {

/// Encoded input.
using Bytes = std::span<const std::uint8_t>;
/// Room for encoded output.
using MutableBytes = std::span<std::uint8_t>;
/// Row numbers, counted from the start of the input.
using Rows = std::span<const std::uint32_t>;

/// Which rows of a batch hold a value, as in Arrow: row i does if bit `bit_offset + i` is set,
/// least significant bit first. With a null bitmap, `{}`, they all do.
struct Validity {
  Bytes bitmap;
  std::size_t bit_offset = 0;
};

/// The numeric wire formats. docs/formats.md has their layouts.
enum class Format : std::uint8_t {
  ilint,
  ilint_signed,
  varlen,
  ubnatural,
  ubenatural,
  ubinteger,
  ubeinteger,
  ubreal,
  ubereal,
  ubratio,
  flexdelta,
  leb128,
  leb128_zigzag,
  protobuf_int,
};

enum class Error : std::uint8_t {
  none,
  truncated,            ///< The input ends inside a value, or before one that the call needs.
  overlong,             ///< A shorter encoding of the value exists.
  overflow,             ///< The value is well formed but does not fit the output type.
  invalid_character,    ///< A byte is outside a text format's alphabet, or text is not UTF-8.
  inexact,              ///< No double holds the value exactly.
  out_of_range,         ///< The format cannot encode the value.
  output_full,          ///< The output has no room for the next value.
  wrong_type,           ///< The format does not go with this element type, or has no deltas.
  invalid_argument,     ///< Unsorted rows, a short bitmap, an unknown format or a damaged index.
  invalid_instruction,  ///< A Zappy message repeats a contraction.
  out_of_memory,        ///< Zappy's encoder could not allocate its plan.
};

/// Whether a stream holds its values, or each one less the one before.
enum class Coding : std::uint8_t { plain, delta };

/// How far a call got, and why it stopped.
struct [[nodiscard]] Result {
  /// Encoded bytes read or written. On a decoding error, where the bad value starts.
  std::size_t bytes = 0;
  /// Values done. On an error, the index of the bad one.
  std::size_t values = 0;
  Error error = Error::none;

  constexpr explicit operator bool() const noexcept { return error == Error::none; }
  friend constexpr bool operator==(const Result&, const Result&) = default;
};

/// Where one list lies in an input.
struct ByteRange {
  std::size_t offset = 0;
  std::size_t size = 0;

  friend constexpr bool operator==(const ByteRange&, const ByteRange&) = default;
};

/// How far `decode_lists` got, and why it stopped.
struct [[nodiscard]] ListsResult {
  /// The lists that were delivered whole. On an error, the index of the bad one.
  std::size_t lists = 0;
  /// The values in the delivered lists.
  std::size_t values = 0;
  /// Where in the input the error lies, or 0 without one.
  std::size_t offset = 0;
  Error error = Error::none;

  constexpr explicit operator bool() const noexcept { return error == Error::none; }
  friend constexpr bool operator==(const ListsResult&, const ListsResult&) = default;
};

/// The types of a packed field of varints in a protobuf schema. An enum is `int32`.
enum class ProtobufType { int32, int64, uint32, uint64, sint32, sint64, boolean };

/// What a format's values are, and so which element types it takes.
enum class ValueKind : std::uint8_t {
  unsigned_integer,  ///< Any unsigned integer type.
  signed_integer,    ///< Any signed integer type.
  real,              ///< double
};

template <class T>
inline constexpr ValueKind kKindOf = std::is_floating_point_v<T> ? ValueKind::real
                                     : std::is_signed_v<T>       ? ValueKind::signed_integer
                                                                 : ValueKind::unsigned_integer;

/// Stands for infinity in an integer array of `ubenatural` or `ubeinteger`.
template <std::integral T>
inline constexpr T kInfinity = std::numeric_limits<T>::max();
/// Stands for negative infinity in an integer array of `ubeinteger`.
template <std::signed_integral T>
inline constexpr T kNegativeInfinity = std::numeric_limits<T>::min();

struct FormatInfo {
  Format format;
  std::string_view name;
  ValueKind kind;
  bool has_infinity;
};

/// Every format, in the order of the enumeration.
inline constexpr auto kFormats = std::to_array<FormatInfo>({
    {Format::ilint, "ilint", ValueKind::unsigned_integer, false},
    {Format::ilint_signed, "ilint-signed", ValueKind::signed_integer, false},
    {Format::varlen, "varlen", ValueKind::unsigned_integer, false},
    {Format::ubnatural, "ubnatural", ValueKind::unsigned_integer, false},
    {Format::ubenatural, "ubenatural", ValueKind::unsigned_integer, true},
    {Format::ubinteger, "ubinteger", ValueKind::signed_integer, false},
    {Format::ubeinteger, "ubeinteger", ValueKind::signed_integer, true},
    {Format::ubreal, "ubreal", ValueKind::real, false},
    {Format::ubereal, "ubereal", ValueKind::real, true},
    {Format::ubratio, "ubratio", ValueKind::real, false},
    {Format::flexdelta, "flexdelta", ValueKind::unsigned_integer, false},
    {Format::leb128, "leb128", ValueKind::unsigned_integer, false},
    {Format::leb128_zigzag, "leb128-zigzag", ValueKind::signed_integer, false},
    {Format::protobuf_int, "protobuf-int", ValueKind::signed_integer, false},
});

/// False for a number that was cast to Format and names none.
constexpr bool is_known(Format format) noexcept {
  return static_cast<std::size_t>(format) < kFormats.size();
}

/// `format` must be known.
constexpr const FormatInfo& info(Format format) noexcept {
  return kFormats[static_cast<std::size_t>(format)];
}

/// Whether this is one of the three formats in which each byte says if its value goes on.
constexpr bool is_leb128(Format format) noexcept {
  return format == Format::leb128 || format == Format::leb128_zigzag ||
         format == Format::protobuf_int;
}

/// Whether the delta calls take this format.
constexpr bool has_deltas(Format format) noexcept {
  return is_known(format) && info(format).kind != ValueKind::real && !info(format).has_infinity;
}

/// Returns `visit(T{})` for the 64-bit element type of `format`, which must be known.
template <class Visitor>
constexpr auto with_wide_type(Format format, Visitor visit) {
  switch (info(format).kind) {
    case ValueKind::unsigned_integer: return visit(std::uint64_t{});
    case ValueKind::signed_integer: return visit(std::int64_t{});
    case ValueKind::real: break;
  }
  return visit(double{});
}

constexpr std::string_view name(Format format) noexcept {
  return is_known(format) ? info(format).name : "unknown";
}

constexpr std::string_view name(Error error) noexcept {
  switch (error) {
    case Error::none: return "none";
    case Error::truncated: return "truncated";
    case Error::overlong: return "overlong";
    case Error::overflow: return "overflow";
    case Error::invalid_character: return "invalid_character";
    case Error::inexact: return "inexact";
    case Error::out_of_range: return "out_of_range";
    case Error::output_full: return "output_full";
    case Error::wrong_type: return "wrong_type";
    case Error::invalid_argument: return "invalid_argument";
    case Error::invalid_instruction: return "invalid_instruction";
    case Error::out_of_memory: return "out_of_memory";
  }
  return "unknown";
}

constexpr std::optional<Format> parse_format(std::string_view text) noexcept {
  for (const FormatInfo& entry : kFormats) {
    if (entry.name == text) return entry.format;
  }
  return std::nullopt;
}

}  // namespace leadbyte

#include "leadbyte/detail/epilogue.h"
