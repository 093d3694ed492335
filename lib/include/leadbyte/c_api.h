/* leadbyte for C99, and for any language that calls C. Each function does what the C++ call of the
 * same name does, and the C++ header that each section names has its contract.
 *
 * An array of values is a type, a pointer aligned for it, and a count of elements. An unknown
 * format, type or coding, a misaligned array, and a null pointer with a size other than zero are
 * all LEADBYTE_ERROR_INVALID_ARGUMENT. No enumerator's value will change. */
#ifndef LEADBYTE_C_API_H_
#define LEADBYTE_C_API_H_

/* NOLINTBEGIN(modernize-*,readability-identifier-naming): this is C */
#include <stddef.h>
#include <stdint.h>

#include "leadbyte/export.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef int32_t leadbyte_format;
enum {
  LEADBYTE_FORMAT_ILINT = 0,
  LEADBYTE_FORMAT_ILINT_SIGNED = 1,
  LEADBYTE_FORMAT_VARLEN = 2,
  LEADBYTE_FORMAT_UBNATURAL = 3,
  LEADBYTE_FORMAT_UBENATURAL = 4,
  LEADBYTE_FORMAT_UBINTEGER = 5,
  LEADBYTE_FORMAT_UBEINTEGER = 6,
  LEADBYTE_FORMAT_UBREAL = 7,
  LEADBYTE_FORMAT_UBEREAL = 8,
  LEADBYTE_FORMAT_UBRATIO = 9,
  LEADBYTE_FORMAT_FLEXDELTA = 10,
  LEADBYTE_FORMAT_LEB128 = 11,
  LEADBYTE_FORMAT_LEB128_ZIGZAG = 12,
  LEADBYTE_FORMAT_PROTOBUF_INT = 13
};

typedef int32_t leadbyte_error;
enum {
  LEADBYTE_OK = 0,
  LEADBYTE_ERROR_TRUNCATED = 1,
  LEADBYTE_ERROR_OVERLONG = 2,
  LEADBYTE_ERROR_OVERFLOW = 3,
  LEADBYTE_ERROR_INVALID_CHARACTER = 4,
  LEADBYTE_ERROR_INEXACT = 5,
  LEADBYTE_ERROR_OUT_OF_RANGE = 6,
  LEADBYTE_ERROR_OUTPUT_FULL = 7,
  LEADBYTE_ERROR_WRONG_TYPE = 8,
  LEADBYTE_ERROR_INVALID_ARGUMENT = 9,
  LEADBYTE_ERROR_INVALID_INSTRUCTION = 10,
  LEADBYTE_ERROR_OUT_OF_MEMORY = 11
};

typedef int32_t leadbyte_type;
enum {
  LEADBYTE_U32 = 0,
  LEADBYTE_U64 = 1,
  LEADBYTE_I32 = 2,
  LEADBYTE_I64 = 3,
  LEADBYTE_F64 = 4,
  LEADBYTE_U8 = 8,
  LEADBYTE_U16 = 9,
  LEADBYTE_I8 = 10,
  LEADBYTE_I16 = 11
};

typedef int32_t leadbyte_coding;
enum { LEADBYTE_PLAIN = 0, LEADBYTE_DELTA = 1 };

typedef struct leadbyte_result {
  /* Encoded bytes read or written. On a decoding error, where the bad value starts. */
  size_t bytes;
  /* Values done. On an error, the index of the bad one. */
  size_t values;
  leadbyte_error error;
} leadbyte_result;

typedef struct leadbyte_byte_range {
  size_t offset;
  size_t size;
} leadbyte_byte_range;

typedef struct leadbyte_lists_result {
  /* The lists that were delivered whole, and their values. */
  size_t lists;
  size_t values;
  /* Where in the input the error lies, or 0 without one. */
  size_t offset;
  leadbyte_error error;
} leadbyte_lists_result;

typedef int32_t leadbyte_protobuf_type;
enum {
  LEADBYTE_PROTOBUF_INT32 = 0,
  LEADBYTE_PROTOBUF_INT64 = 1,
  LEADBYTE_PROTOBUF_UINT32 = 2,
  LEADBYTE_PROTOBUF_UINT64 = 3,
  LEADBYTE_PROTOBUF_SINT32 = 4,
  LEADBYTE_PROTOBUF_SINT64 = 5,
  LEADBYTE_PROTOBUF_BOOLEAN = 6
};

/* Names and targets (types.h, targets.h). The strings are static. */

LEADBYTE_API const char* leadbyte_version(void);
LEADBYTE_API const char* leadbyte_format_name(leadbyte_format format);
LEADBYTE_API const char* leadbyte_error_name(leadbyte_error error);
/* -1 for an unknown name. */
LEADBYTE_API leadbyte_format leadbyte_parse_format(const char* name);
/* Best first, and null after the last. */
LEADBYTE_API const char* leadbyte_target(size_t index);
LEADBYTE_API const char* leadbyte_active_target(void);
LEADBYTE_API leadbyte_error leadbyte_set_target(const char* name);

/* Arrays (arrays.h). `previous` is converted as by a cast to uint64_t, and must fit the type. */

LEADBYTE_API leadbyte_result leadbyte_decode(leadbyte_format format, const uint8_t* in,
                                             size_t in_size, leadbyte_type type, void* out,
                                             size_t out_count);
LEADBYTE_API leadbyte_result leadbyte_encode(leadbyte_format format, leadbyte_type type,
                                             const void* in, size_t in_count, uint8_t* out,
                                             size_t out_size);
LEADBYTE_API leadbyte_result leadbyte_encoded_size(leadbyte_format format, leadbyte_type type,
                                                   const void* in, size_t in_count);
/* 0 for an unknown format. */
LEADBYTE_API size_t leadbyte_max_encoded_size(leadbyte_format format, size_t values);
LEADBYTE_API leadbyte_result leadbyte_decode_delta(leadbyte_format format, const uint8_t* in,
                                                   size_t in_size, leadbyte_type type, void* out,
                                                   size_t out_count, uint64_t previous);
/* The values in the first `size` bytes of `in`, whose other bytes may be loaded but are not judged.
 */
LEADBYTE_API leadbyte_result leadbyte_decode_packed(leadbyte_format format, const uint8_t* in,
                                                    size_t in_size, size_t size, leadbyte_type type,
                                                    void* out, size_t out_count);
LEADBYTE_API leadbyte_result leadbyte_decode_packed_delta(leadbyte_format format, const uint8_t* in,
                                                          size_t in_size, size_t size,
                                                          leadbyte_type type, void* out,
                                                          size_t out_count, uint64_t previous);
LEADBYTE_API leadbyte_lists_result leadbyte_decode_lists(
    leadbyte_format format, const uint8_t* in, size_t in_size, const leadbyte_byte_range* ranges,
    size_t range_count, leadbyte_type type, void* out, size_t out_count, int32_t* offsets,
    size_t offset_count, leadbyte_coding coding);
LEADBYTE_API leadbyte_result leadbyte_decode_protobuf(leadbyte_protobuf_type field_type,
                                                      const uint8_t* in, size_t in_size,
                                                      size_t size, leadbyte_type type, void* out,
                                                      size_t out_count);
LEADBYTE_API leadbyte_result leadbyte_encode_delta(leadbyte_format format, leadbyte_type type,
                                                   const void* in, size_t in_count, uint8_t* out,
                                                   size_t out_size, uint64_t previous);
LEADBYTE_API leadbyte_result leadbyte_encoded_size_delta(leadbyte_format format, leadbyte_type type,
                                                         const void* in, size_t in_count,
                                                         uint64_t previous);
LEADBYTE_API leadbyte_result leadbyte_count(leadbyte_format format, const uint8_t* in,
                                            size_t in_size);
LEADBYTE_API leadbyte_result leadbyte_skip(leadbyte_format format, const uint8_t* in,
                                           size_t in_size, size_t values);
LEADBYTE_API leadbyte_result leadbyte_validate(leadbyte_format format, const uint8_t* in,
                                               size_t in_size);
LEADBYTE_API leadbyte_result leadbyte_decode_spaced(leadbyte_format format, const uint8_t* in,
                                                    size_t in_size, leadbyte_type type, void* out,
                                                    size_t out_count, const uint8_t* validity,
                                                    size_t validity_size, size_t bit_offset);
LEADBYTE_API leadbyte_result leadbyte_decode_selected(leadbyte_format format, const uint8_t* in,
                                                      size_t in_size, const uint32_t* rows,
                                                      size_t row_count, leadbyte_type type,
                                                      void* out, size_t out_count);
/* To these four, the reader and the writer, a null bitmap means that every row holds a value. */
LEADBYTE_API leadbyte_result leadbyte_count_valid(const uint8_t* validity, size_t validity_size,
                                                  size_t bit_offset, size_t rows);
LEADBYTE_API leadbyte_result leadbyte_spread(leadbyte_type type, void* values, size_t count,
                                             const uint8_t* validity, size_t validity_size,
                                             size_t bit_offset);
LEADBYTE_API leadbyte_result leadbyte_gather_validity(const uint8_t* validity, size_t validity_size,
                                                      size_t bit_offset, const uint32_t* rows,
                                                      size_t row_count, uint8_t* out,
                                                      size_t out_size);
LEADBYTE_API leadbyte_result leadbyte_list_valid(const uint8_t* validity, size_t validity_size,
                                                 size_t bit_offset, size_t batch_rows,
                                                 uint32_t* rows, size_t row_room);

/* The seek index (seek.h). A null `from` stands for the start of the column. */

typedef struct leadbyte_seek_entry {
  uint64_t row;
  uint64_t offset;
  uint64_t sum;
} leadbyte_seek_entry;

typedef struct leadbyte_column {
  leadbyte_format format;
  leadbyte_coding coding;
  const uint8_t* bytes;
  size_t size;
  /* Only the calls that build or search an index look at these two. */
  leadbyte_seek_entry* index;
  size_t index_count;
} leadbyte_column;

/* Writes at most `room` entries, and sets `*needed` to the number that the column has: at most
 * size / every + 2. If that is more than `room`, the error is LEADBYTE_ERROR_OUTPUT_FULL. Otherwise
 * `entries` and `*needed` can become the column's `index` and `index_count`. */
LEADBYTE_API leadbyte_result leadbyte_build_index_into(const leadbyte_column* column,
                                                       uint64_t every, uint64_t previous,
                                                       leadbyte_seek_entry* entries, size_t room,
                                                       size_t* needed);
/* As above, with `index_count` as both `room` and `*needed`. Prefer leadbyte_build_index_into:
 * after LEADBYTE_ERROR_OUTPUT_FULL `index_count` exceeds the room, and any call that uses the index
 * before you have reset it, a retry included, runs past the end of your array. */
LEADBYTE_API leadbyte_result leadbyte_build_index(leadbyte_column* column, uint64_t every,
                                                  uint64_t previous);
LEADBYTE_API leadbyte_error leadbyte_seek(const leadbyte_column* column, uint64_t row,
                                          leadbyte_seek_entry* at);
/* For a signed format, `key` is an int64_t cast to uint64_t. */
LEADBYTE_API leadbyte_error leadbyte_find_not_less(const leadbyte_column* column, uint64_t key,
                                                   leadbyte_seek_entry* at);
LEADBYTE_API leadbyte_error leadbyte_part_of(const leadbyte_column* column, size_t part,
                                             size_t parts, leadbyte_seek_entry* start,
                                             leadbyte_seek_entry* end);
LEADBYTE_API leadbyte_error leadbyte_step_over(const leadbyte_column* column,
                                               const leadbyte_seek_entry* from, uint64_t rows,
                                               leadbyte_seek_entry* at);
LEADBYTE_API leadbyte_result leadbyte_decode_from(const leadbyte_column* column,
                                                  const leadbyte_seek_entry* from,
                                                  leadbyte_type type, void* out, size_t out_count);

/* The column reader (reader.h). The state views the column's bytes, needs no freeing, and can be
 * copied. A null reader's position is all zeros. */

typedef struct leadbyte_reader {
  uint64_t opaque[16];
} leadbyte_reader;

LEADBYTE_API leadbyte_error leadbyte_reader_init(leadbyte_reader* reader,
                                                 const leadbyte_column* column,
                                                 const leadbyte_seek_entry* from);
LEADBYTE_API leadbyte_result leadbyte_reader_read(leadbyte_reader* reader, leadbyte_type type,
                                                  void* out, size_t out_count,
                                                  const uint8_t* validity, size_t validity_size,
                                                  size_t bit_offset);
LEADBYTE_API leadbyte_result leadbyte_reader_read_selected(leadbyte_reader* reader,
                                                           size_t batch_rows, const uint32_t* rows,
                                                           size_t row_count, leadbyte_type type,
                                                           void* out, size_t out_count,
                                                           const uint8_t* validity,
                                                           size_t validity_size, size_t bit_offset);
/* `least` and `greatest` each point to one element of the type. */
LEADBYTE_API leadbyte_result leadbyte_reader_filter(leadbyte_reader* reader, size_t batch_rows,
                                                    leadbyte_type type, const void* least,
                                                    const void* greatest, uint32_t* rows,
                                                    size_t row_room, const uint8_t* validity,
                                                    size_t validity_size, size_t bit_offset);
LEADBYTE_API leadbyte_result leadbyte_reader_filter_bitmap(
    leadbyte_reader* reader, size_t batch_rows, leadbyte_type type, const void* least,
    const void* greatest, uint8_t* selection, size_t selection_size, const uint8_t* validity,
    size_t validity_size, size_t bit_offset);
LEADBYTE_API leadbyte_result leadbyte_reader_skip(leadbyte_reader* reader, size_t batch_rows,
                                                  const uint8_t* validity, size_t validity_size,
                                                  size_t bit_offset);
LEADBYTE_API leadbyte_seek_entry leadbyte_reader_position(const leadbyte_reader* reader);

/* The column writer (writer.h). The state views the page, needs no freeing, and can be copied. A
 * null writer's position and column are all zeros. */

typedef struct leadbyte_writer {
  uint64_t opaque[16];
} leadbyte_writer;

LEADBYTE_API leadbyte_error leadbyte_writer_init(leadbyte_writer* writer, leadbyte_format format,
                                                 uint8_t* page, size_t page_size,
                                                 leadbyte_coding coding, uint64_t previous);
LEADBYTE_API leadbyte_result leadbyte_writer_write(leadbyte_writer* writer, leadbyte_type type,
                                                   const void* in, size_t in_count,
                                                   const uint8_t* validity, size_t validity_size,
                                                   size_t bit_offset);
LEADBYTE_API leadbyte_seek_entry leadbyte_writer_position(const leadbyte_writer* writer);
/* It has no index, and does not hold `previous`: keep that, and give it to the reader as the `sum`
 * of its `from`. */
LEADBYTE_API leadbyte_column leadbyte_writer_column(const leadbyte_writer* writer);

typedef struct leadbyte_choice {
  leadbyte_format format;
  leadbyte_coding coding;
  size_t bytes;
  leadbyte_error error;
} leadbyte_choice;

LEADBYTE_API leadbyte_choice leadbyte_choose_encoding(leadbyte_type type, const void* in,
                                                      size_t in_count, const uint8_t* validity,
                                                      size_t validity_size, size_t bit_offset);

/* Streams (stream.h). The state needs no freeing, and can be copied. */

typedef struct leadbyte_stream {
  uint64_t opaque[48];
} leadbyte_stream;

LEADBYTE_API leadbyte_error leadbyte_stream_init(leadbyte_stream* stream, leadbyte_format format,
                                                 leadbyte_coding coding, uint64_t previous);
LEADBYTE_API leadbyte_result leadbyte_stream_feed(leadbyte_stream* stream, const uint8_t* chunk,
                                                  size_t chunk_size, leadbyte_type type, void* out,
                                                  size_t out_count);
LEADBYTE_API leadbyte_result leadbyte_stream_skip(leadbyte_stream* stream, const uint8_t* chunk,
                                                  size_t chunk_size, size_t values);
LEADBYTE_API leadbyte_error leadbyte_stream_finish(const leadbyte_stream* stream);
/* The position of the next value, or of the bad one. 0 for a null stream. */
LEADBYTE_API uint64_t leadbyte_stream_offset(const leadbyte_stream* stream);
LEADBYTE_API uint64_t leadbyte_stream_index(const leadbyte_stream* stream);

/* Numbers of any size (big.h). A call with no room asks for the size. */

typedef struct leadbyte_big_result {
  size_t bytes;
  size_t magnitude_size;
  int32_t negative;
  leadbyte_error error;
} leadbyte_big_result;

LEADBYTE_API leadbyte_big_result leadbyte_decode_big(leadbyte_format format, const uint8_t* in,
                                                     size_t in_size, uint8_t* magnitude,
                                                     size_t magnitude_size);
LEADBYTE_API leadbyte_big_result leadbyte_encode_big(leadbyte_format format, int32_t negative,
                                                     const uint8_t* magnitude,
                                                     size_t magnitude_size, uint8_t* out,
                                                     size_t out_size);

/* Zappy (zappy.h). No null terminator is read or written. A call with no room asks for the size. */

typedef struct leadbyte_zappy_result {
  size_t size;   /* Characters written, or after LEADBYTE_ERROR_OUTPUT_FULL the room needed. */
  size_t offset; /* Where in the input the error lies. */
  leadbyte_error error;
} leadbyte_zappy_result;

LEADBYTE_API size_t leadbyte_zappy_max_encoded_size(size_t text_size);
LEADBYTE_API size_t leadbyte_zappy_max_decoded_size(size_t message_size);
LEADBYTE_API leadbyte_zappy_result leadbyte_zappy_encoded_size(const char* text, size_t text_size);
LEADBYTE_API leadbyte_zappy_result leadbyte_zappy_decoded_size(const char* message,
                                                               size_t message_size);
LEADBYTE_API leadbyte_zappy_result leadbyte_zappy_encode(const char* text, size_t text_size,
                                                         char* out, size_t out_size);
LEADBYTE_API leadbyte_zappy_result leadbyte_zappy_decode(const char* message, size_t message_size,
                                                         char* out, size_t out_size);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*,readability-identifier-naming) */

#endif /* LEADBYTE_C_API_H_ */
