// TOML files as plain values that know their places.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/session.h"

namespace wye {

constexpr size_t max_toml_bytes = size_t{2} << 20U;

struct TomlValue {
    enum class Kind : uint8_t { Table, Array, String, Integer, Boolean, Other };

    Kind kind = Kind::Table;
    Span span;
    std::string key; // of an entry of a table
    Span key_span;
    std::string text;
    int64_t integer = 0;
    bool boolean = false;
    std::vector<TomlValue> items; // of an array, or of a table in the order of their keys

    // Null if this is not a table, or lacks the key.
    const TomlValue* find(std::string_view wanted) const;
};

// "a table", "an integer"
std::string_view describe(TomlValue::Kind kind);

// Gives the root table, or reports the first fault under `code`.
std::optional<TomlValue> parse_toml(Session& session, FileId file, Code code);

} // namespace wye
