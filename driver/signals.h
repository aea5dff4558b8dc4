// Interrupts, handled so that they leave no temporary file behind.
#pragma once

#include <csignal>

namespace wye {

// An interrupt prints a message and ends the program by that signal. A closed pipe or a limit on file sizes
// becomes a failed write.
void install_signal_handlers();

// The signals that install_signal_handlers ignores, and that a child process must get back.
sigset_t ignored_signals();

// Thrown to unwind to the outermost DeferredInterrupts, whose end lets the signal through.
struct Interrupted {};

// Holds interrupts back while it lives. Declare it before the objects that own temporary files.
class DeferredInterrupts {
public:
    DeferredInterrupts();
    ~DeferredInterrupts();
    DeferredInterrupts(const DeferredInterrupts&) = delete;
    DeferredInterrupts& operator=(const DeferredInterrupts&) = delete;

    void throw_if_pending() const;
    // Sleeps until an interrupt, which it returns, or until a child process ends, when it returns 0.
    int wait_for_signal() const;

private:
    sigset_t held_;
    sigset_t previous_;
};

} // namespace wye
