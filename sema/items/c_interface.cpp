#include "sema/items/c_interface.h"

#include <algorithm>
#include <unordered_map>

#include "sema/items/exports.h"
#include "sema/model/sizes.h"
#include "support/c_words.h"

namespace wye {
namespace {

class InterfaceChecker {
public:
    explicit InterfaceChecker(Program& program) : program_(program), diagnostics_(program.session.diagnostics) {}

    void check_names() {
        std::unordered_map<std::string_view, const LinkedName*> first_with_name;
        const std::vector<LinkedName> linked = linked_names(program_);
        for (const LinkedName& item : linked) {
            if (!check_spelling(item)) continue;
            const auto [first, is_new] = first_with_name.emplace(item.name, &item);
            if (is_new) continue;
            if (is_foreign(item) && are_passed_alike(item, *first->second)) {
                if (item.function) program_.linked_with[item.function.index] = first->second->function;
                continue;
            }
            diagnostics_.report(Code::E0110, declaration(item).span, "two items have the C name `{}`", item.name)
                .also(declaration(*first->second).span, "the first is here")
                .note("C has one namespace for all that is linked");
        }
    }

    void check_signatures() {
        for (FunctionId id{1}; id.index < program_.functions.size(); ++id.index) {
            const Function& function = program_.functions[id];
            if (!function.is_extern && !function.is_foreign) continue;
            for (const TypeId param : program_.types[function.params]) check_passed(param, function);
            check_passed(function.result, function);
            if (function.is_variadic && program_.types[function.params].empty())
                diagnostics_.report(Code::E0314, function.span, "C needs a named parameter before `...`");
        }
    }

private:
    const Declaration& declaration(const LinkedName& item) const {
        if (item.function) return program_.functions[item.function];
        return program_.statics[item.variable];
    }

    bool is_foreign(const LinkedName& item) const {
        return item.function ? program_.functions[item.function].is_foreign
                             : program_.statics[item.variable].is_foreign;
    }

    bool is_thin_pointer(TypeId id) const {
        const Type type = program_.types[id];
        if (type.kind == TypeKind::Adt && type.adt() == program_.option) {
            const TypeId payload = program_.types[type.list][0];
            const TypeKind kind = program_.types.kind(payload);
            return (kind == TypeKind::Ref || kind == TypeKind::Fn) && is_thin_pointer(payload);
        }
        if (type.kind == TypeKind::Ref)
            return !is_unsized(program_.types.kind(type.element)) && !Sizes(program_).has_no_address(type.element);
        return type.kind == TypeKind::Pointer || type.kind == TypeKind::Fn;
    }

    bool are_passed_alike(TypeId one, TypeId other) const {
        const auto is_code = [&](TypeId id) {
            const Type type = program_.types[id];
            return program_.types.kind(type.kind == TypeKind::Adt ? program_.types[type.list][0] : id) == TypeKind::Fn;
        };
        return one == other || (is_thin_pointer(one) && is_thin_pointer(other) && is_code(one) == is_code(other));
    }

    bool are_passed_alike(const LinkedName& left, const LinkedName& right) const {
        if (left.variable && right.variable) {
            const Static& one = program_.statics[left.variable];
            const Static& other = program_.statics[right.variable];
            return one.type == other.type && one.is_mut == other.is_mut;
        }
        if (!left.function || !right.function) return false;
        const Function& one = program_.functions[left.function];
        const Function& other = program_.functions[right.function];
        const ListView<TypeId> ones = program_.types[one.params];
        const ListView<TypeId> others = program_.types[other.params];
        bool are_alike = ones.size() == others.size() && are_passed_alike(one.result, other.result);
        for (uint32_t at = 0; are_alike && at < ones.size(); ++at) are_alike = are_passed_alike(ones[at], others[at]);
        return are_alike && one.is_variadic == other.is_variadic && (other.is_extern || other.is_foreign);
    }

    // Why C cannot link this name, or nothing if it can.
    std::string_view objection(const LinkedName& item) const {
        const std::string_view name = item.name;
        if (std::any_of(name.begin(), name.end(), [](unsigned char byte) { return byte >= 0x80; }))
            return "not every C compiler takes letters outside ASCII";
        if (name.size() > significant_characters) return "some C compilers read only 63 characters of a name";
        // A board's start-up code calls `main`.
        if (name == "main" && !program_.main)
            return item.function && program_.functions[item.function].is_extern ? "" : "it must be `extern \"C\"`";
        if (name.starts_with("wye_") || name.starts_with("WYE_")) return "Wye's runtime reserves names that start so";
        switch (classify_c_word(name)) {
        case CWord::Free: return "";
        case CWord::Library: return is_foreign(item) ? "" : "the C library has this name";
        case CWord::Reserved: return "it is a keyword, a macro or a type in C or C++";
        case CWord::Prefixed: return is_foreign(item) || is_unmangled(item) ? "" : "C reserves names that start so";
        }
        return "";
    }

    bool is_unmangled(const LinkedName& item) const {
        return item.variable || program_.functions[item.function].is_no_mangle;
    }

    bool check_spelling(const LinkedName& item) {
        const std::string_view reason = objection(item);
        if (reason.empty()) return true;
        Diagnostic& error =
            diagnostics_.report(Code::E0110, declaration(item).span, "`{}` cannot be a name in C", item.name);
        error.label(std::string(reason));
        if (!is_foreign(item))
            error.help(is_unmangled(item) ? "rename it, or remove `#[no_mangle]`"
                                          : "rename it, or make it `pub(crate)` so that it is not exported");
        return false;
    }

    void check_passed(TypeId id, const Function& function) {
        const Type type = program_.types[id];
        const bool is_pointer = type.kind == TypeKind::Ref || type.kind == TypeKind::Pointer;
        std::string_view help;
        if (is_pointer && is_unsized(program_.types.kind(type.element)))
            help = "pass a pointer and a length";
        else if (type.kind == TypeKind::Array)
            help = "pass a pointer to it, or put it in a `#[repr(C)]` struct";
        else
            return;
        diagnostics_.report(Code::E0314, function.span, "C cannot pass a value of type `{}`", program_.type_name(id))
            .label("in the signature of this `extern \"C\"` function")
            .help(std::string(help));
    }

    Program& program_;
    Diagnostics& diagnostics_;
};

} // namespace

void check_c_interface(Program& program) {
    InterfaceChecker checker(program);
    checker.check_names();
    checker.check_signatures();
}

} // namespace wye
