#include "driver/signals.h"

#include <unistd.h>

#include <array>
#include <string_view>

namespace wye {
namespace {

constexpr std::array interrupts{SIGINT, SIGTERM, SIGHUP, SIGQUIT};
constexpr std::array write_failures{SIGPIPE, SIGXFSZ};

// A parent such as nohup may have asked for a signal to be ignored.
bool is_ignored(int number) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    return action.sa_handler == SIG_IGN;
}

void report_interrupt(int number) {
    constexpr std::string_view message = "wye: interrupted\n";
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
    std::signal(number, SIG_DFL);
    std::raise(number);
}

} // namespace

void install_signal_handlers() {
    for (const int number : interrupts) {
        if (!is_ignored(number)) std::signal(number, report_interrupt);
    }
    for (const int number : write_failures) std::signal(number, SIG_IGN);
    // sigwait need not see a signal whose action is to do nothing.
    std::signal(SIGCHLD, [](int) {});
}

sigset_t ignored_signals() {
    sigset_t signals;
    sigemptyset(&signals);
    for (const int number : write_failures) sigaddset(&signals, number);
    return signals;
}

DeferredInterrupts::DeferredInterrupts() {
    sigemptyset(&held_);
    sigaddset(&held_, SIGCHLD);
    for (const int number : interrupts) {
        if (!is_ignored(number)) sigaddset(&held_, number);
    }
    pthread_sigmask(SIG_BLOCK, &held_, &previous_);
}

DeferredInterrupts::~DeferredInterrupts() { pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }

void DeferredInterrupts::throw_if_pending() const {
    sigset_t pending;
    sigpending(&pending);
    for (const int number : interrupts) {
        if (sigismember(&held_, number) == 1 && sigismember(&pending, number) == 1) throw Interrupted{};
    }
}

int DeferredInterrupts::wait_for_signal() const {
    int number = 0;
    sigwait(&held_, &number);
    return number == SIGCHLD ? 0 : number;
}

} // namespace wye
