/* The calls that the C API has gained since release 0.1, from C99. */
#include "leadbyte/c_api.h"

#include <stdio.h>

static int failures = 0;

#define CHECK(condition) (void)((condition) || (printf("line %d\n", __LINE__), ++failures))
#define CHECK_REFUSED(call) CHECK((call).error == LEADBYTE_ERROR_INVALID_ARGUMENT)

enum { kVarlen = LEADBYTE_FORMAT_VARLEN };
/* The deltas 5, 300, 70000 and 1. */
static const uint8_t kBytes[] = {0x05, 0x80, 0xAC, 0xC0, 0xD0, 0xF0, 0x01};
static const leadbyte_column kColumn = {kVarlen, LEADBYTE_DELTA, kBytes, 7, NULL, 0};

static void test_reader(void) {
  leadbyte_reader reader;
  const uint8_t validity = 0x2D;
  const uint32_t rows[] = {0, 2};
  uint16_t small[3];
  uint32_t large[2];
  CHECK(leadbyte_reader_init(&reader, &kColumn, NULL) == LEADBYTE_OK);
  CHECK(leadbyte_reader_read(&reader, LEADBYTE_U16, small, 3, &validity, 1, 0).values == 3);
  CHECK(small[0] == 5 && small[1] == 0 && small[2] == 305);

  leadbyte_reader copy = reader;
  CHECK(leadbyte_reader_read(&copy, LEADBYTE_U16, small, 1, NULL, 0, 0).error ==
        LEADBYTE_ERROR_OVERFLOW);
  CHECK(leadbyte_reader_read(&reader, LEADBYTE_I16, small, 1, NULL, 0, 0).error ==
        LEADBYTE_ERROR_WRONG_TYPE);
  CHECK(leadbyte_reader_read_selected(&reader, 3, rows, 2, LEADBYTE_U32, large, 2, &validity, 1, 3)
            .bytes == 7);
  CHECK(large[0] == 70305 && large[1] == 70306);

  const leadbyte_seek_entry bad_value = leadbyte_reader_position(&copy);
  CHECK(leadbyte_reader_init(&copy, &kColumn, &bad_value) == LEADBYTE_OK);
  CHECK(leadbyte_reader_skip(&copy, 2, NULL, 0, 0).values == 2 &&
        leadbyte_reader_position(&copy).sum == 70306);

  CHECK_REFUSED(leadbyte_reader_read(NULL, LEADBYTE_U32, large, 0, NULL, 0, 0));
  CHECK_REFUSED(leadbyte_reader_read(&reader, LEADBYTE_U16, (char*)large + 1, 1, NULL, 0, 0));
  CHECK_REFUSED(
      leadbyte_reader_read_selected(&reader, 3, NULL, 2, LEADBYTE_U32, large, 2, NULL, 0, 0));
  CHECK_REFUSED(leadbyte_reader_skip(&reader, 1, NULL, 1, 0));
  CHECK(leadbyte_reader_init(&reader, NULL, NULL) == LEADBYTE_ERROR_INVALID_ARGUMENT);
  CHECK_REFUSED(leadbyte_reader_skip(&reader, 0, NULL, 0, 0));
}

static void test_places(void) {
  leadbyte_seek_entry entries[3] = {{0, 0, 0}, {0, 0, 0}, {9, 9, 9}};
  size_t needed = 0;
  /* A retry still has the room that it is told of, whatever the first call needed. */
  CHECK(leadbyte_build_index_into(&kColumn, 1, 0, entries, 2, &needed).error ==
            LEADBYTE_ERROR_OUTPUT_FULL &&
        needed == 5);
  CHECK(leadbyte_build_index_into(&kColumn, 2, 0, entries, 2, &needed).error ==
            LEADBYTE_ERROR_OUTPUT_FULL &&
        needed == 3);
  CHECK(entries[2].row == 9);
  CHECK(leadbyte_build_index_into(&kColumn, 4, 0, entries, 2, &needed).error == LEADBYTE_OK &&
        needed == 2 && entries[1].sum == 70306);
  CHECK_REFUSED(leadbyte_build_index_into(&kColumn, 4, 0, entries, 2, NULL));

  leadbyte_seek_entry at;
  uint64_t value = 0;
  CHECK(leadbyte_step_over(&kColumn, NULL, 2, &at) == LEADBYTE_OK && at.offset == 3 &&
        at.sum == 305);
  CHECK(leadbyte_decode_from(&kColumn, &at, LEADBYTE_U64, &value, 1).bytes == 6 && value == 70305);
  CHECK(leadbyte_step_over(&kColumn, NULL, 2, NULL) == LEADBYTE_ERROR_INVALID_ARGUMENT);
  CHECK_REFUSED(leadbyte_decode_from(NULL, &at, LEADBYTE_U64, &value, 1));
}

static void test_chunks_and_sizes(void) {
  leadbyte_stream stream;
  const uint8_t validity = 0x04;
  uint8_t slots[3] = {9, 9, 9};
  CHECK(leadbyte_stream_init(&stream, kVarlen, LEADBYTE_PLAIN, 0) == LEADBYTE_OK);
  CHECK(leadbyte_stream_skip(&stream, kBytes, 4, 3).values == 2 &&
        leadbyte_stream_skip(&stream, kBytes + 4, 3, 1).bytes == 2);
  CHECK(leadbyte_count_valid(&validity, 1, 0, 3).values == 1);
  CHECK(leadbyte_stream_feed(&stream, kBytes + 6, 1, LEADBYTE_U8, slots, 1).values == 1);
  CHECK(leadbyte_spread(LEADBYTE_U8, slots, 3, &validity, 1, 0).values == 3 && slots[0] == 0 &&
        slots[2] == 1);
  CHECK_REFUSED(leadbyte_spread(LEADBYTE_U8, slots, 3, &validity, 1, 6));
  CHECK_REFUSED(leadbyte_stream_skip(NULL, kBytes, 4, 3));

  const int8_t falling[] = {100, -100};
  CHECK(leadbyte_encoded_size_delta(LEADBYTE_FORMAT_UBINTEGER, LEADBYTE_I8, falling, 2, 99).bytes ==
        3);
  CHECK(leadbyte_zappy_encoded_size("hello", 5).size == 7 &&
        leadbyte_zappy_decoded_size("1oUG7fg", 7).size == 5);
  CHECK(leadbyte_zappy_decoded_size("Qf=", 3).offset == 2);
  CHECK_REFUSED(leadbyte_zappy_encoded_size(NULL, 1));
}

static void test_writing_and_filtering(void) {
  /* The rows 300, null, 200 and 7, as signed deltas. */
  const uint16_t values[] = {300, 9, 200, 7};
  const uint8_t validity = 0x0D;
  uint8_t page[5];
  leadbyte_writer writer;
  CHECK(leadbyte_writer_init(&writer, LEADBYTE_FORMAT_UBINTEGER, page, 5, LEADBYTE_DELTA, 1) ==
        LEADBYTE_OK);
  const leadbyte_result written =
      leadbyte_writer_write(&writer, LEADBYTE_U16, values, 4, &validity, 1, 0);
  CHECK(written.error == LEADBYTE_ERROR_OUTPUT_FULL && written.values == 3 && written.bytes == 4);
  CHECK(leadbyte_writer_position(&writer).sum == 200 && leadbyte_writer_position(NULL).sum == 0);

  const leadbyte_column column = leadbyte_writer_column(&writer);
  const leadbyte_seek_entry start = {0, 0, 1};
  const uint16_t least = 0;
  const uint16_t greatest = 200;
  uint32_t rows[4];
  leadbyte_reader reader;
  CHECK(column.size == 4 && leadbyte_reader_init(&reader, &column, &start) == LEADBYTE_OK);
  CHECK_REFUSED(
      leadbyte_reader_filter(&reader, 3, LEADBYTE_U16, &least, NULL, rows, 4, NULL, 0, 0));
  CHECK_REFUSED(
      leadbyte_reader_filter(&reader, 3, LEADBYTE_U16, NULL, &least, rows, 4, NULL, 0, 0));
  CHECK(
      leadbyte_reader_filter(&reader, 3, LEADBYTE_U16, &least, &greatest, rows, 4, &validity, 1, 0)
              .values == 1 &&
      rows[0] == 2);

  uint8_t gathered = 0;
  CHECK(leadbyte_list_valid(&validity, 1, 0, 4, rows, 4).values == 3 && rows[2] == 3);
  CHECK(leadbyte_gather_validity(&validity, 1, 1, rows, 3, &gathered, 1).values == 3 &&
        gathered == 2);
  CHECK_REFUSED(leadbyte_list_valid(&validity, 1, 0, 4, NULL, 4));
  CHECK_REFUSED(leadbyte_gather_validity(&validity, 1, 0, rows, 3, NULL, 1));
  CHECK(leadbyte_writer_init(&writer, LEADBYTE_FORMAT_UBREAL, page, 5, LEADBYTE_DELTA, 0) ==
        LEADBYTE_ERROR_WRONG_TYPE);
  CHECK(leadbyte_writer_init(&writer, kVarlen, NULL, 5, LEADBYTE_PLAIN, 0) ==
        LEADBYTE_ERROR_INVALID_ARGUMENT);
  CHECK_REFUSED(leadbyte_writer_write(&writer, LEADBYTE_U16, values, 4, NULL, 0, 0));
}

static void test_packed_fields(void) {
  const uint8_t message[] = {0x03, 0xAC, 0x02, 0x80, 0x18};
  int64_t out[4];
  leadbyte_result read =
      leadbyte_decode_packed(LEADBYTE_FORMAT_PROTOBUF_INT, message, 5, 3, LEADBYTE_I64, out, 4);
  CHECK(read.error == LEADBYTE_OK && read.values == 2 && out[1] == 300);
  read = leadbyte_decode_packed_delta(LEADBYTE_FORMAT_LEB128_ZIGZAG, message, 5, 4, LEADBYTE_I64,
                                      out, 4, 10);
  CHECK(read.error == LEADBYTE_ERROR_TRUNCATED && read.bytes == 3 && out[0] == 8 && out[1] == 158);
  CHECK_REFUSED(leadbyte_decode_packed(LEADBYTE_FORMAT_LEB128, NULL, 5, 3, LEADBYTE_U64, out, 4));
  CHECK_REFUSED(leadbyte_decode_packed_delta(LEADBYTE_FORMAT_LEB128, message, 5, 3, LEADBYTE_U64,
                                             NULL, 4, 0));
}

static void test_bitmap_filter_and_choice(void) {
  const uint32_t least = 300;
  const uint32_t greatest = 70305;
  uint8_t selection = 0xFD;
  leadbyte_reader reader;
  CHECK(leadbyte_reader_init(&reader, &kColumn, NULL) == LEADBYTE_OK);
  CHECK_REFUSED(leadbyte_reader_filter_bitmap(&reader, 4, LEADBYTE_U32, &least, &greatest, NULL, 1,
                                              NULL, 0, 0));
  CHECK(leadbyte_reader_filter_bitmap(&reader, 4, LEADBYTE_U32, &least, &greatest, &selection, 1,
                                      NULL, 0, 0)
            .values == 1);
  CHECK(selection == 0xF4);

  const uint16_t falling[] = {202, 201, 200};
  const leadbyte_choice choice = leadbyte_choose_encoding(LEADBYTE_U16, falling, 3, NULL, 0, 0);
  CHECK(choice.error == LEADBYTE_OK && choice.format == LEADBYTE_FORMAT_UBINTEGER &&
        choice.coding == LEADBYTE_DELTA && choice.bytes == 4);
  CHECK_REFUSED(leadbyte_choose_encoding(LEADBYTE_U16, NULL, 3, NULL, 0, 0));
  CHECK_REFUSED(leadbyte_choose_encoding(LEADBYTE_U16, falling, 3, NULL, 1, 0));
}

static void test_lists_and_protobuf(void) {
  const leadbyte_byte_range ranges[] = {{3, 4}, {0, 3}};
  uint32_t values[4];
  int32_t offsets[3];
  leadbyte_lists_result read = leadbyte_decode_lists(kVarlen, kBytes, 7, ranges, 2, LEADBYTE_U32,
                                                     values, 4, offsets, 3, LEADBYTE_DELTA);
  CHECK(read.error == LEADBYTE_OK && read.lists == 2 && read.values == 4 && offsets[1] == 2 &&
        values[1] == 70001 && values[3] == 305);
  read = leadbyte_decode_lists(kVarlen, kBytes, 7, ranges, 2, LEADBYTE_U32, values, 3, offsets, 3,
                               LEADBYTE_PLAIN);
  CHECK(read.error == LEADBYTE_ERROR_OUTPUT_FULL && read.lists == 1 && read.offset == 1);
  CHECK_REFUSED(leadbyte_decode_lists(kVarlen, kBytes, 7, NULL, 2, LEADBYTE_U32, values, 4, offsets,
                                      3, LEADBYTE_PLAIN));
  CHECK_REFUSED(leadbyte_decode_lists(kVarlen, kBytes, 7, ranges, 2, LEADBYTE_U32, values, 4,
                                      offsets, 2, LEADBYTE_PLAIN));
  CHECK_REFUSED(leadbyte_decode_lists(kVarlen, kBytes, 7, ranges, 2, LEADBYTE_U32, values, 4,
                                      offsets, 3, 256));

  const uint8_t field[] = {0xFF, 0xFF, 0xFF, 0xFF, 0x0F, 0x02};
  CHECK(leadbyte_decode_protobuf(LEADBYTE_PROTOBUF_INT32, field, 6, 6, LEADBYTE_I32, offsets, 3)
                .values == 2 &&
        offsets[0] == -1);
  CHECK(leadbyte_decode_protobuf(LEADBYTE_PROTOBUF_BOOLEAN, field, 6, 6, LEADBYTE_I32, offsets, 3)
            .error == LEADBYTE_ERROR_WRONG_TYPE);
  CHECK_REFUSED(leadbyte_decode_protobuf(7, field, 6, 6, LEADBYTE_I32, offsets, 3));
  CHECK_REFUSED(
      leadbyte_decode_protobuf(LEADBYTE_PROTOBUF_INT32, NULL, 6, 6, LEADBYTE_I32, offsets, 3));
}

static void test_misaligned_arrays(void) {
  static uint64_t memory[16];
  void* const odd = (char*)memory + 1;
  const uint32_t bound = 0;
  const leadbyte_byte_range range = {0, 1};
  const uint8_t validity = 1;
  uint8_t bits = 0;
  uint32_t out[2];
  int32_t offsets[2];
  size_t needed = 0;
  leadbyte_seek_entry at;
  leadbyte_reader reader;
  leadbyte_column indexed = kColumn;
  indexed.index = odd;
  indexed.index_count = 1;
  CHECK(leadbyte_reader_init(&reader, &kColumn, NULL) == LEADBYTE_OK);
  CHECK_REFUSED(leadbyte_list_valid(&validity, 1, 0, 1, odd, 1));
  CHECK_REFUSED(leadbyte_gather_validity(&validity, 1, 0, odd, 1, &bits, 1));
  CHECK_REFUSED(leadbyte_decode_selected(kVarlen, kBytes, 7, odd, 1, LEADBYTE_U32, out, 1));
  CHECK_REFUSED(
      leadbyte_reader_read_selected(&reader, 1, odd, 1, LEADBYTE_U32, out, 1, NULL, 0, 0));
  CHECK_REFUSED(
      leadbyte_reader_filter(&reader, 1, LEADBYTE_U32, &bound, &bound, odd, 1, NULL, 0, 0));
  CHECK_REFUSED(leadbyte_reader_filter(&reader, 1, LEADBYTE_U32, &bound, odd, out, 1, NULL, 0, 0));
  CHECK_REFUSED(
      leadbyte_reader_filter_bitmap(&reader, 1, LEADBYTE_U32, &bound, odd, &bits, 1, NULL, 0, 0));
  CHECK_REFUSED(leadbyte_decode_lists(kVarlen, kBytes, 7, odd, 1, LEADBYTE_U32, out, 2, offsets, 2,
                                      LEADBYTE_PLAIN));
  CHECK_REFUSED(leadbyte_decode_lists(kVarlen, kBytes, 7, &range, 1, LEADBYTE_U32, out, 2, odd, 2,
                                      LEADBYTE_PLAIN));
  CHECK_REFUSED(leadbyte_build_index_into(&kColumn, 4, 0, odd, 2, &needed));
  CHECK(leadbyte_seek(&indexed, 0, &at) == LEADBYTE_ERROR_INVALID_ARGUMENT);
}

int main(void) {
  test_lists_and_protobuf();
  test_misaligned_arrays();
  test_packed_fields();
  test_bitmap_filter_and_choice();
  test_writing_and_filtering();
  test_reader();
  test_places();
  test_chunks_and_sizes();
  return failures == 0 ? 0 : 1;
}
