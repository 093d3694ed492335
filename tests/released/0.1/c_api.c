/* The C API, from C99. */
#include "leadbyte/c_api.h"

#include <stdio.h>
#include <string.h>

static int failures = 0;

static void check(int holds, const char* what, int line) {
  if (holds) return;
  printf("line %d: %s\n", line, what);
  ++failures;
}

static int gives(leadbyte_result result, size_t bytes, size_t values, leadbyte_error error) {
  return result.bytes == bytes && result.values == values && result.error == error;
}

#define CHECK(condition) check(condition, #condition, __LINE__)
#define CHECK_REFUSED(call) CHECK((call).error == LEADBYTE_ERROR_INVALID_ARGUMENT)
#define CHECK_NAME(actual, expected) CHECK(strcmp(actual, expected) == 0)

enum { kVarlen = LEADBYTE_FORMAT_VARLEN };
/* 5, 300, 70000 and 1. */
static const uint8_t kBytes[] = {0x05, 0x80, 0xAC, 0xC0, 0xD0, 0xF0, 0x01};

static void test_names(void) {
  static const leadbyte_format formats[] = {
      LEADBYTE_FORMAT_ILINT,      LEADBYTE_FORMAT_ILINT_SIGNED, LEADBYTE_FORMAT_VARLEN,
      LEADBYTE_FORMAT_UBNATURAL,  LEADBYTE_FORMAT_UBENATURAL,   LEADBYTE_FORMAT_UBINTEGER,
      LEADBYTE_FORMAT_UBEINTEGER, LEADBYTE_FORMAT_UBREAL,       LEADBYTE_FORMAT_UBEREAL,
      LEADBYTE_FORMAT_UBRATIO,    LEADBYTE_FORMAT_FLEXDELTA};
  static const char* const names[] = {"ilint",      "ilint-signed", "varlen",     "ubnatural",
                                      "ubenatural", "ubinteger",    "ubeinteger", "ubreal",
                                      "ubereal",    "ubratio",      "flexdelta"};
  for (int i = 0; i < 11; ++i) {
    CHECK(formats[i] == i && leadbyte_parse_format(names[i]) == i);
    CHECK_NAME(leadbyte_format_name(i), names[i]);
  }
  CHECK(leadbyte_parse_format(NULL) == -1 && leadbyte_parse_format("nonesuch") == -1);
  CHECK_NAME(leadbyte_format_name(256), "unknown");
  CHECK_NAME(leadbyte_error_name(-1), "unknown");
  CHECK_NAME(leadbyte_error_name(LEADBYTE_ERROR_OVERLONG), "overlong");
  CHECK_NAME(leadbyte_error_name(LEADBYTE_ERROR_INEXACT), "inexact");
  CHECK_NAME(leadbyte_error_name(LEADBYTE_ERROR_OUT_OF_RANGE), "out_of_range");
  CHECK_NAME(leadbyte_error_name(LEADBYTE_ERROR_INVALID_INSTRUCTION), "invalid_instruction");
  CHECK_NAME(leadbyte_error_name(LEADBYTE_ERROR_OUT_OF_MEMORY), "out_of_memory");
  CHECK_NAME(leadbyte_version(), EXPECTED_VERSION);

  for (size_t i = 0; leadbyte_target(i) != NULL; ++i) {
    CHECK(leadbyte_set_target(leadbyte_target(i)) == LEADBYTE_OK);
  }
  CHECK_NAME(leadbyte_active_target(), "scalar");
  CHECK(leadbyte_set_target(NULL) == LEADBYTE_ERROR_INVALID_ARGUMENT);
  CHECK(leadbyte_set_target(leadbyte_target(0)) == LEADBYTE_OK);
}

static void test_arrays(void) {
  uint32_t narrow[4];
  uint64_t wide[4];
  uint8_t out[40];
  const uint8_t validity = 0x0A;
  const uint32_t rows[] = {1, 3};
  CHECK(gives(leadbyte_decode(kVarlen, kBytes, 7, LEADBYTE_U32, narrow, 4), 7, 4, LEADBYTE_OK) &&
        narrow[2] == 70000);
  CHECK(gives(leadbyte_encode(kVarlen, LEADBYTE_U32, narrow, 4, out, 6), 6, 3,
              LEADBYTE_ERROR_OUTPUT_FULL));
  CHECK(memcmp(out, kBytes, 6) == 0);
  CHECK(gives(leadbyte_encoded_size(kVarlen, LEADBYTE_U32, narrow, 4), 7, 4, LEADBYTE_OK));
  CHECK(leadbyte_max_encoded_size(kVarlen, 4) == 36);
  CHECK(leadbyte_decode_delta(kVarlen, kBytes, 7, LEADBYTE_U64, wide, 4, 10).values == 4 &&
        wide[3] == 70316);
  CHECK(leadbyte_encode_delta(kVarlen, LEADBYTE_U64, wide, 4, out, 40, 10).bytes == 7 &&
        memcmp(out, kBytes, 7) == 0);
  CHECK(gives(leadbyte_decode_delta(kVarlen, kBytes, 7, LEADBYTE_U32, narrow, 4, UINT32_MAX), 0, 0,
              LEADBYTE_ERROR_OVERFLOW));
  CHECK(gives(leadbyte_count(kVarlen, kBytes, 5), 3, 2, LEADBYTE_ERROR_TRUNCATED));
  CHECK(gives(leadbyte_skip(kVarlen, kBytes, 7, 3), 6, 3, LEADBYTE_OK));
  CHECK(gives(leadbyte_validate(LEADBYTE_FORMAT_FLEXDELTA, kBytes, 7), 0, 0,
              LEADBYTE_ERROR_INVALID_CHARACTER));
  CHECK(gives(leadbyte_decode_spaced(kVarlen, kBytes, 7, LEADBYTE_U64, wide, 3, &validity, 1, 1), 3,
              3, LEADBYTE_OK));
  CHECK(wide[0] == 5 && wide[1] == 0 && wide[2] == 300);
  CHECK(gives(leadbyte_decode_selected(kVarlen, kBytes, 7, rows, 2, LEADBYTE_U64, wide, 2), 7, 2,
              LEADBYTE_OK));
  CHECK(wide[0] == 300 && wide[1] == 1);

  int32_t small = 0;
  int64_t large = 0;
  double real = 0;
  CHECK(leadbyte_decode_delta(LEADBYTE_FORMAT_ILINT_SIGNED, kBytes, 1, LEADBYTE_I32, &small, 1,
                              (uint64_t)-4)
                .values == 1 &&
        small == -7);
  CHECK(leadbyte_decode(LEADBYTE_FORMAT_ILINT_SIGNED, kBytes, 1, LEADBYTE_I64, &large, 1).values ==
            1 &&
        large == -3);
  CHECK(leadbyte_decode(LEADBYTE_FORMAT_UBRATIO, kBytes, 1, LEADBYTE_F64, &real, 1).values == 1 &&
        real == 0.125);
  CHECK(leadbyte_decode_delta(kVarlen, kBytes, 1, LEADBYTE_F64, &real, 1, 0).error ==
        LEADBYTE_ERROR_WRONG_TYPE);
}

static void test_bad_arguments(void) {
  uint64_t wide[4] = {0};
  uint8_t out[40];
  const uint32_t row = 0;
  CHECK(gives(leadbyte_decode(kVarlen, NULL, 0, LEADBYTE_U64, NULL, 0), 0, 0, LEADBYTE_OK));
  CHECK_REFUSED(leadbyte_decode(256 + kVarlen, kBytes, 7, LEADBYTE_U64, wide, 4));
  CHECK_REFUSED(leadbyte_decode(-1, kBytes, 7, LEADBYTE_U64, wide, 4));
  CHECK_REFUSED(leadbyte_decode(kVarlen, kBytes, 7, 5, wide, 4));
  CHECK_REFUSED(leadbyte_decode(kVarlen, NULL, 7, LEADBYTE_U64, wide, 4));
  CHECK_REFUSED(leadbyte_decode(kVarlen, kBytes, 7, LEADBYTE_U64, NULL, 4));
  CHECK_REFUSED(leadbyte_decode(kVarlen, kBytes, 7, LEADBYTE_U64, (char*)wide + 1, 2));
  CHECK_REFUSED(leadbyte_encode(kVarlen, LEADBYTE_U64, wide, 4, NULL, 40));
  CHECK_REFUSED(leadbyte_encoded_size(kVarlen, LEADBYTE_U64, NULL, 4));
  CHECK_REFUSED(leadbyte_decode_delta(kVarlen, NULL, 7, LEADBYTE_U64, wide, 4, 0));
  CHECK_REFUSED(leadbyte_encode_delta(kVarlen, LEADBYTE_U64, wide, 4, NULL, 40, 0));
  CHECK_REFUSED(leadbyte_encode_delta(kVarlen, LEADBYTE_U32, wide, 4, out, 40, UINT64_MAX));
  CHECK_REFUSED(leadbyte_count(kVarlen, NULL, 7));
  CHECK_REFUSED(leadbyte_skip(kVarlen, NULL, 7, 1));
  CHECK_REFUSED(leadbyte_validate(kVarlen, NULL, 7));
  CHECK_REFUSED(leadbyte_decode_spaced(kVarlen, kBytes, 7, LEADBYTE_U64, wide, 4, NULL, 1, 0));
  CHECK_REFUSED(leadbyte_decode_selected(kVarlen, kBytes, 7, NULL, 1, LEADBYTE_U64, wide, 4));
  CHECK_REFUSED(leadbyte_decode_selected(kVarlen, NULL, 7, &row, 1, LEADBYTE_U64, wide, 4));
  CHECK_REFUSED(leadbyte_build_index(NULL, 1, 0));
  CHECK_REFUSED(leadbyte_stream_feed(NULL, kBytes, 7, LEADBYTE_U64, wide, 4));
  CHECK_REFUSED(leadbyte_decode_big(LEADBYTE_FORMAT_UBNATURAL, NULL, 7, out, 40));
  CHECK_REFUSED(leadbyte_decode_big(99, kBytes, 7, out, 40));
  CHECK_REFUSED(leadbyte_encode_big(LEADBYTE_FORMAT_UBNATURAL, 0, kBytes, 7, NULL, 40));
  CHECK_REFUSED(leadbyte_zappy_encode(NULL, 1, NULL, 0));
  CHECK_REFUSED(leadbyte_zappy_decode("Qfw", 3, NULL, 1));
}

static void test_index(void) {
  leadbyte_seek_entry entries[3];
  leadbyte_seek_entry at;
  leadbyte_seek_entry end;
  leadbyte_column column = {kVarlen, LEADBYTE_DELTA, kBytes, 7, entries, 1};
  CHECK(leadbyte_build_index(&column, 2, 0).error == LEADBYTE_ERROR_OUTPUT_FULL &&
        column.index_count == 3);
  CHECK(gives(leadbyte_build_index(&column, 2, 0), 7, 4, LEADBYTE_OK));
  CHECK(leadbyte_seek(&column, 3, &at) == LEADBYTE_OK && at.offset == 6 && at.sum == 70305);
  CHECK(leadbyte_find_not_less(&column, 306, &at) == LEADBYTE_OK && at.row == 2);
  CHECK(leadbyte_part_of(&column, 1, 2, &at, &end) == LEADBYTE_OK && at.offset == 3 &&
        end.row == 4);
  CHECK(leadbyte_seek(&column, 3, NULL) == LEADBYTE_ERROR_INVALID_ARGUMENT);
  CHECK(leadbyte_part_of(&column, 1, 2, &at, NULL) == LEADBYTE_ERROR_INVALID_ARGUMENT);
  column.format = LEADBYTE_FORMAT_UBINTEGER;
  CHECK(leadbyte_find_not_less(&column, (uint64_t)-1, &at) == LEADBYTE_OK && at.row == 0);
  column.coding = 2;
  CHECK(leadbyte_find_not_less(&column, 0, &at) == LEADBYTE_ERROR_INVALID_ARGUMENT);
}

static void test_stream(void) {
  leadbyte_stream stream;
  uint64_t wide[4];
  CHECK(leadbyte_stream_init(NULL, kVarlen, LEADBYTE_PLAIN, 0) == LEADBYTE_ERROR_INVALID_ARGUMENT);
  CHECK(leadbyte_stream_init(&stream, LEADBYTE_FORMAT_UBREAL, LEADBYTE_DELTA, 0) ==
        LEADBYTE_ERROR_WRONG_TYPE);
  CHECK(leadbyte_stream_init(&stream, kVarlen, 2, 0) == LEADBYTE_ERROR_INVALID_ARGUMENT);
  CHECK_REFUSED(leadbyte_stream_feed(&stream, kBytes, 7, LEADBYTE_U64, wide, 4));
  CHECK(leadbyte_stream_init(&stream, kVarlen, LEADBYTE_DELTA, 1) == LEADBYTE_OK);
  CHECK(gives(leadbyte_stream_feed(&stream, kBytes, 4, LEADBYTE_U64, wide, 4), 4, 2, LEADBYTE_OK));
  CHECK(leadbyte_stream_finish(&stream) == LEADBYTE_ERROR_TRUNCATED);
  CHECK(leadbyte_stream_offset(&stream) == 3 && leadbyte_stream_index(&stream) == 2);
  CHECK(gives(leadbyte_stream_feed(&stream, kBytes + 4, 3, LEADBYTE_U64, wide, 4), 3, 2,
              LEADBYTE_OK));
  CHECK(wide[1] == 70307 && leadbyte_stream_finish(&stream) == LEADBYTE_OK);
}

static void test_big_and_zappy(void) {
  uint8_t bytes[16];
  uint8_t magnitude[16];
  const leadbyte_big_result written =
      leadbyte_encode_big(LEADBYTE_FORMAT_UBINTEGER, 1, kBytes, 7, bytes, 16);
  const leadbyte_big_result read =
      leadbyte_decode_big(LEADBYTE_FORMAT_UBINTEGER, bytes, written.bytes, magnitude, 16);
  CHECK(read.negative && read.magnitude_size == 7 && memcmp(magnitude, kBytes, 7) == 0);

  char text[32];
  CHECK(leadbyte_zappy_max_encoded_size(1) >= 3 && leadbyte_zappy_max_decoded_size(4) >= 16);
  CHECK(leadbyte_zappy_encode("a", 1, NULL, 0).size == 3);
  CHECK(leadbyte_zappy_encode("a", 1, text, 3).error == LEADBYTE_OK && memcmp(text, "Qfw", 3) == 0);
  CHECK(leadbyte_zappy_decode("1oUG7fg", 7, text, 32).size == 5 && memcmp(text, "hello", 5) == 0);
  CHECK(leadbyte_zappy_decode("Qf=", 3, text, 32).offset == 2);
}

int main(void) {
  test_names();
  test_arrays();
  test_bad_arguments();
  test_index();
  test_stream();
  test_big_and_zappy();
  return failures == 0 ? 0 : 1;
}
