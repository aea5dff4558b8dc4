// An empty folder in which a test writes files and runs commands as a user would.
#pragma once

#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "driver/output_files.h"

namespace wye::test {

struct Outcome {
    int status = 0;
    std::string out;
    std::string err;

    bool operator==(const Outcome&) const = default;
};

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome);

// One word for the shell.
std::string shell_word(std::string_view text);

class Sandbox {
public:
    Sandbox();

    std::string path(std::string_view name) const;
    void write(std::string_view name, std::string_view contents) const;
    std::string read(std::string_view name) const;
    // Every file in the folder, and in the $TMPDIR that its commands use.
    std::vector<std::string> files() const;

    // Runs a bash script in the folder, with the built `wye` first in PATH and $WYE_SOURCE naming the checkout.
    Outcome run(const std::string& script) const;
    // The script's standard output. The test fails unless every command of it succeeds.
    std::string output_of(const std::string& script) const;

private:
    ScratchFolder scratch_;
};

} // namespace wye::test
