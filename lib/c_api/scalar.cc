// The C API's calls that use no kernel: names, targets, big numbers and Zappy.
#include "leadbyte/big.h"
#include "leadbyte/targets.h"
#include "leadbyte/version.h"
#include "leadbyte/zappy.h"
#include "lib/c_api/arguments.h"

using namespace leadbyte;
using namespace leadbyte::c_api;

namespace {

constexpr leadbyte_big_result kRefusedBig{0, 0, 0, kRefused.error};

leadbyte_big_result big_to_c(BigResult result) {
  return {result.bytes, result.magnitude_size, result.negative ? 1 : 0, to_c(result.error)};
}

constexpr leadbyte_zappy_result kRefusedZappy{0, 0, kRefused.error};

leadbyte_zappy_result zappy_to_c(zappy::Result result) {
  return {result.size, result.offset, to_c(result.error)};
}

template <auto kCall>
leadbyte_zappy_result call_zappy(const char* in, size_t in_size, char* out, size_t out_size) {
  if (!is_array(in, in_size) || !is_array(out, out_size)) return kRefusedZappy;
  return zappy_to_c(kCall({in, in_size}, {out, out_size}));
}

}  // namespace

const char* leadbyte_version() { return version().data(); }

const char* leadbyte_format_name(leadbyte_format format) { return name(to_format(format)).data(); }

const char* leadbyte_error_name(leadbyte_error error) {
  return name(static_cast<Error>(error >= 0 && error < 0xFF ? error : 0xFF)).data();
}

leadbyte_format leadbyte_parse_format(const char* name) {
  const std::optional<Format> format = name == nullptr ? std::nullopt : parse_format(name);
  return format ? static_cast<leadbyte_format>(*format) : -1;
}

const char* leadbyte_target(size_t index) {
  return index < targets().size() ? targets()[index].data() : nullptr;
}

const char* leadbyte_active_target() { return active_target().data(); }

leadbyte_error leadbyte_set_target(const char* name) {
  return name != nullptr && set_target(name) ? LEADBYTE_OK : kRefused.error;
}

leadbyte_big_result leadbyte_decode_big(leadbyte_format format, const uint8_t* in, size_t in_size,
                                        uint8_t* magnitude, size_t magnitude_size) {
  if (!is_array(in, in_size) || !is_array(magnitude, magnitude_size)) return kRefusedBig;
  return big_to_c(decode_big(to_format(format), {in, in_size}, {magnitude, magnitude_size}));
}

leadbyte_big_result leadbyte_encode_big(leadbyte_format format, int32_t negative,
                                        const uint8_t* magnitude, size_t magnitude_size,
                                        uint8_t* out, size_t out_size) {
  if (!is_array(magnitude, magnitude_size) || !is_array(out, out_size)) return kRefusedBig;
  return big_to_c(
      encode_big(to_format(format), negative != 0, {magnitude, magnitude_size}, {out, out_size}));
}

size_t leadbyte_zappy_max_encoded_size(size_t text_size) {
  return zappy::max_encoded_size(text_size);
}

size_t leadbyte_zappy_max_decoded_size(size_t message_size) {
  return zappy::max_decoded_size(message_size);
}

leadbyte_zappy_result leadbyte_zappy_encoded_size(const char* text, size_t text_size) {
  if (!is_array(text, text_size)) return kRefusedZappy;
  return zappy_to_c(zappy::encoded_size({text, text_size}));
}

leadbyte_zappy_result leadbyte_zappy_decoded_size(const char* message, size_t message_size) {
  if (!is_array(message, message_size)) return kRefusedZappy;
  return zappy_to_c(zappy::decoded_size({message, message_size}));
}

leadbyte_zappy_result leadbyte_zappy_encode(const char* text, size_t text_size, char* out,
                                            size_t out_size) {
  return call_zappy<zappy::encode>(text, text_size, out, out_size);
}

leadbyte_zappy_result leadbyte_zappy_decode(const char* message, size_t message_size, char* out,
                                            size_t out_size) {
  return call_zappy<zappy::decode>(message, message_size, out, out_size);
}
