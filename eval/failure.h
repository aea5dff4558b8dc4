// Why an evaluation stopped. It is thrown inside eval/, and never leaves that folder.
#pragma once

#include <string>

#include "support/diagnostics.h"

namespace wye::eval {

struct Failure {
    Code code = Code::E0600;
    std::string message;
    // It follows from an error that has its own report, such as a type error in a body that was called.
    bool is_follow_on = false;
};

[[noreturn]] inline void fail(Code code, std::string message) { throw Failure{code, std::move(message)}; }
[[noreturn]] inline void not_constant(std::string message) { fail(Code::E0600, std::move(message)); }
[[noreturn]] inline void panic(std::string message) { fail(Code::E0601, std::move(message)); }
[[noreturn]] inline void already_reported() { throw Failure{Code::E0600, "this expression has no value", true}; }

} // namespace wye::eval
