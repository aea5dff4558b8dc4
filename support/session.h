// What every pass of one compilation shares.
#pragma once

#include "support/diagnostics.h"
#include "support/names.h"
#include "support/options.h"
#include "support/source.h"

namespace wye {

struct Session {
    Options options;
    Sources sources;
    Names names;
    Diagnostics diagnostics;
};

} // namespace wye
