// How each function is called in C, and what a call to it may do.
#pragma once

#include <unordered_map>

#include "codegen/c/builder.h"

namespace wye::codegen {

struct Signature {
    TypeListId params;
    TypeId result;
    Convention convention = Convention::ByPointer;
    c::Effects effects{c::Effects::Unknown};
    bool takes_location = false; // a last parameter says where to report its panics
    // For each parameter and then the result, its type in C's declaration if that is not the usual. May be empty.
    std::vector<std::string_view> respelled = {};
};

// Of a user's function only the declaration is looked at, so that editing a body changes no caller.
class Signatures {
public:
    explicit Signatures(Unit& unit);

    Signature of(Instance instance);
    Signature of_pointer(TypeId type) const;
    // Whether other files can call it.
    bool is_exported(FunctionId function) const {
        return function.index < exported_.size() && exported_[function.index];
    }
    // Whether a call with these parameters could change a value that is also passed to it.
    bool may_write_arguments(const Signature& signature);
    // Whether C could pass it a value of this type that one of its other parameters can change.
    bool may_change_argument_from_c(FunctionId function, TypeId type);

private:
    std::vector<std::string_view> respell(FunctionId id, const Signature& signature);
    bool holds(TypeId whole, TypeId part);
    c::Effects prelude_effects(Instance instance, const Signature& signature);
    void add_effects(const tree::Tree& tree, tree::ExprId id, TypeListId generics, c::Effects& effects);
    bool can_overflow(BinaryOp op, TypeId type, const tree::Expr& right = {}) const;

    Unit& unit_;
    Program& program_;
    std::vector<bool> exported_;
    bool has_hidden_writes_ = false; // through a `static mut` or a raw pointer
    std::unordered_map<uint64_t, c::Effects> prelude_effects_;
};

// A parameter as lowering sees it: a Pair for a Split one, and the place pointed to for one passed by pointer.
c::ExprId receive(Builder& builder, c::Variable variable, Convention convention);
// Appends what stands for `value` in a call.
void pass(Builder& builder, c::ExprId value, TypeId type, Convention convention, std::vector<c::ExprId>& args);
// An argument or a result, with the cast that Signature::respelled asks for.
c::ExprId as_declared(Builder& builder, const Signature& signature, uint32_t position, c::ExprId argument);
c::ExprId from_declared(Builder& builder, const Signature& signature, c::ExprId result);

} // namespace wye::codegen
