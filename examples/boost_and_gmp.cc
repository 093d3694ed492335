// Hands numbers of any size to Boost.Multiprecision and to GMP, zero included.
#include <gmp.h>
#include <leadbyte/leadbyte.h>

#include <boost/multiprecision/cpp_int.hpp>

namespace {

boost::multiprecision::cpp_int to_boost(leadbyte::Bytes magnitude, bool is_negative) {
  boost::multiprecision::cpp_int number;
  // Zero has an empty magnitude, on which import_bits crashes.
  if (!magnitude.empty()) import_bits(number, magnitude.begin(), magnitude.end());
  if (is_negative) number = -number;
  return number;
}

void to_gmp(mpz_t number, leadbyte::Bytes magnitude, bool is_negative) {
  mpz_import(number, magnitude.size(), 1, 1, 1, 0, magnitude.data());
  if (is_negative) mpz_neg(number, number);
}

bool reads_as(const std::vector<std::uint8_t>& bytes, const std::string& decimal) {
  constexpr auto kFormat = leadbyte::Format::ubinteger;
  std::vector<std::uint8_t> magnitude(leadbyte::decode_big(kFormat, bytes, {}).magnitude_size);
  const leadbyte::BigResult read = leadbyte::decode_big(kFormat, bytes, magnitude);

  mpz_t number;
  mpz_init_set_ui(number, 1);
  to_gmp(number, magnitude, read.negative);
  std::string text(mpz_sizeinbase(number, 10) + 2, '\0');
  text = mpz_get_str(text.data(), 10, number);
  mpz_clear(number);
  return read && text == decimal && to_boost(magnitude, read.negative).str() == decimal;
}

}  // namespace

int main() {
  const bool is_right = reads_as({0}, "0") && reads_as({0x7F}, "-1") &&
                        reads_as({0xFF, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0}, "27706428598898401344");
  return is_right ? 0 : 1;
}
