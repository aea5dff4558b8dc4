#include "codegen/unit/unit.h"

#include <algorithm>
#include <utility>

namespace wye::codegen {
namespace {

Style style_of(Dialect dialect) {
    const bool is_modern = dialect != Dialect::C89;
    return {is_modern, is_modern, dialect == Dialect::Gnu};
}

} // namespace

Unit::Unit(Program& checked, const InstanceGraph& graph, Evaluator& constants)
    : program(checked), instances(graph), evaluator(constants), options(checked.session.options),
      style(style_of(options.dialect)), names(checked), types(checked, names), functions_(graph.size()) {}

SymbolId Unit::add(Symbol symbol) { return symbols_.add(std::move(symbol)); }

SymbolId Unit::function(Instance instance) {
    const InstanceId id = instances.at(instance);
    SymbolId& known = functions_[id.index];
    if (known) return known;
    const Function& declared = program.functions[instance.function];
    Symbol symbol;
    symbol.name = names.of(instance.function);
    if (instance.generics) symbol.name = names.fresh_global(types.mangle(symbol.name, instance.generics));
    symbol.order = program.is_prelude(declared) ? 0 : declared.span.begin;
    symbol.instance = id;
    symbol.is_foreign = declared.is_foreign;
    known = add(std::move(symbol));
    return known;
}

SymbolId Unit::helper(std::string_view stem, TypeId type, std::function<void(Builder&)> define) {
    SymbolId& known = helpers_[uint64_t{names.intern(stem).index} << 32U | type.index];
    if (known) return known;
    Symbol symbol;
    symbol.kind = SymbolKind::Helper;
    symbol.name = names.fresh_global(type ? fmt::format("{}_{}", stem, types.mangle(type)) : std::string(stem));
    symbol.define = std::move(define);
    known = add(std::move(symbol));
    return known;
}

std::tuple<bool, uint64_t, std::string_view> Unit::rank(SymbolId id) const {
    const Symbol& symbol = symbols_[id];
    return {symbol.is_function(), reading_order_.position(symbol.order), symbol.name};
}

std::vector<SymbolId> Unit::used_in_order() const {
    std::vector<std::pair<decltype(rank({})), SymbolId>> ranked;
    ranked.reserve(used_.size());
    for (const SymbolId id : used_) ranked.emplace_back(rank(id), id);
    std::stable_sort(ranked.begin(), ranked.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    std::vector<SymbolId> ordered;
    ordered.reserve(ranked.size());
    for (const auto& entry : ranked) ordered.push_back(entry.second);
    return ordered;
}

NameId Unit::result_name(SymbolId id) {
    Symbol& symbol = symbols_[id];
    if (symbol.kind == SymbolKind::Function && !symbol.result_name)
        symbol.result_name =
            names.intern(std::string(names.text(program.functions[instance_of(id).function].name)) + "_result");
    return symbol.result_name;
}

void Unit::use(SymbolId id, SymbolId user) {
    Symbol& symbol = symbols_[id];
    if (!std::exchange(symbol.is_used, true)) used_.push_back(id);
    if (!user) return;
    if (symbol.is_function())
        symbol.needs_prototype = symbol.needs_prototype || rank(user) < rank(id);
    else if (!symbols_[user].is_function())
        symbols_[user].needs.push_back(id);
}

} // namespace wye::codegen
