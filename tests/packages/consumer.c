/* Decodes a column, on a vector target. */
#include <leadbyte/c_api.h>
#include <string.h>

int main(void) {
  uint8_t bytes[200];
  uint64_t values[200];
  for (int i = 0; i < 200; ++i) bytes[i] = (uint8_t)i;
  const leadbyte_result read =
      leadbyte_decode(LEADBYTE_FORMAT_ILINT, bytes, 200, LEADBYTE_U64, values, 200);
  return read.values == 200 && values[199] == 199 && strcmp(leadbyte_active_target(), "scalar") != 0
             ? 0
             : 1;
}
