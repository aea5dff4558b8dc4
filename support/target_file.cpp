#include "support/target_file.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/toml.h"

namespace wye {
namespace {

class TargetReader {
public:
    TargetReader(Session& session, const TomlValue& table, Span start)
        : session_(session), table_(table), start_(start) {}

    // A key that is left out gets the commonest value. The C asserts those that matter, so a wrong one cannot pass.
    TargetInfo read() {
        TargetInfo target;
        const uint8_t width = target.usize_bits = number("pointer_width", {16, 32, 64}, std::nullopt);
        target.is_big_endian = is_big_endian();
        target.data_pointer_bits = number("data_pointer_width", {16, 24, 32, 64}, width);
        target.function_pointer_bits = number("function_pointer_width", {16, 24, 32, 64}, width);
        target.int_bits = number("int_width", {16, 32, 64}, width == 16 ? 16 : 32);
        target.long_bits = number("long_width", {32, 64}, width == 64 ? 64 : 32);
        target.double_bits = number("double_width", {32, 64}, 64);
        target.max_alignment = number("max_alignment", {1, 2, 4, 8}, width == 16 ? 1 : 8);
        target.has_signed_char = flag("signed_char", true);
        target.has_short_enums = flag("short_enums", false);
        for (const TomlValue& entry : table_.items) {
            if (std::ranges::count(keys_, entry.key) != 0) continue;
            session_.diagnostics.report(Code::E0606, entry.key_span, "a target has no key `{}`", entry.key)
                .help(fmt::format("the keys are `{}`", fmt::join(keys_, "`, `")));
        }
        if (!missing_.empty()) {
            session_.diagnostics.report(Code::E0606, start_, "this target lacks `{}`", fmt::join(missing_, "` and `"))
                .help(R"(the least that a target says is like `pointer_width = 16` and `endian = "little"`)");
        }
        return target;
    }

private:
    const TomlValue* find(std::string_view key, bool is_required) {
        keys_.push_back(key);
        const TomlValue* value = table_.find(key);
        if (value == nullptr && is_required) missing_.push_back(key);
        return value;
    }

    void refuse(const TomlValue& value, std::string_view choices) {
        session_.diagnostics.report(Code::E0606, value.span, "`{}` must be {}", value.key, choices);
    }

    uint8_t number(std::string_view key, std::initializer_list<int> choices, std::optional<uint8_t> otherwise) {
        const TomlValue* value = find(key, !otherwise);
        if (value == nullptr) return otherwise.value_or(0);
        if (value->kind != TomlValue::Kind::Integer || std::ranges::count(choices, value->integer) == 0)
            refuse(*value, fmt::format("one of the numbers {}", fmt::join(choices, ", ")));
        return static_cast<uint8_t>(value->integer);
    }

    bool flag(std::string_view key, bool otherwise) {
        const TomlValue* value = find(key, false);
        if (value == nullptr) return otherwise;
        if (value->kind != TomlValue::Kind::Boolean) refuse(*value, describe(TomlValue::Kind::Boolean));
        return value->boolean;
    }

    bool is_big_endian() {
        const TomlValue* value = find("endian", true);
        if (value == nullptr) return false;
        if (value->text != "little" && value->text != "big") refuse(*value, R"("little" or "big")");
        return value->text == "big";
    }

    Session& session_;
    const TomlValue& table_;
    Span start_;
    std::vector<std::string_view> keys_;
    std::vector<std::string_view> missing_;
};

} // namespace

std::optional<TargetInfo> read_target_file(Session& session, FileId file) {
    const std::optional<TomlValue> table = parse_toml(session, file, Code::E0606);
    if (!table) return std::nullopt;
    const uint32_t errors = session.diagnostics.error_count();
    const uint32_t start = session.sources[file].base;
    const TargetInfo target = TargetReader(session, *table, {start, start}).read();
    return session.diagnostics.error_count() == errors ? std::optional(target) : std::nullopt;
}

} // namespace wye
