/* What release 0.4 added to the C API. */
#include "leadbyte/c_api.h"

#include <stdio.h>

static int failures = 0;

#define CHECK(condition) (void)((condition) || (printf("line %d\n", __LINE__), ++failures))

int main(void) {
  static const uint8_t message[] = {0x05, 0xAC, 0x02, 0x80};
  uint32_t values[4];
  int64_t sums[4];
  CHECK(leadbyte_parse_format("leb128") == LEADBYTE_FORMAT_LEB128 &&
        leadbyte_parse_format("protobuf-int") == LEADBYTE_FORMAT_PROTOBUF_INT);
  CHECK(leadbyte_decode_packed(LEADBYTE_FORMAT_LEB128, message, 4, 3, LEADBYTE_U32, values, 4)
                .values == 2 &&
        values[1] == 300);
  CHECK(leadbyte_decode_packed(LEADBYTE_FORMAT_LEB128, message, 4, 4, LEADBYTE_U32, values, 4)
            .error == LEADBYTE_ERROR_TRUNCATED);
  CHECK(leadbyte_decode_packed_delta(LEADBYTE_FORMAT_LEB128_ZIGZAG, message, 4, 3, LEADBYTE_I64,
                                     sums, 4, 10)
                .bytes == 3 &&
        sums[1] == 157);

  const leadbyte_column column = {LEADBYTE_FORMAT_LEB128, LEADBYTE_PLAIN, message, 3, NULL, 0};
  const uint32_t least = 100;
  const uint32_t greatest = 400;
  uint8_t selection = 0xFF;
  leadbyte_reader reader;
  CHECK(leadbyte_reader_init(&reader, &column, NULL) == LEADBYTE_OK);
  CHECK(leadbyte_reader_filter_bitmap(&reader, 2, LEADBYTE_U32, &least, &greatest, &selection, 1,
                                      NULL, 0, 0)
                .values == 1 &&
        selection == 0xFE);

  const uint16_t rising[] = {200, 201, 202};
  const leadbyte_choice choice = leadbyte_choose_encoding(LEADBYTE_U16, rising, 3, NULL, 0, 0);
  CHECK(choice.error == LEADBYTE_OK && choice.format == LEADBYTE_FORMAT_VARLEN &&
        choice.coding == LEADBYTE_DELTA && choice.bytes == 4);
  return failures == 0 ? 0 : 1;
}
