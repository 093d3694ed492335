// The whole numeric API. Zappy is in <leadbyte/zappy.h>, and the C API in <leadbyte/c_api.h>.
//
//   a packed protobuf field                  decode_protobuf                      arrays.h
//   one field of a known size, any format    decode_packed, decode_packed_delta   arrays.h
//   many short lists                         decode_lists                         arrays.h
//   a plain array                            decode, encode, count, skip          arrays.h
//   the same, into a std::vector             append_decoded, append_encoded       append.h
//   writing a column, with nulls or deltas   ColumnWriter, choose_encoding        writer.h
//   reading, filtering or selecting in one   ColumnReader                         reader.h
//   jumping to a row or a key                build_index, seek, find_not_less     seek.h
//   bytes that arrive in chunks              StreamDecoder                        stream.h
//   one value                                scalar::Varlen::decode and so on     scalar/codecs.h
//   one value of over 64 bits                decode_big, encode_big               big.h
//   the instruction set                      targets, set_target                  targets.h
#pragma once

#include "leadbyte/detail/prologue.h"

#include "leadbyte/append.h"
#include "leadbyte/arrays.h"
#include "leadbyte/big.h"
#include "leadbyte/reader.h"
#include "leadbyte/scalar/codecs.h"
#include "leadbyte/scalar/reference.h"
#include "leadbyte/seek.h"
#include "leadbyte/stream.h"
#include "leadbyte/targets.h"
#include "leadbyte/types.h"
#include "leadbyte/version.h"
#include "leadbyte/writer.h"

#include "leadbyte/detail/epilogue.h"
