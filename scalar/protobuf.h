// Protobuf's types, for the reference and the dispatching call alike.
#pragma once

#include "scalar/elements.h"

namespace leadbyte {

template <ProtobufType kOwnType, class T, Format kOwnFormat>
struct ProtobufField {
  using Element = T;
  static constexpr ProtobufType kType = kOwnType;
  /// The strict format in which a writer of this type puts its values.
  static constexpr Format kFormat = kOwnFormat;

  static constexpr T cast(std::uint64_t bits) {
    using Unsigned = std::make_unsigned_t<T>;
    const auto low = static_cast<Unsigned>(bits);
    if (kType == ProtobufType::boolean) return bits != 0 ? 1 : 0;
    if (kFormat == Format::leb128_zigzag) return static_cast<T>(low >> 1 ^ (0 - (low & 1U)));
    return static_cast<T>(low);
  }
};

/// Returns `decode(Field{}, values)` for the type's ProtobufField, if the arguments are good.
template <class Decode>
[[gnu::always_inline]] inline Result with_protobuf_field(ProtobufType type, Bytes in,
                                                         std::size_t size, const AnyValues& out,
                                                         const Decode& decode) {
  const auto checked = [&]<class Field>(Field field) __attribute__((always_inline))->Result {
    using T = typename Field::Element;
    if (out.type != kElementTypeOf<T>) [[unlikely]]
      return {.error = is_known(out.type) ? Error::wrong_type : Error::invalid_argument};
    if (size > in.size()) [[unlikely]]
      return {.error = Error::truncated};
    return decode(field, std::span{static_cast<T*>(out.data), out.size});
  };
  using enum ProtobufType;
  switch (type) {
    case int32: return checked(ProtobufField<int32, std::int32_t, Format::protobuf_int>{});
    case int64: return checked(ProtobufField<int64, std::int64_t, Format::protobuf_int>{});
    case uint32: return checked(ProtobufField<uint32, std::uint32_t, Format::leb128>{});
    case uint64: return checked(ProtobufField<uint64, std::uint64_t, Format::leb128>{});
    case sint32: return checked(ProtobufField<sint32, std::int32_t, Format::leb128_zigzag>{});
    case sint64: return checked(ProtobufField<sint64, std::int64_t, Format::leb128_zigzag>{});
    case boolean: return checked(ProtobufField<boolean, std::uint8_t, Format::leb128>{});
  }
  return {.error = Error::invalid_argument};
}

}  // namespace leadbyte
