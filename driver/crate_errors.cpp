#include "driver/crate_errors.h"

#include <algorithm>

namespace wye {
namespace {

// Code that a macro writes belongs to the crate that calls it. The prelude and the command line belong to none.
bool is_in_crate(const Sources& sources, Span span, uint32_t crate) {
    const FileId file = sources.file_at(span.begin);
    return file && !sources[file].is_prelude && sources[file].crate == crate;
}

// Until the crate does without `std`, its other errors say nothing of use.
void report_need_of_std(Session& session, const CrateSpec& spec, uint32_t crate) {
    std::vector<Diagnostic>& reported = session.diagnostics.reported();
    const auto follows = [&](const Diagnostic& diagnostic) {
        return is_in_crate(session.sources, diagnostic.primary.span, crate);
    };
    const auto cause =
        std::ranges::find_if(reported, [&](const Diagnostic& error) { return error.needs_std && follows(error); });
    if (cause == reported.end()) return;
    const Span use = cause->primary.span;
    const auto first = std::ranges::find_if(reported, follows);
    *first = {};
    first->code = Code::E0900;
    first->message = fmt::format("the crate `{}` needs `std` or `alloc`, which Wye does not have", spec.name);
    first->primary = {use, "this needs the heap or an operating system"};
    first->help(spec.way_around_std.empty() ? "use a `no_std` crate that needs no heap" : spec.way_around_std);
    reported.erase(std::remove_if(first + 1, reported.end(), follows), reported.end());
}

} // namespace

void explain_crate_errors(Session& session, std::span<const CrateSpec> crates) {
    for (uint32_t crate = 0; crate < crates.size(); ++crate) {
        if (crate + 1 < crates.size()) report_need_of_std(session, crates[crate], crate);
        if (!crates[crate].has_build_script) continue;
        for (Diagnostic& diagnostic : session.diagnostics.reported()) {
            if (is_warning(diagnostic.code) || !is_in_crate(session.sources, diagnostic.primary.span, crate)) continue;
            diagnostic.note(fmt::format("Wye skipped the `build.rs` of `{}`; `--cfg` supplies what it would have set",
                                        crates[crate].name));
        }
    }
}

} // namespace wye
