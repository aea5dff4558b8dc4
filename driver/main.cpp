#include <fmt/core.h>

#include <new>

#include "driver/command_line.h"
#include "driver/commands.h"
#include "driver/heap.h"
#include "driver/output_files.h"
#include "driver/signals.h"
#include "driver/status.h"
#include "support/terminal_text.h"

namespace {

int fail(std::string_view kind, std::string_view message) {
    wye::write_standard_error(fmt::format("wye: {}: {}\n", kind, wye::show(message).text));
    return wye::status_trouble;
}

} // namespace

int main(int argc, char** argv) {
    wye::prepare_heap();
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
