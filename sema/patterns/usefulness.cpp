// The arms form a matrix with a column for each part of the value. The first column is cut into intervals of
// constructors that all rows treat alike, and each interval gives a smaller matrix. A sweep finds the rows of each
// interval, so a match of n literals or variants takes n log n steps.
#include "sema/patterns/usefulness.h"

#include <algorithm>
#include <set>

#include "sema/model/places.h"

namespace wye::patterns {
namespace {

constexpr uint64_t base_budget = 5'000'000;
constexpr uint64_t budget_per_arm = 200;
constexpr size_t max_witnesses = 3;

// Rows share their tails, as linked lists.
using CellId = Id<struct CellTag>;
struct Cell {
    DeconstructedId shape;
    CellId next;
};

struct Row {
    CellId cells;
    uint32_t arm = 0;
    uint32_t tests = 0;   // how many of its cells are not wildcards
    bool is_asked = true; // false once a more general case is sure to tell whether the arm is reachable
};

struct Column {
    TypeId type;
    bool is_behind_reference = false; // there, as in Rust, even a type with no values must be matched
};

// A value that no row matches: a pattern for each column, the first column last.
using Witness = std::vector<std::string>;
using Witnesses = std::vector<Witness>;

// The first column of a matrix.
struct Split {
    Column column;
    std::vector<Row> rows;
    std::vector<uint32_t> wildcard_rows;
    std::vector<Interval> missing;
    uint32_t front = 0; // the most elements that a row tests before a `..`
    uint32_t back = 0;
    uint32_t endless_length = 0; // this length stands for all from it on
    bool has_fixed_length = false;
};

class Matrix {
public:
    Matrix(PatternSpace& space, std::span<const MatchArm> arms)
        : space_(space), types_(space.program().types), arms_(arms),
          budget_(base_budget + budget_per_arm * arms.size()) {
        coverage_.is_reachable.resize(arms.size());
    }

    Coverage run(TypeId type) {
        std::vector<Row> rows;
        for (uint32_t arm = 0; arm < arms_.size(); ++arm)
            rows.push_back(push({.cells = {}, .arm = arm}, arms_[arm].shape));
        columns_.push_back({type});
        const bool lists_variants = rows.empty() && is_enum(space_.program(), type);
        for (Witness& witness : lists_variants ? all_variants() : solve(std::move(rows), true))
            coverage_.missing.push_back(std::move(witness.back()));
        return std::move(coverage_);
    }

private:
    bool spend(uint64_t steps) {
        if (steps > budget_) coverage_.is_past_budget = true;
        budget_ -= std::min(steps, budget_);
        return !coverage_.is_past_budget;
    }

    Row push(Row row, DeconstructedId shape) {
        row.cells = cells_.add({shape, row.cells});
        row.tests += shape ? 1 : 0;
        return row;
    }
    Row pop(Row row) const {
        row.tests -= head(row) ? 1 : 0;
        row.cells = cells_[row.cells].next;
        return row;
    }
    DeconstructedId head(Row row) const { return cells_[row.cells].shape; }
    bool covers_all(Row row) const { return row.tests == 0 && !arms_[row.arm].may_fail; }
    bool is_open_question(Row row) const { return row.is_asked && !coverage_.is_reachable[row.arm]; }
    // A guarded row covers nothing, so it can be dropped once its arm is known to be reachable.
    bool is_spent(Row row) const { return arms_[row.arm].may_fail && !is_open_question(row); }

    void add_witness(Witnesses& witnesses, Witness witness) {
        if (witnesses.size() < max_witnesses) return witnesses.push_back(std::move(witness));
        coverage_.has_more_missing = true;
    }

    Witnesses solve(std::vector<Row> rows, bool wants_witnesses) {
        if (!spend(rows.size() + 1)) return {};
        size_t finished = 0;
        for (; finished < rows.size() && rows[finished].tests == 0; ++finished) {
            coverage_.is_reachable[rows[finished].arm] = true;
            if (covers_all(rows[finished])) return {};
        }
        rows.erase(rows.begin(), rows.begin() + static_cast<ptrdiff_t>(finished));
        wants_witnesses &= std::none_of(rows.begin(), rows.end(), [&](Row row) { return covers_all(row); });
        while (!wants_witnesses && !rows.empty() && !is_open_question(rows.back())) rows.pop_back();
        if (rows.empty()) return wants_witnesses ? any_value() : Witnesses{};

        const uint32_t cell_count = cells_.size();
        Split split;
        split.column = columns_.back();
        columns_.pop_back();
        for (const Row row : rows) add_alternatives(split, row);
        Witnesses witnesses = solve_split(split, wants_witnesses);
        columns_.push_back(split.column);
        cells_.truncate(cell_count);
        return witnesses;
    }

    Witnesses all_variants() {
        Split split;
        split.column = columns_.back();
        columns_.pop_back();
        for (const Interval variants : space_.domain(split.column.type)) note_missing(split, variants);
        return solve_missing(split, true);
    }

    Witnesses any_value() {
        spend(columns_.size());
        const auto is_empty = [&](Column column) {
            return !column.is_behind_reference && !space_.is_inhabited(column.type);
        };
        if (std::any_of(columns_.begin(), columns_.end(), is_empty)) return {};
        return {Witness(columns_.size(), "_")};
    }

    void add_alternatives(Split& split, Row row) {
        const DeconstructedPat shape = space_[head(row)];
        if (shape.is_alternatives) {
            spend(shape.parts.count);
            for (const DeconstructedId alternative : space_[shape.parts])
                add_alternatives(split, push(pop(row), alternative));
            return;
        }
        if (!head(row)) {
            split.wildcard_rows.push_back(static_cast<uint32_t>(split.rows.size()));
        } else if (shape.has_rest) {
            split.front = std::max(split.front, shape.rest_at);
            split.back = std::max(split.back, shape.parts.count - shape.rest_at);
        } else {
            split.has_fixed_length = true;
            split.endless_length = std::max(split.endless_length, shape.parts.count + 1);
        }
        split.endless_length = std::max(split.endless_length, split.front + split.back);
        split.rows.push_back(row);
    }

    Window window(const Split& split, uint64_t constructor) const {
        const Type type = types_[split.column.type];
        if (type.kind == TypeKind::Slice) {
            if (constructor < split.endless_length) return {static_cast<uint32_t>(constructor), 0, false};
            return {split.endless_length, split.endless_length - split.back, true};
        }
        if (type.kind != TypeKind::Array) return {};
        const uint64_t length = types_.has_params(type.length) ? UINT64_MAX : types_.array_length(split.column.type);
        const uint32_t ends = split.front + split.back;
        if (split.has_fixed_length || length <= ends) return {static_cast<uint32_t>(length), 0, false};
        return {ends, split.front, true};
    }

    // Calls `visit(interval, rows)` in order, for intervals over which the rows that test for them do not change.
    // `rows` is null if there are none; `visit` may take out those that it has no more use for.
    template <class Visit>
    void sweep(const Split& split, Visit visit) {
        struct Edge {
            uint64_t at;
            uint32_t row;
            bool opens;
        };
        std::vector<Edge> edges;
        for (uint32_t row = 0; row < split.rows.size(); ++row) {
            if (!head(split.rows[row])) continue;
            const Interval interval = space_[head(split.rows[row])].constructors;
            edges.push_back({interval.first, row, true});
            if (interval.last != UINT64_MAX) edges.push_back({interval.last + 1, row, false});
        }
        std::sort(edges.begin(), edges.end(), [](Edge left, Edge right) { return left.at < right.at; });
        const bool is_slice = types_.kind(split.column.type) == TypeKind::Slice;
        std::set<uint32_t> active;
        int64_t open_count = 0;
        auto edge = edges.begin();
        for (const Interval part : space_.domain(split.column.type)) {
            for (uint64_t at = part.first; spend(1);) {
                for (; edge != edges.end() && edge->at <= at; ++edge) {
                    open_count += edge->opens ? 1 : -1;
                    if (edge->opens) active.insert(edge->row);
                    if (!edge->opens) active.erase(edge->row);
                }
                uint64_t last = edge == edges.end() ? part.last : std::min(part.last, edge->at - 1);
                if (is_slice && at < split.endless_length) last = at;
                visit(Interval{at, last}, open_count > 0 ? &active : nullptr);
                if (last == part.last) break;
                at = last + 1;
            }
        }
    }

    // Keeps a few of the constructors that no row names, leaving out the variants that have no values.
    void note_missing(Split& split, Interval interval) {
        const TypeId type = split.column.type;
        const auto has_room = [&] { return split.missing.size() <= max_witnesses; };
        if (!is_enum(space_.program(), type)) {
            if (has_room()) split.missing.push_back(interval);
            return;
        }
        for (uint64_t variant = interval.first; variant <= interval.last && has_room(); ++variant) {
            if (split.column.is_behind_reference || space_.is_inhabited(type, static_cast<uint32_t>(variant))) {
                split.missing.push_back({variant, variant});
            }
        }
    }

    Witnesses solve_split(Split& split, bool wants_witnesses) {
        if (split.wildcard_rows.size() == split.rows.size()) return solve_untested(split, wants_witnesses);
        bool has_unnamed = false;
        sweep(split, [&](Interval interval, const std::set<uint32_t>* rows) {
            has_unnamed |= rows == nullptr;
            if (rows == nullptr) note_missing(split, interval);
        });
        // A constructor that no row names is the most general case: it answers for the wildcard rows, and if any value
        // is missed then one with that constructor is.
        Witnesses witnesses;
        if (has_unnamed) witnesses = solve_missing(split, wants_witnesses && !split.missing.empty());
        std::erase_if(split.wildcard_rows, [&](uint32_t at) { return is_spent(split.rows[at]); });
        sweep(split, [&](Interval interval, std::set<uint32_t>* rows) {
            if (rows == nullptr) return;
            const bool wants_more = wants_witnesses && split.missing.empty() && !coverage_.has_more_missing;
            solve_constructor(split, interval, *rows, !has_unnamed, wants_more ? &witnesses : nullptr);
        });
        return witnesses;
    }

    Witnesses solve_wildcards(const Split& split, bool wants_witnesses) {
        std::vector<Row> rows;
        for (const uint32_t row : split.wildcard_rows) rows.push_back(pop(split.rows[row]));
        return solve(std::move(rows), wants_witnesses);
    }

    Witnesses solve_untested(const Split& split, bool wants_witnesses) {
        const bool has_values = split.column.is_behind_reference || space_.is_inhabited(split.column.type);
        Witnesses witnesses = solve_wildcards(split, wants_witnesses && has_values);
        for (Witness& witness : witnesses) witness.emplace_back("_");
        return witnesses;
    }

    Witnesses solve_missing(const Split& split, bool wants_witnesses) {
        const TypeId type = split.column.type;
        const bool cannot_be_listed = is_float(types_.kind(type)) || type == str_type;
        Witnesses witnesses;
        for (const Witness& rest : solve_wildcards(split, wants_witnesses)) {
            for (const Interval interval : split.missing) {
                const Window elements = window(split, interval.first);
                Witness witness = rest;
                witness.push_back(space_.spell(type, interval, elements,
                                               Witness(space_.fields(type, interval.first, elements).size(), "_")));
                add_witness(witnesses, std::move(witness));
                if (cannot_be_listed) break;
            }
        }
        return witnesses;
    }

    Row open(Row row, size_t arity) {
        const DeconstructedPat shape = space_[head(row)];
        const size_t front = shape.has_rest ? shape.rest_at : shape.parts.count;
        const size_t skipped = arity - shape.parts.count;
        row = pop(row);
        for (size_t at = arity; at-- > 0;) {
            const bool is_skipped = at >= front && at < front + skipped;
            row = push(row, is_skipped ? DeconstructedId{} : space_[shape.parts][at < front ? at : at - skipped]);
        }
        return row;
    }

    // Merges the rows that name a constructor with the wildcard rows, as far as any of them can matter.
    std::vector<Row> specialise(const Split& split, std::set<uint32_t>& named, size_t arity, bool asks_wildcards,
                                bool wants_witnesses) {
        std::vector<Row> rows;
        auto next_named = named.begin();
        auto next_wildcard = split.wildcard_rows.begin();
        while (spend(arity + 1) && (rows.empty() || !covers_all(rows.back()))) {
            const bool has_named = next_named != named.end();
            const bool has_wildcard = next_wildcard != split.wildcard_rows.end();
            if (!has_named && !(has_wildcard && (asks_wildcards || wants_witnesses))) break;
            const bool is_named = has_named && (!has_wildcard || *next_named < *next_wildcard);
            if (is_named && is_spent(split.rows[*next_named])) {
                next_named = named.erase(next_named);
                continue;
            }
            Row row = split.rows[is_named ? *next_named++ : *next_wildcard++];
            row.is_asked &= is_named || asks_wildcards;
            if (!is_spent(row)) rows.push_back(open(row, arity));
        }
        return rows;
    }

    void solve_constructor(const Split& split, Interval interval, std::set<uint32_t>& named, bool asks_wildcards,
                           Witnesses* witnesses) {
        const TypeId type = split.column.type;
        const Window elements = window(split, interval.first);
        const std::vector<TypeId> fields = space_.fields(type, interval.first, elements);
        const bool is_behind_reference = split.column.is_behind_reference || types_.kind(type) == TypeKind::Ref;
        const uint32_t cell_count = cells_.size();
        for (size_t at = fields.size(); at-- > 0;) columns_.push_back({fields[at], is_behind_reference});
        std::vector<Row> rows = specialise(split, named, fields.size(), asks_wildcards, witnesses != nullptr);
        for (Witness& witness : solve(std::move(rows), witnesses != nullptr)) {
            Witness parts(witness.rbegin(), witness.rbegin() + static_cast<ptrdiff_t>(fields.size()));
            witness.resize(witness.size() - fields.size());
            witness.push_back(space_.spell(type, interval, elements, std::move(parts)));
            add_witness(*witnesses, std::move(witness));
        }
        columns_.resize(columns_.size() - fields.size());
        cells_.truncate(cell_count);
    }

    PatternSpace& space_;
    const Types& types_;
    std::span<const MatchArm> arms_;
    uint64_t budget_;
    Table<CellId, Cell> cells_;
    std::vector<Column> columns_; // the first column is last
    Coverage coverage_;
};

} // namespace

Coverage compute_coverage(PatternSpace& space, TypeId type, std::span<const MatchArm> arms) {
    return Matrix(space, arms).run(type);
}

} // namespace wye::patterns
