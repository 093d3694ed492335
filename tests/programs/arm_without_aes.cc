// On an Arm CPU without AES, such as a Raspberry Pi 4, NEON is used and nothing is printed.
// QEMU has no such model, so this program stands in for the C library's getauxval.
#include <dlfcn.h>
#include <leadbyte/leadbyte.h>
#include <sys/auxv.h>

extern "C" unsigned long getauxval(
    unsigned long type) noexcept {  // NOLINT: the C library names it __type
  constexpr unsigned long kAes = 1U << 3;
  const unsigned long real =
      reinterpret_cast<decltype(&getauxval)>(dlsym(RTLD_NEXT, "getauxval"))(type);
  return type == AT_HWCAP ? real & ~kAes : real;
}

int main() { return leadbyte::active_target() == "neon" ? 0 : 1; }
