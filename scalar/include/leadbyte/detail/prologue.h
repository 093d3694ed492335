// Every public C++ header starts with this and ends with epilogue.h, so neither has a guard.
#if !defined(__cplusplus) || __cplusplus <= 201703L
#error "leadbyte needs C++20 (-std=c++20). From C or older C++, use <leadbyte/c_api.h>."
#endif

// A host's function-like min and max would break our headers, and the standard ones they include.
#pragma push_macro("min")
#pragma push_macro("max")
#undef min
#undef max

// Some hosts spell their own types with macros that have the names of ProtobufType's enumerators.
#pragma push_macro("int32")
#pragma push_macro("int64")
#pragma push_macro("uint32")
#pragma push_macro("uint64")
#pragma push_macro("sint32")
#pragma push_macro("sint64")
#pragma push_macro("boolean")
#undef int32
#undef int64
#undef uint32
#undef uint64
#undef sint32
#undef sint64
#undef boolean
