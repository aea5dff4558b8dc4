#include "driver/process.h"

#include <spawn.h>
#include <sys/wait.h>

#include <cerrno>

#include "driver/signals.h"

extern "C" char** environ;

namespace wye {
namespace {

constexpr int killed_status_base = 128;

int spawn(std::vector<std::string>& command, pid_t& child) {
    std::vector<char*> arguments;
    arguments.reserve(command.size() + 1);
    for (std::string& word : command) arguments.push_back(word.data());
    arguments.push_back(nullptr);

    sigset_t none;
    sigemptyset(&none);
    const sigset_t restored = ignored_signals();
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setsigdefault(&attributes, &restored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    const int error = posix_spawnp(&child, arguments.front(), nullptr, &attributes, arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    return error;
}

} // namespace

ProcessEnd run_process(std::vector<std::string> command) {
    const DeferredInterrupts interrupts;
    interrupts.throw_if_pending();
    pid_t child = 0;
    if (const int error = spawn(command, child)) return {.start_error = error};

    int interrupt = 0;
    int state = 0;
    for (pid_t ended = 0; (ended = waitpid(child, &state, WNOHANG)) != child;) {
        if (ended < 0) return {.start_error = errno};
        if (const int number = interrupts.wait_for_signal()) {
            kill(child, number);
            interrupt = number;
        }
    }
    // Waiting took the signal, so it is raised again for whoever holds it back.
    if (interrupt != 0) std::raise(interrupt);
    interrupts.throw_if_pending();

    if (WIFSIGNALED(state)) return {.signal = WTERMSIG(state), .status = killed_status_base + WTERMSIG(state)};
    return {.status = WEXITSTATUS(state)};
}

std::vector<std::string> split_words(std::string_view text) {
    std::vector<std::string> words;
    bool in_word = false;
    char quote = 0;
    for (size_t at = 0; at < text.size(); ++at) {
        const char character = text[at];
        if (quote == 0 && (character == ' ' || character == '\t' || character == '\n')) {
            in_word = false;
            continue;
        }
        if (!in_word) words.emplace_back();
        in_word = true;
        const char next = at + 1 < text.size() ? text[at + 1] : '\0';
        const bool escapes = quote == 0 ? next != '\0' : quote == '"' && (next == '"' || next == '\\');
        if (character == '\\' && escapes) {
            words.back() += text[++at];
        } else if (quote == 0 && (character == '"' || character == '\'')) {
            quote = character;
        } else if (character == quote) {
            quote = 0;
        } else {
            words.back() += character;
        }
    }
    return words;
}

} // namespace wye
