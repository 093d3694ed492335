// The C API's calls for many lists, and for fields by protobuf's rules.
#include <cstddef>

#include "leadbyte/arrays.h"
#include "lib/c_api/arguments.h"

using namespace leadbyte;
using namespace leadbyte::c_api;

static_assert(sizeof(leadbyte_byte_range) == sizeof(ByteRange) &&
              offsetof(leadbyte_byte_range, size) == offsetof(ByteRange, size));

leadbyte_lists_result leadbyte_decode_lists(leadbyte_format format, const uint8_t* in,
                                            size_t in_size, const leadbyte_byte_range* ranges,
                                            size_t range_count, leadbyte_type type, void* out,
                                            size_t out_count, int32_t* offsets, size_t offset_count,
                                            leadbyte_coding coding) {
  ListsResult read{.error = Error::invalid_argument};
  if (is_array(in, in_size) && is_array(ranges, range_count) && is_array(offsets, offset_count) &&
      is_coding(coding)) {
    with_values(type, out, out_count, [&](AnyValues room) {
      read = decode_lists(to_format(format), {in, in_size},
                          {reinterpret_cast<const ByteRange*>(ranges), range_count}, room,
                          {offsets, offset_count}, static_cast<Coding>(coding));
      return Result{};
    });
  }
  return {read.lists, read.values, read.offset, to_c(read.error)};
}

static_assert(ProtobufType{LEADBYTE_PROTOBUF_INT32} == ProtobufType::int32 &&
              ProtobufType{LEADBYTE_PROTOBUF_INT64} == ProtobufType::int64 &&
              ProtobufType{LEADBYTE_PROTOBUF_UINT32} == ProtobufType::uint32 &&
              ProtobufType{LEADBYTE_PROTOBUF_UINT64} == ProtobufType::uint64 &&
              ProtobufType{LEADBYTE_PROTOBUF_SINT32} == ProtobufType::sint32 &&
              ProtobufType{LEADBYTE_PROTOBUF_SINT64} == ProtobufType::sint64 &&
              ProtobufType{LEADBYTE_PROTOBUF_BOOLEAN} == ProtobufType::boolean);

leadbyte_result leadbyte_decode_protobuf(leadbyte_protobuf_type field_type, const uint8_t* in,
                                         size_t in_size, size_t size, leadbyte_type type, void* out,
                                         size_t out_count) {
  if (!is_array(in, in_size)) return kRefused;
  return with_values(type, out, out_count, [=](AnyValues room) {
    return decode_protobuf(ProtobufType{field_type}, {in, in_size}, size, room);
  });
}
