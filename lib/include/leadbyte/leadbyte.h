// The whole numeric API. Zappy is in <leadbyte/zappy.h>, and the C API in <leadbyte/c_api.h>.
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
