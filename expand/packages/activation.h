// Which packages are in use, and with which features, for the versions that have been chosen so far.
#pragma once

#include <deque>
#include <set>

#include "expand/packages/finder.h"

namespace wye::packages {

// What a dependency is to the program. Each does all that the one before it does.
enum class Role : uint8_t {
    None,
    Named,   // `x/y` turns on its owner's feature `x`
    Unified, // it turns on features of its own, as the first resolver has it for what is not built
    Needed,
};

struct Edge {
    const Dependency* dependency = nullptr;
    std::optional<Role> role = {};
    const Package* target = nullptr;
    size_t open_choices = 0; // how many candidates it has, while it waits for one to be chosen
    bool is_active = false;
    bool is_unmet = false;
    std::optional<Diagnostic> fault = {};
};

struct Node {
    const Package* package = nullptr;
    std::vector<Edge> edges;
    std::set<std::string> features;
    std::set<std::string> enabled_dependencies;
    std::multimap<std::string, FeatureItem> requests; // each `x/y` that is on, by `x`
    bool is_member = false;                           // its dev-dependencies count
    bool is_stale = false;
};

struct EdgeOf {
    const Node* owner = nullptr;
    const Edge* edge = nullptr;
};

// What stays the same while versions are tried.
struct Scope {
    Finder* finder = nullptr;
    const Workspace* workspace = nullptr;
    std::function<bool(const Text&)> platform_holds; // may throw
    bool has_tests = false;
    bool is_for_lock = false; // all that Cargo.lock would list, for any target and features
    Reach reach = Reach::Narrow;
    std::map<const Dependency*, const Package*> settled = {};
};

class Activation {
public:
    explicit Activation(const Scope& scope) : scope_(&scope) {}
    Activation(Activation&&) = default; // a copy would point into the original
    Activation& operator=(Activation&&) = default;

    // The first is the root. The items must have been checked.
    void add_member(const Package& package, const std::vector<FeatureItem>& items);
    // Follows each dependency that leaves no choice.
    void spread();
    // The open choice with the fewest candidates, if any.
    std::optional<EdgeOf> next_choice() const;
    // A null `target` leaves it unmet.
    void choose(EdgeOf choice, const Package* target);

    const std::vector<const Package*>& candidates(EdgeOf at) const;
    // The package that rules `candidate` out, as another version of the same series.
    const Package* rival_of(const Dependency& dependency, const Package& candidate) const;
    // Those that the program needs, and that are unmet or have a fault.
    std::vector<EdgeOf> failures() const;
    std::multimap<const Package*, EdgeOf> edges_by_target() const;

    const Node& root() const { return nodes_.front(); }
    const Node& operator[](const Package* package) const { return *by_package_.at(package); }
    const std::deque<Node>& nodes() const { return nodes_; }

private:
    Node& node_for(const Package& package);
    void mark_stale(Node& node);
    Role role_of(const Node& owner, Edge& edge) const;
    void turn_on(Node& node, const FeatureItem& first);
    void link(Edge& edge, const Package* target);
    void follow(Node& owner, Edge& edge);

    const Scope* scope_;
    std::deque<Node> nodes_;
    std::map<const Package*, Node*> by_package_;
    std::map<std::string, const Package*> by_series_;
    std::deque<Node*> stale_;
    bool may_have_failures_ = false;
};

} // namespace wye::packages
