/* The calls that release 0.3 added to the C API, from C99. */
#include "leadbyte/c_api.h"

#include <stdio.h>
#include <string.h>

static int failures = 0;

#define CHECK(condition) (void)((condition) || (printf("line %d\n", __LINE__), ++failures))

/* The rows 10, null, 20, null, 320. */
static const uint32_t kRows[] = {10, 0, 20, 0, 320};
static const uint8_t kValidity = 0x15;

static void test_writer_and_filter(void) {
  static const uint8_t expected[] = {0x06, 0x0A, 0x80, 0xAC};
  uint8_t page[4];
  leadbyte_writer writer;
  CHECK(sizeof writer == 128);
  CHECK(leadbyte_writer_init(&writer, LEADBYTE_FORMAT_VARLEN, page, 4, LEADBYTE_DELTA, 4) ==
        LEADBYTE_OK);
  CHECK(leadbyte_writer_write(&writer, LEADBYTE_U32, kRows, 5, &kValidity, 1, 0).values == 5);
  CHECK(leadbyte_writer_write(&writer, LEADBYTE_U32, kRows, 1, NULL, 0, 0).error ==
        LEADBYTE_ERROR_OUTPUT_FULL);
  const leadbyte_seek_entry end = leadbyte_writer_position(&writer);
  CHECK(end.row == 3 && end.offset == 4 && end.sum == 320);
  const leadbyte_column column = leadbyte_writer_column(&writer);
  CHECK(column.size == 4 && memcmp(column.bytes, expected, 4) == 0);

  const leadbyte_seek_entry start = {0, 0, 4};
  const uint16_t least = 15;
  const uint16_t greatest = 400;
  uint32_t rows[5];
  leadbyte_reader reader;
  CHECK(leadbyte_reader_init(&reader, &column, &start) == LEADBYTE_OK);
  CHECK(
      leadbyte_reader_filter(&reader, 5, LEADBYTE_U16, &least, &greatest, rows, 5, &kValidity, 1, 0)
          .values == 2);
  CHECK(rows[0] == 2 && rows[1] == 4);
}

static void test_bitmaps(void) {
  uint32_t rows[5];
  uint8_t gathered = 0;
  CHECK(leadbyte_list_valid(&kValidity, 1, 0, 5, rows, 5).values == 3 && rows[2] == 4);
  rows[1] = 1;
  CHECK(leadbyte_gather_validity(&kValidity, 1, 0, rows, 3, &gathered, 1).values == 3);
  CHECK(gathered == 5);
}

int main(void) {
  test_writer_and_filter();
  test_bitmaps();
  return failures == 0 ? 0 : 1;
}
