// A generated parser as a module of its own, so that one run can race several releases of protobuf.
#include <numbers.pb.h>

#include <cstddef>

/// The values of the field with that number, or null if the message is bad. They stay until the
/// next call, which reuses their memory.
extern "C" void* parse_numbers(const void* message, int size, int field) {
  static Numbers numbers;
  if (!numbers.ParseFromArray(message, size)) return nullptr;
  if (field == Numbers::kUint32SFieldNumber) return numbers.mutable_uint32s()->mutable_data();
  if (field == Numbers::kUint64SFieldNumber) return numbers.mutable_uint64s()->mutable_data();
  return numbers.mutable_int32s()->mutable_data();
}
