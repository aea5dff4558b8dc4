// How a run of `wye` ends.
#pragma once

#include <cerrno>
#include <cstring>
#include <stdexcept>
#include <string>

namespace wye {

constexpr int status_success = 0;
constexpr int status_rejected = 1; // errors in the source, a failed comparison or a failed test
constexpr int status_trouble = 2;

// A fault in the usage, the files or the C compiler. Its text is shown after "wye: error: ".
class Trouble : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

// "cannot write `a.c`: No space left on device"
inline Trouble system_trouble(const char* action, const std::string& subject, int error = errno) {
    return Trouble(std::string("cannot ") + action + " `" + subject + "`: " + std::strerror(error));
}

} // namespace wye
