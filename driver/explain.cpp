#include "driver/explain.h"

#include <algorithm>

#include "driver/status.h"
#include "support/embedded.h"

namespace wye {
namespace {

// Takes `e0201`, `201` and `dead_code` too.
std::string usual_spelling(std::string_view typed) {
    const std::string_view digits = typed.starts_with('E') || typed.starts_with('e') ? typed.substr(1) : typed;
    if (digits.find_first_not_of("0123456789") == std::string_view::npos) return fmt::format("E{:0>4}", digits);
    std::string name(typed);
    std::replace(name.begin(), name.end(), '_', '-');
    return name;
}

std::string list_of_codes() {
    std::string text;
    for (const Code code : all_codes()) {
        text += fmt::format("{:<{}}{}\n", code_name(code), is_warning(code) ? 21 : 7, code_summary(code));
    }
    return text;
}

} // namespace

std::string_view explanation_of(Code code) {
    const std::string file_name = fmt::format("{}.md", code_name(code));
    for (const EmbeddedFile& file : embedded_explanations()) {
        if (file.name == file_name) return file.text;
    }
    return {};
}

std::string explain(std::string_view typed) {
    if (typed.empty()) return list_of_codes();
    const std::optional<Code> code = code_named(usual_spelling(typed));
    if (!code) throw Trouble(fmt::format("`{}` is not a code; `wye explain` lists them", typed));
    return fmt::format("{}: {}\n\n{}", code_name(*code), code_summary(*code), explanation_of(*code));
}

} // namespace wye
