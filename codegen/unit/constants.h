// Values known at compile time, as C expressions and as data at file scope.
#pragma once

#include <map>
#include <unordered_map>

#include "codegen/unit/signatures.h"
#include "sema/model/values.h"

namespace wye::codegen {

// The function, constant or static that a datum comes from. It gives the datum its name, position and style.
struct DataOrigin {
    std::string_view name;
    uint32_t order = 0;          // as Symbol::order
    bool is_whole_value = false; // of a constant, so the datum takes its name and docs and is not `name_data`
    NameId docs = {};
    bool is_hex = false;
    bool is_text = false; // its bytes are written as characters

    // The same, with its numbers in the style of the first literal in `value`.
    DataOrigin styled_like(const tree::Tree& tree, tree::ExprId value) const;
};

// A piece of data at file scope: what a Data or a Macro symbol holds.
struct Datum {
    TypeId type;
    Value value; // none for a foreign static
    DataOrigin origin;
    NameId docs;
    StaticId variable;
    BodyId written;           // a Macro's initialiser
    bool is_set_late = false; // see late_constant()
    bool is_writable = false;
    bool holds_nan = false; // then it is a union, which is set by its bits
};

class Constants {
public:
    Constants(Builder& builder, Signatures& signatures);

    // An aggregate is a place in read-only data.
    c::ExprId expression(Value value, DataOrigin origin);
    // The same, under the constant's name where C allows.
    c::ExprId named(ConstId constant, TypeListId generics, Value value);
    c::ExprId place_of(StaticId variable);
    // A zeroed static that is filled at run time, for a promoted constant whose value depends on the target.
    c::ExprId late_constant(TypeId type, DataOrigin origin);
    SymbolId symbol_of(StaticId variable);
    // `instance` is resolved. A function that a pointer of `type` cannot call as it stands gets an adapter.
    c::ExprId function_pointer(Instance instance, TypeId type);
    // A literal of the source, as it was written.
    c::ExprId literal(const tree::Expr& expr, TypeId type);

    const Datum& operator[](SymbolId symbol) const { return data_.at(symbol.index); }
    c::ExprId initialiser(const Datum& datum);
    // Whether any initialiser since the last call listed the members of a union, which later data may add to.
    bool take_union_seen() { return std::exchange(has_seen_union_, false); }
    bool is_zero(Value value);

private:
    SymbolId add(SymbolKind kind, std::string_view name, Datum datum);
    c::ExprId place_of(SymbolId datum, c::Effects effects);
    c::ExprId stored(Value value, TypeId type, DataOrigin origin, uint32_t writable = 0);
    c::ExprId integer(Value value, DataOrigin origin);
    c::ExprId text(Value value, DataOrigin origin);
    c::ExprId address(Value value, DataOrigin origin);
    c::ExprId part_initialiser(Value value, TypeId type, DataOrigin origin);
    c::ExprId array_initialiser(Value value, TypeId type, DataOrigin origin);
    c::ExprId fields_initialiser(const Value* value, TypeId type, uint32_t variant, DataOrigin origin);
    c::ExprId tagged_initialiser(const Value* value, TypeId type, DataOrigin origin);
    c::ExprId zero(TypeId type);
    c::ExprId braces(std::initializer_list<c::ExprId> parts) { return c_.braces({}, {parts.begin(), parts.size()}); }
    void define_adapter(Builder& builder, Instance instance, TypeId type, Span span);

    Builder& builder_;
    Signatures& signatures_;
    Unit& unit_;
    Program& program_;
    c::Tree& c_;
    const Values& values_;
    bool has_seen_union_ = false;
    bool is_initialising_ = false;
    bool writes_bits_ = false; // in place of floats, in the current initialiser
    std::unordered_map<uint32_t, Datum> data_;
    std::unordered_map<std::string_view, SymbolId> by_name_; // statics and macros
    std::map<std::tuple<std::string_view, uint32_t, ValueKind, uint64_t, uint32_t>, SymbolId> by_value_;
    std::unordered_map<std::string_view, bool> is_name_taken_;
    std::unordered_map<uint64_t, std::string_view> generic_names_;
};

} // namespace wye::codegen
