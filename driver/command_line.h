// The command line as data.
#pragma once

#include <string>
#include <vector>

#include "expand/packages/packages.h"
#include "support/options.h"

namespace wye {

enum class Command : uint8_t { Emit, Check, Run, Build, Test, Desugar, Explain, Runtime, PrintText };
enum class MessageFormat : uint8_t { Human, Short, Json };
enum class ColorChoice : uint8_t { Auto, Always, Never };

struct Invocation {
    Command command = Command::PrintText;
    std::string text;  // for PrintText: the help or the version
    std::string code;  // for Explain
    std::string input; // empty if it was left out
    std::vector<std::string> c_inputs;
    std::string output;
    std::string header;
    std::string depfile;
    std::string depfile_target;
    bool compare_only = false; // emit --check
    bool timings = false;
    MessageFormat message_format = MessageFormat::Human;
    ColorChoice color = ColorChoice::Auto;
    Options options;
    PackageChoice package;
};

// `arguments` does not hold the program's name. Throws Trouble for wrong usage.
Invocation parse_command_line(std::vector<std::string> arguments);

} // namespace wye
