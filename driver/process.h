// Other programs, started without a shell.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace wye {

struct ProcessEnd {
    int start_error = 0; // an errno value, if the program never ran
    int signal = 0;      // what killed it, if anything did
    int status = 0;      // as a shell reports it
};

// Looks the program up in PATH and waits for it. An interrupt is passed on to it, and then throws Interrupted.
ProcessEnd run_process(std::vector<std::string> command);

// Splits at white space as a shell does, honouring quotes and backslashes and expanding nothing.
std::vector<std::string> split_words(std::string_view text);

} // namespace wye
