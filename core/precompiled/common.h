// As standard.h, for the stages of the library.
#include "core/memory/buffer.h"
#include "core/precompiled/standard.h"
#include "core/settings/context.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "core/tree/document.h"
