// Refuses generics that have no end, and the types and constant data that are too large for C.
#pragma once

#include <unordered_map>

#include "sema/model/sizes.h"
#include "sema/model/values.h"

namespace wye {

// Each `span` is where the user's source is blamed. No type has generic parameters.
class LimitChecks {
public:
    LimitChecks(Program& program, Sizes& sizes, const Values& values)
        : program_(program), types_(program.types), sizes_(sizes), values_(values) {}

    // Once this is true, nothing more should be instantiated.
    bool has_runaway() const { return has_runaway_; }
    // Counts a new instance of `name`, and says whether it may be collected.
    bool admit_instance(NameId name, TypeListId generics, Span span);
    void count_generic_body(const Body& body) { generic_exprs_ += body.tree.exprs.size() - 1; }

    void check_type(TypeId type, Span span) {
        if (type.index >= is_type_checked_.size() || !is_type_checked_[type.index]) check_new_type(type, span);
    }
    // Says whether C can be given an initialiser for it.
    bool check_data(Value value, Span span);

private:
    void check_new_type(TypeId root, Span span);
    void report_runaway(NameId name, Span span);
    uint64_t listed_values(Value value);

    Program& program_;
    const Types& types_;
    Sizes& sizes_;
    const Values& values_;
    std::vector<bool> is_type_checked_;
    std::unordered_map<Value, uint64_t, ValueHash> listed_values_;
    uint32_t instances_ = 0;
    uint64_t generic_exprs_ = 0;
    bool has_runaway_ = false;
    bool has_large_type_ = false;
};

} // namespace wye
