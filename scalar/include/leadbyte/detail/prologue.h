// Every public C++ header starts with this and ends with epilogue.h, so neither has a guard.
#if !defined(__cplusplus) || __cplusplus <= 201703L
#error "leadbyte needs C++20 (-std=c++20). From C or older C++, use <leadbyte/c_api.h>."
#endif

// A host's function-like min and max would break our headers, and the standard ones they include.
#pragma push_macro("min")
#pragma push_macro("max")
#undef min
#undef max
