// Any bytes as a text and as a message, and as the sextets of a message.
#include "scalar/zappy/base64url.h"
#include "tests/fuzz/fuzz.h"

namespace leadbyte::testing {

std::string fuzz(FuzzedDataProvider& data) {
  const std::size_t copies = data.ConsumeBool() ? pick(data, 1, 50) : 1;
  const std::string piece = data.ConsumeRemainingBytesAsString();
  std::string bytes = piece;
  for (std::size_t i = 1; i < copies && bytes.size() < 6000; ++i) bytes += piece;
  std::string message = bytes;
  for (char& c : message) c = zappy::base64url::kAlphabet[static_cast<std::uint8_t>(c) % 64];
  return check_zappy_text(bytes) + check_zappy_message(bytes) + check_zappy_message(message);
}

}  // namespace leadbyte::testing
