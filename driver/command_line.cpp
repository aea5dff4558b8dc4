#include "driver/command_line.h"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <array>
#include <span>

#include "driver/status.h"

namespace wye {
namespace {

// The spellings of each enum's values, in its order. The first is the default.
constexpr std::array dialect_names{"c89", "c99", "gnu"};
constexpr std::array rule_set_names{"wye", "ori", "aria", "minoa", "luau", "rust", "rust2021"};
constexpr std::array overflow_names{"panic", "wrap"};
constexpr std::array panic_names{"location", "message", "trap"};
constexpr std::array runtime_names{"inline", "include"};
constexpr std::array stage_names{"none", "crates", "syntax", "typed", "desugared", "flow", "instances", "c-tree"};
constexpr std::array message_format_names{"human", "short", "json"};
constexpr std::array color_names{"auto", "always", "never"};

struct CommandInfo {
    Command command;
    const char* name;
    const char* summary;
    const char* examples;
};

constexpr std::array commands{
    CommandInfo{Command::Emit, "emit", "Write C",
                "  wye emit main.wye -o main.c\n"
                "  wye emit firmware/ --no-default-features --features crc -o firmware.c\n"
                "  wye emit crc.wye -o crc.c --header crc.h --depfile crc.d\n"
                "  wye emit crc.wye -o crc.c --header crc.h --check"},
    CommandInfo{Command::Check, "check", "Report errors and warnings, and write nothing",
                "  wye check main.wye --deny-warnings\n"
                "  wye check main.wye --message-format=json"},
    CommandInfo{Command::Run, "run", "Compile with $CC and run",
                "  wye run main.wye\n"
                "  CC=clang CFLAGS='-g -fsanitize=address' wye run main.wye board.c"},
    CommandInfo{Command::Build, "build", "Compile with $CC into a program",
                "  wye build main.wye -o main\n"
                "  CFLAGS=-g wye build main.wye --line-directives"},
    CommandInfo{Command::Test, "test", "Run the #[test] functions",
                "  wye test crc.wye\n"
                "  wye test crc.wye empty_frame"},
    CommandInfo{Command::Desugar, "desugar", "Print the program with its sugar spelled out",
                "  wye desugar main.wye -D BOARD=2"},
    CommandInfo{Command::Explain, "explain", "Explain an error code or a warning",
                "  wye explain E0201\n"
                "  wye explain dead-code"},
    CommandInfo{Command::Runtime, "runtime", "Print wye.h, for --runtime=include", "  wye runtime -o wye.h"},
};

constexpr const char* overview = R"(Examples:
  wye run hello.wye                              try a program
  wye run                                        run the Cargo package of this folder
  wye emit crc.wye -o crc.c --header crc.h       write a C library
  wye emit crc.wye -o crc.c --check              fail with a diff if crc.c is out of date
  wye emit --help                                list a command's flags

The status is 0 for success, 1 for errors in the source or a failed comparison or test,
and 2 for trouble with the usage, the files or the C compiler.)";

std::string joined(std::span<const char* const> names, std::string_view separator) {
    std::string text;
    for (const char* name : names) text += fmt::format("{}{}", text.empty() ? "" : separator, name);
    return text;
}

size_t choice_index(const char* flag, const std::string& value, std::span<const char* const> names) {
    const auto found = std::find(names.begin(), names.end(), value);
    if (found == names.end()) {
        throw Trouble(fmt::format("`{}` is not a value of {}; choose from {}", value, flag, joined(names, ", ")));
    }
    return static_cast<size_t>(found - names.begin());
}

Define parse_define(const std::string& text) {
    const size_t equals = text.find('=');
    if (equals == 0 || equals == std::string::npos) throw Trouble(fmt::format("-D takes NAME=VALUE, not `{}`", text));
    return {text.substr(0, equals), text.substr(equals + 1)};
}

std::string target_names(std::string_view separator) {
    std::vector<const char*> names;
    for (const NamedTarget& named : named_targets()) names.push_back(named.name);
    return joined(names, separator);
}

void set_target(Options& options, const std::string& text) {
    const auto found = std::ranges::find(named_targets(), text, &NamedTarget::name);
    const bool is_named = found != named_targets().end();
    if (!is_named && !text.ends_with(".toml")) {
        throw Trouble(fmt::format("`{}` is not a value of --target; choose from {}, or name a .toml file", text,
                                  target_names(", ")));
    }
    options.target = is_named ? std::optional(found->target) : std::nullopt;
    options.target_file = is_named ? "" : text;
}

void assume_host(Options& options) {
    options.is_target_assumed = !options.target && options.target_file.empty();
    if (options.is_target_assumed) options.target = named_targets().front().target;
}

// `name`, or `name="value"`, whose quotes a shell may have taken.
Cfg parse_cfg(const std::string& text) {
    const size_t equals = text.find('=');
    Cfg cfg{CLI::detail::trim_copy(text.substr(0, equals)), {}};
    if (equals != std::string::npos) {
        std::string value = CLI::detail::trim_copy(text.substr(equals + 1));
        const bool is_quoted = value.size() >= 2 && value.front() == '"' && value.back() == '"';
        cfg.value = is_quoted ? value.substr(1, value.size() - 2) : value;
    }
    const auto is_letter = [](unsigned char byte) { return std::isalnum(byte) != 0 || byte == '_' || byte > 0x7F; };
    if (cfg.name.empty() || !std::ranges::all_of(cfg.name, is_letter)) {
        throw Trouble(fmt::format(R"(--cfg takes NAME or NAME="VALUE", not `{}`)", text));
    }
    return cfg;
}

bool is_source(std::string_view path) { return path.ends_with(".wye") || path.ends_with(".rs"); }

bool is_c_input(std::string_view path) {
    return path.ends_with(".c") || path.ends_with(".o") || path.ends_with(".a") || path.ends_with(".s") ||
           path.ends_with(".S");
}

// Declares one command's arguments, bound to the fields of an Invocation.
class ArgumentDeclarer {
public:
    ArgumentDeclarer(CLI::App& app, Invocation& invocation) : app_(app), invocation_(invocation) {}

    void declare(Command command) {
        switch (command) {
        case Command::Emit:
            source();
            emit_outputs();
            dump_flag();
            return compilation_flags();
        case Command::Check:
            source();
            app_.add_flag("--tests", invocation_.options.tests, "Check the #[test] functions too");
            dump_flag();
            return compilation_flags();
        case Command::Build:
            output("EXE", "Where to put the program (default: the name of the file or of the package's program)");
            [[fallthrough]];
        case Command::Run:
            source();
            words("C_FILES", "C sources and objects to link in");
            return compilation_flags();
        case Command::Test:
            source();
            words("FILTER", "Run only the tests whose names hold this text; also C sources and objects to link in");
            return compilation_flags();
        case Command::Desugar:
            source();
            output("OUT.wye", "Where to write (default: standard output)");
            app_.add_flag("--tests", invocation_.options.tests, "Report errors in the #[test] functions too");
            return compilation_flags();
        case Command::Explain:
            app_.add_option("CODE", invocation_.code, "A code or a warning's name; without one, list them")
                ->type_name("");
            return;
        case Command::Runtime: return output("OUT.h", "Where to write (default: standard output)");
        case Command::PrintText: return;
        }
    }

private:
    void source() {
        app_.add_option("FILE", invocation_.input,
                        "The root source, - for standard input, or a package's folder (default: this package)")
            ->type_name("");
    }
    void words(const char* name, const char* help) { app_.add_option(name, invocation_.c_inputs, help)->type_name(""); }
    void output(const char* placeholder, const char* help) {
        path("-o,--output", invocation_.output, placeholder, help);
    }

    CLI::Option* value(const char* flag, const std::string& placeholder, const char* help,
                       const std::function<void(const std::string&)>& take) {
        return app_.add_option(flag)->description(help)->type_name(placeholder)->take_all()->each(take);
    }

    void path(const char* flag, std::string& target, const char* placeholder, const char* help) {
        value(flag, placeholder, help, [flag, &target](const std::string& text) {
            if (text.empty()) throw Trouble(fmt::format("{} needs a file name", flag));
            target = text;
        });
    }

    template <class Enum>
    void choice(const char* flag, Enum& target, std::span<const char* const> names, const char* help) {
        value(flag, joined(names, "|"), help, [flag, names, &target](const std::string& text) {
            target = static_cast<Enum>(choice_index(flag, text, names));
        });
    }

    void emit_outputs() {
        output("OUT.c", "Where to write the C (default: standard output)");
        path("--header", invocation_.header, "OUT.h", "Also write a header that declares the exports");
        path("--depfile", invocation_.depfile, "OUT.d", "Also write a Make rule that lists the sources");
        path("--depfile-target", invocation_.depfile_target, "NAME", "That rule's target (default: the outputs)");
        app_.add_flag("--check", invocation_.compare_only,
                      "Write nothing; print a diff and exit 1 if an output differs");
        app_.add_flag("--tests", invocation_.options.tests, "Write a program that runs the #[test] functions");
    }

    void dump_flag() {
        choice("--dump", invocation_.options.dump, stage_names, "Print that stage's tree, and write no file");
    }

    void package_flags() {
        PackageChoice& package = invocation_.package;
        const auto adding_to = [](std::vector<std::string>& list) {
            return [&list](const std::string& text) { list.push_back(text); };
        };
        value("-F,--features", "LIST", "Turn on these features", adding_to(package.features));
        app_.add_flag("--no-default-features", package.no_default_features, "Leave the default features off");
        app_.add_flag("--all-features", package.all_features, "Turn on every feature");
        value("-p,--package", "NAME", "Take this member of the workspace",
              [&package](const std::string& name) { package.member = name; });
        value("--bin", "NAME", "Take this program of the package",
              [&package](const std::string& name) { package.bin = name; });
        app_.add_flag("--lib", package.lib, "Take the package's library");
        value("--vendor", "DIR", "Look for dependencies here first", adding_to(package.vendor_folders));
        value("--cfg", "NAME[=VALUE]", "Set a cfg in every crate",
              [&cfgs = invocation_.options.cfgs](const std::string& text) { cfgs.push_back(parse_cfg(text)); });
        value("--edition", "2024|2021|2018|2015", "The edition of a lone .rs file",
              [&package](const std::string& text) {
                  package.edition = static_cast<Edition>(choice_index("--edition", text, edition_years));
              });
    }

    void compilation_flags() {
        package_flags();
        Options& options = invocation_.options;
        choice("--std", options.dialect, dialect_names, "The dialect of C");
        choice("--rules", options.rules, rule_set_names, "Hold conditionals to one language's design");
        value("-D", "NAME=VALUE", "Override a const",
              [&options](const std::string& text) { options.defines.push_back(parse_define(text)); });
        value("--target", target_names("|"), "The machine, or a TOML file that describes it (default: any)",
              [&options](const std::string& text) { set_target(options, text); });
        choice("--overflow", options.overflow, overflow_names, "What integer overflow does");
        choice("--panic", options.panic, panic_names, "What a panic reports");
        choice("--runtime", options.runtime, runtime_names, "Copy the helpers in, or #include \"wye.h\"");
        app_.add_flag("--line-directives", options.line_directives, "Write #line, for debuggers and gcov");
        app_.add_flag("--deny-warnings", options.deny_warnings, "Treat warnings as errors");
        choice("--message-format", invocation_.message_format, message_format_names, "How diagnostics are printed");
        choice("--color", invocation_.color, color_names, "When diagnostics are coloured");
        app_.add_flag("--timings", invocation_.timings, "Print the time that each pass takes");
        app_.add_flag("--verify", options.verifies, "Check the compiler's own trees after each stage");
    }

    CLI::App& app_;
    Invocation& invocation_;
};

// The words after FILE: things for the C compiler and, for `wye test`, one filter.
void sort_out_words(Invocation& invocation) {
    const bool takes_words = invocation.command == Command::Run || invocation.command == Command::Build ||
                             invocation.command == Command::Test;
    if (takes_words && is_c_input(invocation.input)) { // FILE was left out
        invocation.c_inputs.insert(invocation.c_inputs.begin(), std::exchange(invocation.input, ""));
    }
    for (std::string& word : std::exchange(invocation.c_inputs, {})) {
        if (is_c_input(word)) {
            invocation.c_inputs.push_back(std::move(word));
        } else if (invocation.command == Command::Test && invocation.options.test_filter.empty()) {
            invocation.options.test_filter = std::move(word);
        } else {
            throw Trouble(
                fmt::format("`{}` is not a .c or .o file{}", word,
                            is_source(word) ? "; name only the root source, whose `mod` items load the rest" : ""));
        }
    }
}

void check_emit_outputs(const Invocation& invocation) {
    const auto is_file = [](const std::string& path) { return !path.empty() && path != "-"; };
    const bool names_a_file = is_file(invocation.output) || is_file(invocation.header);
    if (invocation.options.dump != Stage::None &&
        (names_a_file || invocation.compare_only || !invocation.depfile.empty())) {
        throw Trouble("--dump prints to standard output, so it takes no -o, --header, --depfile or --check");
    }
    if (invocation.compare_only && (!names_a_file || invocation.output == "-" || invocation.header == "-")) {
        throw Trouble("--check compares files: name them with -o or --header");
    }
    if (!invocation.depfile.empty() && !names_a_file && invocation.depfile_target.empty()) {
        throw Trouble("--depfile needs a target: name the C file with -o");
    }
}

Invocation text_to_print(std::string text) {
    Invocation invocation;
    invocation.text = std::move(text);
    return invocation;
}

Trouble unknown_command(const std::string& word) {
    if (is_source(word)) return Trouble(fmt::format("a command must come first, as in `wye run {}`", word));
    if (word.starts_with('-')) return Trouble(fmt::format("a command must come before `{}`; see `wye --help`", word));
    return Trouble(fmt::format("`{}` is not a command; see `wye --help`", word));
}

std::string main_help() {
    std::string text = "Wye turns a Rust-like language with no heap into portable C.\n"
                       "Usage: wye COMMAND [ARGUMENTS]\n       wye --help | --version\n\nCommands:\n";
    for (const CommandInfo& info : commands) text += fmt::format("  {:<10}{}\n", info.name, info.summary);
    return fmt::format("{}\n{}\n", text, overview);
}

Invocation parse_command(const CommandInfo& info, std::vector<std::string> arguments) {
    Invocation invocation;
    invocation.command = info.command;
    CLI::App app(info.summary, fmt::format("wye {}", info.name));
    app.footer(fmt::format("Of several values, the first is the default.\n\nExamples:\n{}", info.examples));
    app.get_formatter()->column_width(38);
    ArgumentDeclarer(app, invocation).declare(info.command);
    try {
        std::reverse(arguments.begin(), arguments.end()); // CLI11 takes them from the back
        app.parse(arguments);
    } catch (const CLI::CallForHelp&) {
        return text_to_print(app.help());
    } catch (const CLI::ParseError& error) {
        throw Trouble(fmt::format("{}; see `wye {} --help`", error.what(), info.name));
    }
    if (info.command == Command::Test) invocation.options.tests = true;
    if (info.command == Command::Run || info.command == Command::Build || info.command == Command::Test)
        assume_host(invocation.options);

    invocation.package.wants_every_crate =
        (info.command == Command::Test || info.command == Command::Check) && invocation.options.dump == Stage::None;
    if (info.command == Command::Emit) check_emit_outputs(invocation);
    sort_out_words(invocation);
    return invocation;
}

} // namespace

Invocation parse_command_line(std::vector<std::string> arguments) {
    if (arguments.empty()) throw Trouble("no command given; see `wye --help`");
    const std::string first = arguments.front();
    arguments.erase(arguments.begin());
    if (first == "--version" || first == "-V") return text_to_print("wye " WYE_VERSION "\n");
    if (first == "--help" || first == "-h" || first == "help") {
        return arguments.empty() ? text_to_print(main_help()) : parse_command_line({arguments.front(), "--help"});
    }
    for (const CommandInfo& info : commands) {
        if (first == info.name) return parse_command(info, std::move(arguments));
    }
    throw unknown_command(first);
}

} // namespace wye
