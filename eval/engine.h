// What the Evaluator keeps: the values found so far, the budgets, and the machine that finds more.
#pragma once

#include <unordered_map>

#include "eval/evaluator.h"
#include "eval/foldability.h"
#include "eval/interner.h"
#include "sema/model/sizes.h"

namespace wye {

class Evaluator::Engine final : public eval::Globals {
public:
    explicit Engine(Program& program);

    const Values& values() const { return interner_.values(); }
    Sizes& sizes() { return sizes_; }
    bool is_foldable(const Body& body, tree::ExprId expr) {
        return foldability(body).of(expr) == eval::Foldability::Foldable;
    }

    std::optional<Value> constant(ConstId constant, TypeListId generics);
    std::optional<Value> initial_value(StaticId variable) { return global(variable).value; }
    std::optional<uint64_t> integer(const Body& body);
    // Of a `const if`, and of its Match. From then on `decide` and `choose_arm` give the same answer, whatever it
    // costs.
    std::optional<Decision> require(const Body& body, tree::ExprId condition, TypeListId generics);
    std::optional<ArmChoice> require_arm(const Body& body, tree::ExprId match, TypeListId generics);
    std::optional<Value> fold(const Body& body, tree::ExprId expr, TypeListId generics);
    std::optional<Decision> decide(const Body& body, tree::ExprId condition, TypeListId generics);
    std::optional<ArmChoice> choose_arm(const Body& body, tree::ExprId match, TypeListId generics);
    std::optional<Value> default_value(TypeId type, Span use);
    std::optional<Value> defined_value(ConstId id);
    // Of a foldable expression with no generic parameters: the operator that overflows or divides by zero, and how.
    std::optional<Label> arithmetic_panic(const Body& body, tree::ExprId expr);

    eval::Handle storage(ConstId constant, TypeListId generics) override;
    eval::Handle storage(StaticId variable) override;
    uint64_t size_of(TypeId type) override;
    uint64_t alignment_of(TypeId type) override;

private:
    struct Global {
        Progress progress = Progress::NotStarted;
        eval::Handle storage; // none after a failure
        std::optional<Value> value;
    };
    // An expression in one instance of its body.
    struct Site {
        BodyId body;
        tree::ExprId expr;
        TypeListId generics;

        bool operator==(const Site&) const = default;
    };
    struct SiteHash {
        size_t operator()(Site site) const {
            return (size_t{site.body.index} * 65599 + site.generics.index) * 65599 + site.expr.index;
        }
    };

    eval::FoldabilityCache& foldability(const Body& body) {
        const bool is_known = body.id.index < foldability_.size() && foldability_[body.id.index];
        return is_known ? *foldability_[body.id.index] : add_foldability(body);
    }
    eval::FoldabilityCache& add_foldability(const Body& body);
    Global& global(ConstId constant, TypeListId generics);
    Global& global(StaticId variable);
    template <class Item>
    void evaluate(Global& global, const Item& item, const Body& body, TypeListId generics, const Define* define);
    eval::Handle storage_of(const Global& global, const Declaration& item);
    ArmChoice run_match(const Body& body, tree::Match match, TypeListId generics);
    Decision run_condition(const Body& body, tree::ExprId condition, TypeListId generics);
    void collect_bindings(const Body& body, tree::ExprId condition, TypeListId generics,
                          std::vector<BoundValue>& bindings);
    void collect_bindings(const Body& body, tree::PatId pattern, TypeListId generics,
                          std::vector<BoundValue>& bindings);

    template <class Work>
    auto run_or_report(const Body& body, TypeListId generics, Span whole, bool is_condition, Work&& work)
        -> std::optional<decltype(work())>;
    template <class Work>
    auto try_run(const Body& body, TypeListId generics, uint64_t steps, bool may_ask_target, Work&& work)
        -> std::optional<decltype(work())>;
    void ask_about(TypeId type, std::string_view property, std::optional<TargetFacts> facts);
    bool may_fold_on_target(const Body& body) const;
    void report(const eval::Failure& failure, std::vector<Span> trace, Span whole, bool is_condition);

    Program& program_;
    eval::Memory memory_;
    eval::Machine machine_;
    eval::Interner interner_;
    std::vector<std::unique_ptr<eval::FoldabilityCache>> foldability_; // by body
    Sizes sizes_;

    uint64_t required_steps_;
    uint64_t optional_steps_;
    bool has_runaway_ = false;
    // By the id of a constant or a static, and the generic arguments.
    std::unordered_map<uint64_t, Global> constants_;
    std::unordered_map<uint64_t, Global> statics_;
    std::unordered_map<Site, std::optional<Decision>, SiteHash> decisions_;
    std::unordered_map<Site, std::optional<ArmChoice>, SiteHash> choices_;
};

} // namespace wye
