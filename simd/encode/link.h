#pragma once

namespace leadbyte::simd {

/// Enters the encoders in each vector target's table, once, and must come before any use of them.
/// Dispatch leaves that to the calls that encode, so a program that only decodes links none.
void link_encoders();

}  // namespace leadbyte::simd
