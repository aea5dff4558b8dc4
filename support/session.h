// What every pass of one compilation shares.
#pragma once

#include "support/diagnostics.h"
#include "support/names.h"
#include "support/options.h"
#include "support/source.h"

namespace wye {

// What the program has relied on.
struct TargetUse {
    TargetFacts facts = 0;
    bool has_undecided_cfg = false; // it has been reported, and counted as false
    // The enums, by name, that were measured at compile time and whose payloads cannot be a union in the C.
    std::vector<std::string> side_by_side;
};

struct Session {
    Options options;
    Sources sources;
    Names names;
    Diagnostics diagnostics;
    TargetUse target_use;

    // Gives the target, if there is one, and has the C assert these facts of it.
    const TargetInfo* ask_target(TargetFacts facts) {
        target_use.facts |= facts;
        return options.target ? &*options.target : nullptr;
    }
    Diagnostic& report_no_target(Span span, std::string message) {
        return diagnostics.add(Code::E0605, span, std::move(message)).help(std::string(target_flag_help));
    }
};

} // namespace wye
