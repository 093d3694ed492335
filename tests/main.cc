#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include <cstdio>

#include "leadbyte/targets.h"

int main(int argc, char** argv) {
  const std::string_view target = leadbyte::active_target();
  const int status = doctest::Context{argc, argv}.run();
  if (leadbyte::active_target() == target) return status;
  std::puts("A test left another target active, for all tests after it. Use ScopedTarget.");
  return 1;
}
