#include "codegen/quirks/source_text.h"

#include <cmath>

#include "codegen/quirks/old_compilers.h"

namespace wye::codegen::quirks {

void move_question_mark(std::string& file, const Options& options) {
    constexpr size_t offset = 16368;
    if (!works_round_old_compilers(options)) return;
    while (file.size() > offset + 1 && (file[offset] == '?' || file[offset + 1] == '?'))
        file.insert(file.rfind('\n', offset - 1) + 1, 1, ' ');
}

size_t direction_control_length(std::string_view text) {
    const std::string_view letter = text.substr(0, 3);
    const bool reorders = (letter >= "\xe2\x80\xaa" && letter <= "\xe2\x80\xae") ||
                          (letter >= "\xe2\x81\xa6" && letter <= "\xe2\x81\xa9");
    return reorders ? letter.size() : 0;
}

bool may_round_twice(long double written, double value, bool is_f32) {
    const long double next = is_f32 ? std::nextafter(static_cast<float>(value), written < value ? -INFINITY : INFINITY)
                                    : std::nextafter(value, written < value ? -HUGE_VAL : HUGE_VAL);
    return std::fabs(written - value) > std::fabs(next - value) * 0.499L;
}

} // namespace wye::codegen::quirks
