// What all the functions of one C file share: names, types, and the symbols at file scope.
#pragma once

#include <deque>
#include <functional>
#include <string>
#include <tuple>
#include <unordered_map>

#include "codegen/c/tree.h"
#include "codegen/unit/names.h"
#include "codegen/unit/panic_locations.h"
#include "codegen/unit/types.h"
#include "eval/evaluator.h"
#include "grammar/ast/reading_order.h"
#include "instances/graph.h"

namespace wye::codegen {

class Builder;

// The dialects are these settings of one lowering.
struct Style {
    bool aggregates_by_value = false; // in calls; and compound literals and initialisers may build them
    bool declares_at_first_use = false;
    bool statement_expressions = false;
};

enum class SymbolKind : uint8_t {
    Function, // an instance of a Wye function, or a foreign one
    Helper,   // a function that `define` builds
    Data,     // a static, or a constant that needs an address
    Macro,    // a scalar constant
};

struct Symbol {
    SymbolKind kind = SymbolKind::Function;
    std::string_view name;
    uint32_t order = 0;  // its offset in the user's source; 0 for the rest, which come first, by name
    InstanceId instance; // of a Function
    std::function<void(Builder&)> define;
    NameId result_name;
    bool is_inline = false;  // of a Helper
    bool is_foreign = false; // another C file defines it
    bool is_used = false;
    bool needs_prototype = false;
    std::vector<SymbolId> needs; // the data that a datum points to

    bool is_function() const { return kind == SymbolKind::Function || kind == SymbolKind::Helper; }
};

class Unit {
public:
    Unit(Program& checked, const InstanceGraph& graph, Evaluator& constants);

    // It must be in the graph.
    SymbolId function(Instance instance);
    // A static function named `stem`_`type`. If it is ever used, `define` runs once, after the current function.
    SymbolId helper(std::string_view stem, TypeId type, std::function<void(Builder&)> define);
    SymbolId add(Symbol symbol);

    Symbol& operator[](SymbolId symbol) { return symbols_[symbol]; }
    // Of a Function; none for any other symbol.
    Instance instance_of(SymbolId id) const { return instances[symbols_[id].instance].instance; }
    // "parse_result" for a function named `parse`, and none for any other symbol.
    NameId result_name(SymbolId id);
    // Records that printed code names a symbol, inside `user`.
    void use(SymbolId id, SymbolId user);
    // Every symbol used so far, in the order of first use.
    const std::vector<SymbolId>& used() const { return used_; }
    // The same, in the order of the C file.
    std::vector<SymbolId> used_in_order() const;

    Program& program;
    const InstanceGraph& instances;
    Evaluator& evaluator;
    const Options& options;
    const Style style;
    CNames names;
    CTypes types;
    PanicLocations panic_locations{program};

private:
    std::tuple<bool, uint64_t, std::string_view> rank(SymbolId id) const;

    StableTable<SymbolId, Symbol> symbols_;
    ReadingOrder reading_order_{program.session.sources, program.ast};
    std::vector<SymbolId> used_;
    std::vector<SymbolId> functions_; // by InstanceId
    std::unordered_map<uint64_t, SymbolId> helpers_;
};

} // namespace wye::codegen
