// Runs the test program that the argument names.
#include <string_view>

int engine_main();
int float_modes_main();
int host_macros_main();
int small_stack_main();

int main(int argc, char** argv) {
  const std::string_view name = argc == 2 ? argv[1] : "";
  if (name == "engine") return engine_main();
  if (name == "float_modes") return float_modes_main();
  if (name == "host_macros") return host_macros_main();
  return name == "small_stack" ? small_stack_main() : 2;
}
