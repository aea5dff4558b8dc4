#include "codegen/runtime/preamble.h"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "codegen/runtime/pieces.h"

namespace wye::codegen {
namespace {

// The pieces test these with #ifdef and #ifndef. A piece in the C file has those tests decided; wye.h keeps them.
constexpr std::array<std::string_view, 3> mode_macros = {"WYE_PANIC_LOCATION", "WYE_PANIC_TRAP", "WYE_TESTS"};

bool is_defined(std::string_view macro, const Options& options) {
    if (macro == "WYE_TESTS") return options.tests;
    return options.panic == (macro == "WYE_PANIC_TRAP" ? PanicMode::Trap : PanicMode::Location);
}

// The ways in which a piece passes on a panic's location: as written, with no location, and in wye.h.
struct LocationSpelling {
    std::string_view written;
    std::string_view absent;
    std::string_view either;
};
constexpr LocationSpelling location_spellings[] = {{", wye_at at)", ")", " WYE_AND(wye_at at))"},
                                                   {"(wye_at at)", "(void)", "(WYE_EITHER(wye_at at, void))"},
                                                   {", at)", ")", " WYE_AND(at))"},
                                                   {"(at)", "()", "(WYE_ONLY(at))"}};
constexpr std::string_view location_macros = R"(
#ifdef WYE_PANIC_LOCATION
#define WYE_AND(place) , place
#define WYE_ONLY(place) place
#define WYE_EITHER(place, other) place
#else
#define WYE_AND(place)
#define WYE_ONLY(place)
#define WYE_EITHER(place, other) other
#endif
)";

std::string respell_locations(std::string_view text, std::string_view LocationSpelling::*column) {
    std::vector<Replacement> replacements;
    for (const LocationSpelling& row : location_spellings)
        replacements.push_back({row.written, std::string(row.*column)});
    return replace_all(text, replacements);
}

// Calls `visit` with each line and, if it is a directive of a test on a mode macro, that macro.
template <class Visit>
void for_each_line(std::string_view text, const Visit& visit) {
    std::vector<std::string_view> open_tests;
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find('\n') + 1);
        text.remove_prefix(line.size());
        std::string_view macro;
        if (line.starts_with("#if")) {
            const std::string_view tested = line.substr(0, line.size() - 1).substr(line.find(' ') + 1);
            if (std::find(mode_macros.begin(), mode_macros.end(), tested) != mode_macros.end()) macro = tested;
            open_tests.push_back(macro);
        } else if (line.starts_with("#else") || line.starts_with("#endif")) {
            macro = open_tests.back();
            if (line.starts_with("#endif")) open_tests.pop_back();
        }
        visit(line, macro);
    }
}

std::string specialise(const RuntimePiece& piece, const Options& options) {
    std::string kept;
    std::vector<bool> holds;
    for_each_line(piece.text(), [&](std::string_view line, std::string_view macro) {
        if (macro.empty()) {
            if (std::find(holds.begin(), holds.end(), false) == holds.end()) kept += line;
        } else if (line.starts_with("#if")) {
            holds.push_back(is_defined(macro, options) == line.starts_with("#ifdef"));
        } else if (line.starts_with("#else")) {
            holds.back().flip();
        } else {
            holds.pop_back();
        }
    });
    return options.panic == PanicMode::Location ? kept : respell_locations(kept, &LocationSpelling::absent);
}

std::vector<bool> used_by(const RuntimePieces& pieces, const std::string& code) {
    std::vector<bool> used(pieces.all().size());
    pieces.mark("WYE_BASE", used);
    pieces.mark_used(code, true, used);
    return used;
}

// The macro that asks wye.h for a piece.
std::string request_macro(const RuntimePiece& piece) {
    const bool has_prefix = piece.name.starts_with("wye_") || piece.name.starts_with("WYE_");
    return "WYE_USE_" + piece.name.substr(has_prefix ? 4 : 0);
}

std::string requests(const RuntimePieces& pieces, const std::vector<bool>& used, size_t count) {
    std::string lines;
    for (size_t i = 0; i < count; ++i) {
        if (!used[i]) continue;
        const std::string line = fmt::format("#define {}\n", request_macro(pieces.all()[i]));
        if (lines.find(line) == std::string::npos) lines += line;
    }
    return lines;
}

// Requests for what a piece uses, under the same mode tests as the uses.
std::string onward_requests(const RuntimePieces& pieces, size_t index) {
    std::string lines;
    std::string code;
    const auto flush = [&] {
        std::vector<bool> used(pieces.all().size());
        pieces.mark_used(code, false, used);
        lines += requests(pieces, used, index);
        code.clear();
    };
    for_each_line(pieces.all()[index].text(), [&](std::string_view line, std::string_view macro) {
        if (!macro.empty()) flush();
        (macro.empty() ? code : lines) += line;
    });
    flush();
    return lines;
}

} // namespace

std::string runtime_text(const std::string& code, std::string_view settings, const Options& options) {
    const RuntimePieces pieces;
    std::vector<bool> used = used_by(pieces, code);
    std::string text(settings);
    if (options.runtime == RuntimeMode::Include) {
        for (const std::string_view macro : mode_macros) {
            if (is_defined(macro, options)) text += fmt::format("#define {}\n", macro);
        }
        return text + requests(pieces, used, used.size()) + "#include \"wye.h\"\n\n";
    }
    std::vector<std::string> texts(used.size());
    for (size_t i = used.size(); i-- > 0;) {
        if (!used[i]) continue;
        texts[i] = specialise(pieces.all()[i], options);
        pieces.mark_used(texts[i], false, used);
    }
    for (const std::string& piece : texts) {
        if (!piece.empty()) text += piece + "\n";
    }
    return text;
}

std::string header_preamble(const std::string& declarations) {
    const RuntimePieces pieces;
    const std::vector<bool> used = used_by(pieces, declarations);
    std::string text;
    for (size_t i = 0; pieces.all()[i].file == "types.h"; ++i) {
        if (used[i]) text += pieces.all()[i].text() + "\n";
    }
    return text;
}

std::string runtime_header() {
    const RuntimePieces pieces;
    const size_t count = pieces.all().size();
    std::string text =
        "/* wye.h: the Wye runtime. A generated file defines WYE_USE_x for each piece that it needs. */\n"
        "#ifndef WYE_H\n#define WYE_H\n\n";
    for (size_t i = count; i-- > 0;) {
        const std::string lines = onward_requests(pieces, i);
        if (!lines.empty()) text += fmt::format("#ifdef {}\n{}#endif\n", request_macro(pieces.all()[i]), lines);
    }
    text += location_macros;
    for (const RuntimePiece& piece : pieces.all()) {
        text += fmt::format("\n#ifdef {}\n{}#endif\n", request_macro(piece),
                            respell_locations(piece.text(), &LocationSpelling::either));
    }
    return text + "\n#endif\n";
}

} // namespace wye::codegen
