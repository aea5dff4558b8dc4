// A libFuzzer target for the whole compiler. scripts/fuzz-input builds and runs it.
#include <algorithm>
#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <random>

#include "driver/pipeline.h"
#include "support/render.h"
#include "tests/harness/memory_files.h"

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t max_size);

namespace {

using namespace wye;

Compilation run(Goal goal, const std::string& bytes, const Options& options) {
    return compile({goal, "fuzz.wye", bytes, options, "fuzz.h", {}, test::files_in_memory({})});
}

Compilation run_rust(const std::string& bytes, const Options& options) {
    PackageChoice choice;
    choice.edition = static_cast<Edition>(bytes.size() / 4 % 4);
    return compile({Goal::Emit, "fuzz.rs", bytes, options, "fuzz.h", choice, test::files_in_memory({})});
}

// An input with `// file: PATH` lines is a package, as in tests/cases.
Compilation run_package(const std::string& bytes, const Options& options) {
    PackageChoice choice;
    choice.all_features = bytes.size() % 4 == 0;
    choice.no_default_features = bytes.size() % 11 == 0;
    choice.wants_every_crate = options.tests;
    return compile({Goal::Emit, "Cargo.toml", "", options, "fuzz.h", choice,
                    test::files_in_memory(test::split_into_files(bytes))});
}

void require(bool holds, const char* failure, const Compilation& compilation) {
    if (holds) return;
    std::fprintf(stderr, "%s\n", failure);
    for (const Diagnostic& diagnostic : compilation.diagnostics) {
        std::fputs(render_human(diagnostic, compilation.sources, false).c_str(), stderr);
    }
    std::abort();
}

// The options follow from the size, so that an input stays a plain Wye file.
Options options_for(size_t size) {
    Options options;
    options.dialect = static_cast<Dialect>(size % 3);
    options.verifies = true;
    options.tests = size % 7 == 0;
    options.overflow = size % 5 == 0 ? OverflowMode::Wrap : OverflowMode::Panic;
    return options;
}

// Random bytes seldom give a program that checks, so most changes swap parts of the input for others of their kind.
class Mutator {
public:
    Mutator(std::string text, unsigned seed) : text_(std::move(text)), random_(seed) {}

    std::string mutate() {
        const size_t choice = below(8);
        const auto pick = [&] { return choice < 4 ? word() : choice < 6 ? group() : line(); };
        const std::string_view target = pick();
        std::string replacement(pick());
        if (choice == 7) replacement = below(2) == 0 ? "" : replacement.append(target);
        return text_.replace(static_cast<size_t>(target.data() - text_.data()), target.size(), replacement);
    }

private:
    size_t below(size_t limit) { return random_() % limit; }

    template <class Predicate>
    std::string_view run_around(size_t at, Predicate belongs) const {
        size_t end = at;
        while (at > 0 && belongs(text_[at - 1])) --at;
        while (end < text_.size() && belongs(text_[end])) ++end;
        return std::string_view(text_).substr(at, end - at);
    }

    std::string_view word() {
        const auto is_letter = [](unsigned char byte) { return std::isalnum(byte) != 0 || byte == '_'; };
        const auto start =
            std::find_if(text_.begin() + static_cast<ptrdiff_t>(below(text_.size())), text_.end(), is_letter);
        return run_around(static_cast<size_t>(start - text_.begin()), is_letter);
    }

    std::string_view line() {
        return run_around(below(text_.size()), [](char byte) { return byte != '\n'; });
    }

    // What stands inside a pair of brackets.
    std::string_view group() {
        const size_t opener = text_.find_first_of("([{", below(text_.size()));
        if (opener == std::string::npos) return word();
        size_t end = opener + 1;
        for (int depth = 0; end < text_.size(); ++end) {
            if (std::strchr("([{", text_[end]) != nullptr) ++depth;
            if (std::strchr(")]}", text_[end]) != nullptr && depth-- == 0) break;
        }
        return std::string_view(text_).substr(opener + 1, end - opener - 1);
    }

    std::string text_;
    std::minstd_rand random_;
};

} // namespace

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size, unsigned seed) {
    if (size == 0 || seed % 4 == 0) return LLVMFuzzerMutate(data, size, max_size);
    const std::string text = Mutator(std::string(data, data + size), seed).mutate();
    size = std::min(text.size(), max_size);
    std::copy_n(text.begin(), size, data);
    return size;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    const std::string bytes(data, data + size);
    const bool is_package = bytes.find("// file: ") != std::string::npos;
    const bool is_rust = size % 4 == 1;
    const Options options = options_for(size);
    const Compilation emitted = is_package ? run_package(bytes, options)
                                : is_rust  ? run_rust(bytes, options)
                                           : run(Goal::Emit, bytes, options);
    for (const Diagnostic& diagnostic : emitted.diagnostics) render_json(diagnostic, emitted.sources);
    require(emitted.succeeded || !emitted.diagnostics.empty(), "it fails without a word", emitted);
    if (!emitted.succeeded || is_package || is_rust) return 0;

    const Compilation once = run(Goal::Desugar, bytes, options);
    const Compilation twice = run(Goal::Desugar, once.output, options);
    require(twice.succeeded, "the desugared program does not check", twice);
    require(once.output == twice.output, "desugaring again changes the program", twice);
    return 0;
}
