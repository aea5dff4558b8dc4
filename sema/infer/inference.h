// Type variables and unification.
#pragma once

#include <string>

#include "sema/model/program.h"

namespace wye {

// Past this many nodes a type is refused: doubling a type in each of 40 lines must not hang the checker.
inline constexpr uint32_t max_type_size = 20'000;

class Inference {
public:
    enum class Kind : uint8_t { Any, Integer, Float };
    struct Mark {
        size_t variables;
        size_t trail;
    };

    // `generics` are the parameters in scope.
    Inference(Program& program, std::span<const GenericParam> generics)
        : program_(program), types_(program.types), generics_(generics) {}

    std::span<const GenericParam> generics() const { return generics_; }

    // The error points at `origin` if nothing ever binds the variable.
    TypeId fresh(Span origin, Kind kind = Kind::Any);
    // Follows variables at the top of the type only.
    TypeId shallow(TypeId type) const { return types_.kind(type) == TypeKind::Infer ? follow(type) : type; }
    TypeId resolve(TypeId type) { return types_.has_infer(type) ? reset_budget().rebuild(type) : type; }
    TypeListId resolve(TypeListId list) { return types_.has_infer(list) ? reset_budget().rebuild(list) : list; }
    // Whether the type is a variable of that kind that is still open: bound to nothing.
    bool is_open(TypeId type, Kind kind) const;

    // Changes nothing when it fails. The error type unifies with every type.
    bool unify(TypeId left, TypeId right);
    bool could_unify(TypeId left, TypeId right);
    Mark mark() const { return {variables_.size(), trail_.size()}; }
    void roll_back(Mark mark);

    // What an open variable becomes if nothing else binds it: `!` when only `!` flows into it.
    void set_fallback(TypeId variable, TypeId fallback);
    // Gives each open number its default type.
    void apply_defaults(TypeId integer);
    // Makes every open variable the error type, and gives the origin of the first.
    std::optional<Span> close();
    bool met_huge_type() const { return met_huge_type_; }

    // Like Program::type_name, with `{integer}` and `{float}`.
    std::string name(TypeId type);

private:
    struct Variable {
        TypeId value;
        Span origin;
        Kind kind = Kind::Any;
        TypeId fallback;
    };

    // Each operation has a budget of steps, which only a huge type exhausts.
    Inference& reset_budget();
    bool take_step();
    TypeId follow(TypeId type) const;
    TypeId rebuild(TypeId type);
    TypeListId rebuild(TypeListId list);
    bool match(TypeId left, TypeId right);
    bool bind(TypeId variable, TypeId value);
    bool fits_param(TypeId param, Kind kind) const;
    bool occurs(TypeId variable, TypeId type);
    void assign(uint32_t variable, TypeId value);

    Program& program_;
    Types& types_;
    std::span<const GenericParam> generics_;
    std::vector<Variable> variables_;
    std::vector<uint32_t> trail_; // the variables in the order they were bound, for roll_back
    uint32_t steps_ = 0;
    bool met_huge_type_ = false;
};

} // namespace wye
