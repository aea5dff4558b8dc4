#include <fmt/core.h>

#include <new>

#include "driver/command_line.h"
#include "driver/commands.h"
#include "driver/output_files.h"
#include "driver/signals.h"
#include "driver/status.h"
#include "support/terminal_text.h"

#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

namespace {

int fail(std::string_view kind, std::string_view message) {
    wye::write_standard_error(fmt::format("wye: {}: {}\n", kind, wye::show(message).text));
    return wye::status_trouble;
}

} // namespace

int main(int argc, char** argv) {
#ifdef M_ARENA_MAX
    // The passes run on a thread of their own, to which glibc would give a second heap that is slower to grow.
    mallopt(M_ARENA_MAX, 1);
#endif
    wye::install_signal_handlers();
    try {
        return wye::run_command(wye::parse_command_line({argv + 1, argv + argc}));
    } catch (const wye::Trouble& trouble) {
        return fail("error", trouble.what());
    } catch (const wye::Interrupted&) {
        return fail("error", "interrupted");
    } catch (const std::bad_alloc&) {
        return fail("error", "out of memory");
    } catch (const std::exception& fault) {
        return fail("internal error", fault.what());
    }
}
